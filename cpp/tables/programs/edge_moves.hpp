// From the numbers of edges that a solution takes at each join, to the edges themselves.
//
// An *end* is a place at a vertex for one edge of the solution. Tables only count the free ends of
// each group, which is enough because all its vertices get the same neighbours. So when the steps
// are played again, any free end of the group will do.
#pragma once

#include <vector>

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"
#include "tables/plans/plan.hpp"

namespace cw {

// What a solution does at one step of a plan with simple steps.
struct Move {
  std::vector<std::pair<int, int>> edges;  // A join of the step, and how many of its edges.
  int ends = 0;                            // The free ends that the closed vertex keeps.
  int moved = 0;                           // The ends of a split group that take its later label.
};

std::vector<Edge> edges_of(const Plan& plan, const std::vector<Move>& moves, Monitor& monitor);

// The vertices in the order of one cycle. The moves must give each vertex two edges, and leave the
// cycles that these form connected through groups.
Order cycle_of(const Plan& plan, const std::vector<Move>& moves, Monitor& monitor);

}  // namespace cw
