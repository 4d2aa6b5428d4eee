// The labels of a cut: of the sets N(w) ∩ A, those that are not unions of others.
#pragma once

#include <vector>

#include "runtime/bits.hpp"

namespace cw {

// Of {a}, {b}, {a,b}, {a,b,c}, {a} and {}, it keeps {a}, {b} and {a,b,c}.
class UnionBasis {
 public:
  // Returns the numbers of the rows that are kept, smaller sets first.
  const std::vector<int>& of(const BitRows& sets);

 private:
  std::vector<Word> by_size_, covered_;
  std::vector<int> kept_;
};

}  // namespace cw
