// The pairs of states, one from each of two tables, that agree on some bits.
#pragma once

#include "tables/programs/colors/layout.hpp"

namespace cw {

class Pairing {
 public:
  // Both tables are in `layout`. Takes time linear in their sizes.
  Pairing(const Context& context, const Layout& layout, const Table& left, const Table& right,
          const Key& agree);

  uint64_t count() const { return count_; }
  // For each pair, adds the product of its entries to the bitwise or of its keys.
  Table multiply(const Semiring& semiring) const;

 private:
  const Context& context_;
  const Layout& layout_;
  const Table &left_, &right_;
  // Left entry i meets members_[starts_[b] .. starts_[b + 1]), where b = buckets_[i].
  Buffer buckets_, starts_, members_;
  uint64_t count_ = 0;
};

}  // namespace cw
