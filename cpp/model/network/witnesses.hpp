// Solutions of the inner network of a quantifier, and for which outer solutions they would do too.
#pragma once

#include <optional>

#include "model/network/network.hpp"

namespace cw {

// Up to so many solutions of the local rules, each as the stances of all nodes. They differ from
// the first allowed stances in few nodes. It gives up after about so much work, and returns none at
// all only if it has proved that there is no solution.
std::optional<std::vector<std::vector<int>>> small_solutions(const Network& network,
                                                             const Stances& allowed, size_t most,
                                                             uint64_t work, Monitor& monitor);

// From a solution, it finds further stances for the nodes such that any choice of those is one too.
// It is quickest if each solution is much like the last.
class Widener {
 public:
  // A node takes only stances with the same `rests`, which has a number for each node and stance.
  Widener(const Network& network, std::span<const int> rests);

  Stances widened(std::span<const int> stances, Monitor& monitor);

 private:
  // Adds those of the node's other stances in `widest_` that keep the rules.
  void widen(int node, Stances& allowed, Monitor& monitor) const;

  const Network& network_;
  std::vector<int> kinds_;  // Stances of one kind may take each other's place.
  // For the last solution: its stances, all of their kinds, and the nodes that fail with those.
  std::vector<int> held_;
  Stances widest_;
  Flags fails_;
};

}  // namespace cw
