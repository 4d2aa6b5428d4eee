// Quick ways to a good solution. Each has a file of its own.
#pragma once

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// From greedy starts, for about so much work. It need not be a largest one.
std::vector<int> large_clique(const Graph& graph, uint64_t work, Monitor& monitor);

// Gives each vertex of the order in turn the least colour that no neighbour has. -1 is no colour.
std::vector<int> color_greedily(const Graph& graph, std::vector<int> coloring, const Order& order);

}  // namespace cw
