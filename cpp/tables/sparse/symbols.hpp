// Finds the pairs of states that may meet at a union, without trying all pairs.
//
// Each state has a string of symbols. Sorted by these, the states with a common prefix form a
// range, and two ranges are split further only while their prefixes are compatible.
#pragma once

#include <numeric>

#include "tables/table.hpp"

namespace cw {

class SortedSymbols {
 public:
  struct Range {
    uint32_t begin, end;
  };

  template <class Describe>
  SortedSymbols(const Run& run, size_t size, int length, Describe describe)
      : size_(size),
        length_(length),
        symbols_(run.budget, size * length + 1),
        order_(run.budget, (size + 1) * sizeof(uint32_t)) {
    for (size_t i = 0; i < size; ++i) {
      describe(i, symbols_.data<uint8_t>() + i * length);
      run.monitor.spend(10 + 3 * length);
    }
    std::iota(order(), order() + size, 0);
    // A stable counting sort for each place, the last first.
    Buffer sorted(run.budget, order_.bytes());
    std::vector<uint32_t> starts;
    for (int place = length; place-- > 0;) {
      starts.clear();
      for (size_t i = 0; i < size; ++i) {
        size_t after = symbols_.data<uint8_t>()[i * length + place] + 1;
        if (after >= starts.size()) starts.resize(after + 1);
        ++starts[after];
      }
      std::partial_sum(starts.begin(), starts.end(), starts.begin());
      for (uint32_t i = 0; i < size; ++i) {
        sorted.data<uint32_t>()[starts[symbol(i, place)]++] = order()[i];
      }
      std::swap(sorted, order_);
      run.monitor.spend(20 + 3 * size);
    }
  }

  Range all() const { return {0, uint32_t(size_)}; }
  int length() const { return length_; }
  size_t state(uint32_t i) const { return order()[i]; }
  int symbol(uint32_t i, int place) const {
    return symbols_.data<uint8_t>()[state(i) * length_ + place];
  }
  // Where the first symbol of a range ends. The range must agree on all earlier places.
  uint32_t end_of_first(Range range, int place) const {
    int first = symbol(range.begin, place);
    if (symbol(range.end - 1, place) == first) return range.end;
    auto is_first = [&](uint32_t state) {
      return symbols_.data<uint8_t>()[size_t(state) * length_ + place] == first;
    };
    return uint32_t(std::partition_point(order() + range.begin, order() + range.end, is_first) -
                    order());
  }

 private:
  uint32_t* order() const { return order_.data<uint32_t>(); }

  size_t size_;
  int length_;
  Buffer symbols_, order_;
};

template <class Compatible, class Meet>
void for_compatible_pairs(const SortedSymbols& left, const SortedSymbols& right, Monitor& monitor,
                          Compatible compatible, Meet meet) {
  using Range = SortedSymbols::Range;
  struct Task {
    Range left, right;
    int place;
  };
  std::vector<Task> stack{{left.all(), right.all(), 0}};
  std::vector<Range> parts;
  while (!stack.empty()) {
    auto [a, b, place] = stack.back();
    stack.pop_back();
    if (place == left.length()) {
      for (uint32_t i = a.begin; i < a.end; ++i) {
        for (uint32_t j = b.begin; j < b.end; ++j) meet(left.state(i), right.state(j));
      }
      continue;
    }
    parts.clear();
    for (; b.begin < b.end; b.begin = parts.back().end) {
      parts.push_back({b.begin, right.end_of_first(b, place)});
    }
    while (a.begin < a.end) {
      Range own{a.begin, left.end_of_first(a, place)};
      for (Range other : parts) {
        if (compatible(place, left.symbol(own.begin, place), right.symbol(other.begin, place))) {
          stack.push_back({own, other, place + 1});
        }
      }
      a.begin = own.end;
      monitor.spend(10 + 6 * parts.size());
    }
  }
}

}  // namespace cw
