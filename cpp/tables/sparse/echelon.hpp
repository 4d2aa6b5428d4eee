// Tells which vectors over GF(2) are sums of earlier ones.
#pragma once

#include <algorithm>
#include <vector>

#include "runtime/bits.hpp"

namespace cw {

class Echelon {
 public:
  void start(size_t dimension) {
    dimension_ = dimension;
    rows_.reset(0, words_for(dimension));
    next_.assign(rows_.words(), 0);
    pivots_.clear();
  }
  bool is_full() const { return pivots_.size() == dimension_; }

  // Sets a coordinate of the next vector.
  void mark(size_t i) { set_bit(next_.data(), i); }
  // Takes the next vector. Returns whether it is independent of those before it.
  bool add() {
    for (int i = 0; i < rows_.size(); ++i) {
      if (has_bit(next_.data(), pivots_[i])) flip_bits(next_.data(), rows_[i], rows_.words());
    }
    auto first = std::ranges::find_if(next_, [](Word word) { return word != 0; });
    if (first == next_.end()) return false;
    pivots_.push_back(int(first - next_.begin()) * 64 + std::countr_zero(*first));
    std::ranges::copy(next_, rows_.add());
    std::ranges::fill(next_, 0);
    return true;
  }

 private:
  size_t dimension_ = 0;
  BitRows rows_;
  std::vector<Word> next_;
  std::vector<int> pivots_;
};

}  // namespace cw
