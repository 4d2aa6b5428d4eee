// Products of residues, eight at a time. Compilers do not find these instructions by themselves.
#pragma once

#include "tables/semirings/lanes.hpp"
#include "tables/semirings/semiring.hpp"

namespace cw {

class VectorProducts {
 public:
  explicit VectorProducts(const Lanes& lanes);

  // out += left * right, or with a `weight` out += left * weight. Returns false, and does nothing,
  // if the processor lacks AVX2 or the batch does not suit it.
  bool add(const Batch& batch, const Residue* weight) const;

 private:
  size_t lanes_;
  // Repeated up to a whole number of vectors.
  std::vector<Residue> primes_, negated_inverses_;
};

}  // namespace cw
