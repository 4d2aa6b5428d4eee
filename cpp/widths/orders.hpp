// The inner loops of the search for a vertex order. widths/ describes each method.
#pragma once

#include <cstdint>

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// Eliminates a vertex of least degree, until that passes `max_degree`; the rest follow by degree.
Order min_degree_order(const Graph& graph, int max_degree, uint64_t seed, Monitor& monitor);

// Grows a connected set from a far end, by the neighbour that brings the fewest new neighbours.
Order sweep_order(const Graph& graph, uint64_t seed, Monitor& monitor);

// Grows a set by the vertex that leaves it the fewest groups.
Order greedy_order(const Graph& graph, uint64_t seed, Monitor& monitor);

// Moves single vertices to lower the sum of base^groups over the prefixes of the order, or with
// `by_classes` that of base^classes. With `ranges`, it is the sum of Prefix::counter_states.
Order anneal_order(const Graph& graph, Order order, bool by_classes,
                   const std::vector<double>& ranges, double base, double heat, uint64_t work,
                   uint64_t seed, Monitor& monitor);

// Rotates the order's elimination forest to lower the sum of base^terminals over its subtrees.
// If `paired` is above 1, a subtree beside a wider one also multiplies that one's term, by so much
// for each of its terminals but the first.
Order anneal_forest(const Graph& graph, const Order& order, double base, double paired, double heat,
                    uint64_t work, uint64_t seed, Monitor& monitor);

}  // namespace cw
