// Arc consistency, with bounds on the counters.
#pragma once

#include <optional>

#include "model/network/network.hpp"

namespace cw {

// The least and the greatest value of some counters, one after another.
struct Bounds {
  void assign(size_t count, Sum low, Sum high) {
    lows.assign(count, low), highs.assign(count, high);
  }

  std::vector<Sum> lows, highs;
};

// For each view of the far end of a port: has it an allowed stance?
void offered_views(const Network& network, const Stances& allowed, Port port, Flags& offered);
// For each own view, what it can gain. The bounds are 0 for a view that no offered one allows.
void gain_bounds(const Side& side, const Flags& offered, Bounds& bounds);
// For each stance of a node, what all its edges can bring.
Bounds counter_bounds(const Network& network, const Stances& allowed, int node);

struct Narrowed {
  Stances allowed;
  // For each edge: does the stance at one end still matter to the other?
  std::vector<uint8_t> live;
};

// Bars stances that no solution has. None if a node has none left. If it `probes`, it also tries
// single stances, and bars those that soon lead to a contradiction, for as long as that pays.
std::optional<Narrowed> propagate(const Network& network, Stances allowed, bool probes,
                                  Monitor& monitor);

}  // namespace cw
