// A hash set that numbers its keys in the order of their arrival.
#pragma once

#include <cstring>
#include <new>

#include "runtime/bits.hpp"
#include "runtime/memory.hpp"

namespace cw {

class KeySet {
 public:
  static constexpr uint32_t kAbsent = ~uint32_t{0};

  KeySet(Budget& budget, int words, size_t expected)
      : words_(words), keys_(budget, (expected + 4) * words * sizeof(Word)), slots_(budget) {
    rehash(std::bit_ceil(2 * expected + 16));
  }

  size_t size() const { return size_; }
  const Word* operator[](size_t i) const { return keys_.data<Word>() + i * words_; }
  uint32_t find(const Word* key) const { return *slot(key); }
  void prefetch(const Word* key) const {
    __builtin_prefetch(slots_.data<uint32_t>() + (hash_bits(key, words_) & mask_));
  }
  // Once that has arrived: fetches the first key that a search will compare, and gives its number.
  uint32_t prefetch_first(const Word* key) const {
    uint32_t first = slots_.data<uint32_t>()[hash_bits(key, words_) & mask_];
    if (first != kAbsent) __builtin_prefetch((*this)[first]);
    return first;
  }

  // `key` must not point into the set.
  uint32_t insert(const Word* key) {
    uint32_t* place = slot(key);
    if (*place != kAbsent) return *place;
    if (size_ + 1 == kAbsent) throw std::bad_alloc();
    keys_.reserve((size_ + 1) * words_ * sizeof(Word));
    std::copy_n(key, words_, keys_.data<Word>() + size_ * words_);
    *place = static_cast<uint32_t>(size_++);
    if (2 * size_ > mask_) rehash(2 * (mask_ + 1));
    return static_cast<uint32_t>(size_ - 1);
  }

  Buffer release() && {
    keys_.resize(size_ * words_ * sizeof(Word));
    return std::move(keys_);
  }

 private:
  uint32_t* slot(const Word* key) const {
    uint32_t* slots = slots_.data<uint32_t>();
    size_t i = hash_bits(key, words_) & mask_;
    while (slots[i] != kAbsent && !same_bits((*this)[slots[i]], key, words_)) i = (i + 1) & mask_;
    return slots + i;
  }

  void rehash(size_t slots) {
    slots_.resize(slots * sizeof(uint32_t));
    std::memset(slots_.data(), 0xff, slots_.bytes());
    mask_ = slots - 1;
    // The keys are distinct, so none need be compared.
    uint32_t* all = slots_.data<uint32_t>();
    for (size_t i = 0; i < size_; ++i) {
      size_t at = hash_bits((*this)[i], words_) & mask_;
      while (all[at] != kAbsent) at = (at + 1) & mask_;
      all[at] = static_cast<uint32_t>(i);
    }
  }

  int words_;
  size_t size_ = 0, mask_ = 0;
  Buffer keys_, slots_;
};

}  // namespace cw
