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
  // What is left of the weight of each arc. By that: the distances from the root, and to the
  // nearest other terminal.
  std::vector<Int128> reduced, from_root, to_leaf;
  Inequalities cuts;  // Those that were raised. Their columns are arcs.
};
// The first terminal is the root, and all must be connected.
Ascent dual_ascent(const Graph& numbered, const std::vector<Int128>& weights,
                   const std::vector<int>& terminals, Monitor& monitor);

}  // namespace cw
