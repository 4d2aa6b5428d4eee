// Neighbourhoods: those that hold no other, and those of a radius.
#pragma once

#include <optional>

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// Those that hold no other. Of equal ones, one is kept. The i-th gets the number n + i. Returns how
// many there are, and the two ends of each edge between one and a member, sorted.
std::pair<int, std::vector<int>> minimal_neighborhoods(const Graph& graph, bool closed,
                                                       Monitor& monitor);

// The ends of all pairs that are at most `radius` steps apart, sorted. Nothing if there are more
// than `most` pairs.
std::optional<std::vector<int>> pairs_within(const Graph& graph, int radius, size_t most,
                                             Monitor& monitor);

}  // namespace cw
