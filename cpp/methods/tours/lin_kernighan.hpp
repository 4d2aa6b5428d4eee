// methods/tours/lin_kernighan.py explains the search.
#pragma once

#include "methods/heuristics/heuristics.hpp"

namespace cw {

// A solution is a Hamiltonian cycle. There must be five vertices. The kind of each edge is its
// number, and there is a weight for each. Moves begin with the `promising` edges. The start may be
// empty. If the vertices have `places`, of three coordinates each, then every two are adjacent at
// their distance.
Search lin_kernighan(const Graph& numbered, std::vector<double> weights,
                     std::span<const int> promising, std::vector<double> places, Order start,
                     uint64_t seed);

}  // namespace cw
