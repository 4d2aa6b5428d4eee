// A bound for trees. methods/bounds/dual_ascent.py explains it.
//
// The kind of each edge of the graph is its number.
#pragma once

#include <cstdint>

#include "graphs/weights.hpp"
#include "model/constraints/cuts.hpp"

namespace cw {

struct Ascent {
  Int128 bound = 0;
  // On the trees that hold each edge, and whose leaves are terminals.
  std::vector<Int128> with_edge;
  Inequalities cuts;  // Those that were raised. Their columns are arcs.
};
// The first terminal is the root, and all must be connected.
Ascent dual_ascent(const Graph& numbered, const std::vector<Int128>& weights,
                   const std::vector<int>& terminals, Monitor& monitor);

}  // namespace cw
