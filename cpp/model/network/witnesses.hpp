// Solutions of the inner network of a quantifier, and for which outer solutions they would do too.
#pragma once

#include "model/network/network.hpp"

namespace cw {

// Up to so many solutions of the local rules, each as the stances of all nodes. They differ from
// the first allowed stances in few nodes. It gives up after about so much work, and returns none at
// all only if it has proved that there is no solution.
std::optional<std::vector<std::vector<int>>> small_solutions(const Network& network,
                                                             const Stances& allowed, size_t most,
                                                             uint64_t work, Monitor& monitor);

// From a solution: further stances for the nodes, such that any choice of those is a solution. A
// node takes only stances with the same `rests`, which has a number for each node and stance.
Stances widened(const Network& network, std::span<const int> stances, std::span<const int> rests,
                Monitor& monitor);

}  // namespace cw
