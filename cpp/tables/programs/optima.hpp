// The runs that find one best solution, each with tables of its own.
#pragma once

#include <optional>
#include <vector>

#include "graphs/graph.hpp"
#include "tables/job.hpp"
#include "tables/programs/colors/rule.hpp"
#include "tables/programs/network/steps.hpp"
#include "tables/semirings/min_plus.hpp"

namespace cw {

struct Optimum {
  bool finished = false;
  std::optional<Cost> cost;  // None if there is no solution.
  std::vector<int> colors;   // Of each vertex.
  std::vector<Edge> edges;   // Of a matching.
  Order cycle;
  std::vector<int64_t> sizes;  // Of each table, or -1 where the run has not come.
};

// With `relative` costs (tables/semirings/semiring.hpp), all steps must be dense. The cost is then
// a lower bound, and the colours are those of a solution, unless it is unfinished.
Optimum find_coloring(const Job& job, const Rule& rule, const Objective& objective, bool relative);
// For each kind of edge in the graph: what it costs, and whether that is when it is cut.
Optimum find_cut(const Job& job, const Graph* graph,
                 const std::vector<std::pair<Cost, bool>>& prices);
// A vertex cover and a matching in it. Matched vertices cost 1, and the others of the cover 2.
Optimum find_matched_cover(const Job& job);
// With a `beam` other than 0, no table keeps more states. If that loses all cycles, it is
// unfinished.
Optimum find_cycle(const Job& job, size_t beam);
// A cheapest cycle below the ceiling, on a plan with edge steps. Its edges have colour 1.
Optimum find_tour(const Job& job, int first_edge, const Objective& objective, Cost ceiling);
// The same for a connected set of edges.
Optimum find_tree(const Job& job, int first_edge, const Objective& objective, Cost ceiling);
// A connected dominating set or vertex cover, which has colour 1, if one costs less than the
// ceiling.
Optimum find_connected(const Job& job, bool dominating, const Objective& objective, Cost ceiling);
// A cheapest solution of a network. It may miss one that costs the ceiling or more.
Optimum find_stances(const Job& job, const NetworkTables& kind, const Objective& objective,
                     Cost ceiling);
// A colouring, from tables that do not tell colours apart.
Optimum find_color_classes(const Job& job, size_t colors, bool prune);
// A smallest connected set, if series of so many terms reach its size. See
// tables/semirings/series.hpp.
Optimum cut_and_count(const Job& job, const Rule& rule, std::vector<Word> random, int terms,
                      bool portable);

}  // namespace cw
