// Square matrices of bits, and their parts.
#pragma once

#include <algorithm>

#include "runtime/bits.hpp"

namespace cw {

// Few lengths occur, so that loops can be compiled for each.
inline int padded_words(size_t bits) {
  int words = std::max(words_for(bits), 1);
  return words <= 4 || words > 8 ? words : words + words % 2;
}

// The set of the first so many.
inline void fill(std::vector<Word>& set, int count) {
  set.assign(padded_words(count), 0);
  std::fill_n(set.begin(), count / 64, ~Word{0});
  if (count % 64) set[count / 64] = (Word{1} << count % 64) - 1;
}

// `extract` moves the bits of a word that a mask has to the low end.
template <class Extract>
void keep_only(const BitRows& whole, const Word* kept, BitRows& part, Extract extract) {
  int words = whole.words(), row = 0;
  for_each_bit(kept, words, [&](int v) {
    Word* packed = part[row++];
    for (int i = 0, at = 0; i < words; at += std::popcount(kept[i++])) {
      if (!kept[i]) continue;
      Word bits = extract(whole[v][i], kept[i]);
      packed[at / 64] |= bits << at % 64;
      if (at % 64 + std::popcount(kept[i]) > 64) packed[at / 64 + 1] = bits >> (64 - at % 64);
    }
  });
}

// The rows and columns of so many vertices. Most x86-64 processors have an instruction for this.
inline void keep_only(const BitRows& whole, const Word* kept, BitRows& part, int count) {
  part.reset(count, padded_words(count));
#ifdef __x86_64__
  if (__builtin_cpu_supports("bmi2")) {
    return keep_only(whole, kept, part, [](Word bits, Word mask) {
      asm("pextq %1, %0, %0" : "+r"(bits) : "r"(mask));
      return bits;
    });
  }
#endif
  keep_only(whole, kept, part, [](Word bits, Word mask) {
    Word packed = 0;
    for_each_bit(bits & mask, [&](int bit) {
      packed |= Word{1} << std::popcount(mask & ((Word{1} << bit) - 1));
    });
    return packed;
  });
}

}  // namespace cw
