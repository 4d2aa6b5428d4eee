#pragma once

#include <optional>

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// Backtracks, always at a vertex that has the fewest colours left (Brélaz 1979). None if there is
// no colouring. The monitor's allowance is what ends a hopeless search.
std::optional<std::vector<int>> color_by_backtracking(const Graph& graph, int colors,
                                                      const std::vector<int>& clique,
                                                      Monitor& monitor);

}  // namespace cw
