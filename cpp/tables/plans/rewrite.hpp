// Other plans of the same graph, in the forms that tables with counters need.
#pragma once

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"
#include "tables/plans/plan.hpp"

namespace cw {

// Its groups are disjoint: each holds the vertices that lie in the same groups of the given plan.
// No step makes an edge twice. Throws TooWide if there are too many.
Plan with_classes(const Plan& plan, Monitor& monitor);

// Each step does one thing that makes a state branch. Either it makes one join, or its joins all
// meet the vertex that it closes, or it has no joins and sends one group into two. With
// `any_star`, several joins may also meet in any other label.
Plan with_simple_steps(const Plan& plan, bool any_star, Monitor& monitor);

// A plan of the graph in which each edge is subdivided, so that edges have colours too. The edge of
// kind e is vertex n + e, which one step joins to both its ends and closes. There may be no groups.
Plan with_edge_steps(const Plan& plan, const Graph& numbered, Monitor& monitor);

}  // namespace cw
