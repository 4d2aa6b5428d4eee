// What a dense step does to a single axis.
//
// A needy colour has two states. In counts they mean "its need is not met" and "it is met". In
// costs the first means "met or not", which saves work: a union then has one case less.
#pragma once

#include <vector>

#include "tables/contraction.hpp"
#include "tables/programs/colors/rule.hpp"

namespace cw {

class Relations {
 public:
  enum Filter { kAny, kSupplier, kNoSupplier };

  Relations(const Rule& rule, bool costs);

  // For a neighbour of a vertex that is closed with this colour. A fresh one is not in the operand.
  const Relation& neighbor(int color, Filter filter, bool fresh) const {
    return neighbors_[(color * 3 + filter) * 2 + fresh];
  }

  Relation copy;    // For an axis that the step leaves alone.
  Relation shared;  // For a terminal of both operands of a union.

 private:
  std::vector<Relation> neighbors_;
};

}  // namespace cw
