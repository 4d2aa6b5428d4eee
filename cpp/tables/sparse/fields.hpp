// Packs small numbers into a key. No field crosses a word.
#pragma once

#include <algorithm>
#include <vector>

#include "runtime/bits.hpp"

namespace cw {

class Fields {
 public:
  // The fields start at this bit.
  void clear(size_t start = 0) { fields_.clear(), end_ = start; }
  // Adds a field for the numbers up to `most`.
  void add(Word most) {
    int bits = std::max<int>(1, std::bit_width(most));
    if (end_ % 64 + bits > 64) end_ += 64 - end_ % 64;
    fields_.push_back({end_, ~Word{0} >> (64 - bits)});
    end_ += bits;
  }

  size_t end() const { return end_; }
  int words() const { return std::max(1, words_for(end_)); }
  Word get(const Word* key, int i) const { return field(key, fields_[i].at, fields_[i].mask); }
  void erase(Word* key, int i) const {
    key[fields_[i].at / 64] &= ~(fields_[i].mask << fields_[i].at % 64);
  }
  // The field must be zero before.
  void set(Word* key, int i, Word value) const { set_field(key, fields_[i].at, value); }

 private:
  struct Field {
    size_t at;
    Word mask;
  };
  std::vector<Field> fields_;
  size_t end_ = 0;
};

}  // namespace cw
