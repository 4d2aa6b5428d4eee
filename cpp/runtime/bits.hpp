// Sets of small integers as arrays of words.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace cw {

using Word = uint64_t;

inline int words_for(size_t bits) { return static_cast<int>((bits + 63) / 64); }
inline bool has_bit(const Word* set, size_t i) { return set[i / 64] >> (i % 64) & 1; }
inline void set_bit(Word* set, size_t i) { set[i / 64] |= Word{1} << (i % 64); }
inline void flip_bit(Word* set, size_t i) { set[i / 64] ^= Word{1} << (i % 64); }

// A field is a run of bits that does not cross a word.
inline Word field(const Word* set, size_t at, Word mask) {
  return set[at / 64] >> (at % 64) & mask;
}
inline void set_field(Word* set, size_t at, Word value) { set[at / 64] |= value << (at % 64); }

inline bool is_subset(const Word* a, const Word* b, int words) {
  for (int i = 0; i < words; ++i) {
    if (a[i] & ~b[i]) return false;
  }
  return true;
}

inline bool intersect(const Word* a, const Word* b, int words) {
  for (int i = 0; i < words; ++i) {
    if (a[i] & b[i]) return true;
  }
  return false;
}

inline bool same_bits(const Word* a, const Word* b, int words) {
  for (int i = 0; i < words; ++i) {
    if (a[i] != b[i]) return false;
  }
  return true;
}

inline void add_bits(Word* to, const Word* from, int words) {
  for (int i = 0; i < words; ++i) to[i] |= from[i];
}

inline void flip_bits(Word* to, const Word* from, int words) {
  for (int i = 0; i < words; ++i) to[i] ^= from[i];
}

inline int count_bits(const Word* set, int words) {
  int count = 0;
  for (int i = 0; i < words; ++i) count += std::popcount(set[i]);
  return count;
}

// These visit the members in ascending order.
template <class Visit>
void for_each_bit(Word set, Visit&& visit) {
  for (; set; set &= set - 1) visit(std::countr_zero(set));
}

template <class Visit>
void for_each_bit(const Word* set, int words, Visit&& visit) {
  for (int i = 0; i < words; ++i) for_each_bit(set[i], [&](int bit) { visit(i * 64 + bit); });
}

// The finaliser of SplitMix64.
inline Word scramble(Word x) {
  x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
  x = (x ^ x >> 27) * 0x94d049bb133111eb;
  return x ^ x >> 31;
}

inline Word hash_bits(const Word* set, int words) {
  Word hash = 0;
  for (int i = 0; i < words; ++i) hash = scramble(hash + set[i] + 0x9e3779b97f4a7c15);
  return hash;
}

// A list of sets of equal length, stored end to end.
class BitRows {
 public:
  BitRows() = default;
  BitRows(size_t rows, int words) { reset(rows, words); }

  void reset(size_t rows, int words) {
    rows_ = rows;
    words_ = words;
    data_.assign(rows * words, 0);
  }
  // Appends an empty set. Pointers to other rows do not survive it.
  Word* add() {
    data_.resize(++rows_ * words_);
    return (*this)[rows_ - 1];
  }
  Word* operator[](size_t row) { return data_.data() + row * words_; }
  const Word* operator[](size_t row) const { return data_.data() + row * words_; }
  int size() const { return static_cast<int>(rows_); }
  int words() const { return words_; }

 private:
  std::vector<Word> data_;
  size_t rows_ = 0;
  int words_ = 0;
};

}  // namespace cw
