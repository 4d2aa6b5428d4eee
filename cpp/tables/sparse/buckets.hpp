// Sorts the states of a table into buckets, each of those that have the same signature.
#pragma once

#include <numeric>
#include <span>

#include "tables/key_set.hpp"
#include "tables/table.hpp"

namespace cw {

class Buckets {
 public:
  // `sign(state, signature)` fills as many words as a state has, which start as zero.
  template <class Sign>
  Buckets(const Run& run, const Table& table, Sign sign) : lists_(run.budget) {
    Buffer bucket_of(run.budget, (table.size + 1) * sizeof(uint32_t));
    {
      KeySet signatures(run.budget, table.words, table.size / 8);
      Key signature(table.words);
      for (size_t i = 0; i < table.size; ++i) {
        std::ranges::fill(signature, 0);
        sign(table.key(i), signature.data());
        bucket_of.data<uint32_t>()[i] = signatures.insert(signature.data());
        run.monitor.spend(30 + 20 * table.words);
      }
      size_ = signatures.size();
    }
    lists_.resize((size_ + 2 + table.size) * sizeof(uint32_t));
    uint32_t *ends = lists_.data<uint32_t>() + 1, *places = ends + size_ + 1;
    std::fill_n(ends - 1, size_ + 2, 0);
    for (size_t i = 0; i < table.size; ++i) ++ends[bucket_of.data<uint32_t>()[i] + 1];
    std::partial_sum(ends, ends + size_ + 1, ends);
    for (uint32_t i = 0; i < table.size; ++i) places[ends[bucket_of.data<uint32_t>()[i]]++] = i;
  }

  size_t size() const { return size_; }
  // The places of its states.
  std::span<const uint32_t> operator[](size_t i) const {
    const uint32_t *starts = lists_.data<uint32_t>(), *places = starts + size_ + 2;
    return {places + starts[i], places + starts[i + 1]};
  }

 private:
  size_t size_;
  Buffer lists_;  // Where each bucket starts, and then the places.
};

}  // namespace cw
