// The neighbourhoods that hold no other.
#pragma once

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// Of equal ones, one is kept. The i-th gets the number n + i. Returns how many there are, and the
// two ends of each edge between one and a member, sorted.
std::pair<int, std::vector<int>> minimal_neighborhoods(const Graph& graph, bool closed,
                                                       Monitor& monitor);

}  // namespace cw
