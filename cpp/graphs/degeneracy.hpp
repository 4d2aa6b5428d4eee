#pragma once

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// An order in which each vertex has the fewest neighbours among itself and those after it.
Order degeneracy_order(const Graph& graph, Monitor& monitor);

}  // namespace cw
