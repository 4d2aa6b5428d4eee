// A network as a linear program in 0 and 1.
//
// A *case* of a node is a stance with one of its boxes. Each node takes one case, which bounds its
// counters. A node with two cases has one variable, and one with more has a variable for each.
#pragma once

#include <optional>

#include "model/network/network.hpp"

namespace cw {

struct NetworkRows {
  int variables = 0;
  // Row i says that the sum of factor * x[column], from starts[i] on, is at least least[i].
  std::vector<Sum> starts{0}, columns, factors, least;
  // For each case. Literal ±(v + 1) says that x[v] is 1, or 0, and literal 0 always holds.
  std::vector<int> nodes, colors, literals;
};

// None if there would be more terms. Every node must have an allowed stance.
std::optional<NetworkRows> network_rows(const Network& network, const Stances& allowed, size_t most,
                                        Monitor& monitor);

}  // namespace cw
