#include "model/network/propagation.hpp"

#include "model/network/propagator.hpp"

namespace cw {

void offered_views(const Network& network, const Stances& allowed, Port port, Flags& offered) {
  const Side& far = network.sides[port.side ^ 1];
  auto theirs = network.own(allowed, port.other);
  offered.assign(far.views, false);
  for (size_t s = 0; s < theirs.size(); ++s) offered[far.view_of[s]] |= theirs[s];
}

void gain_bounds(const Side& side, const Flags& offered, Bounds& bounds) {
  bounds.assign(size_t(side.views) * side.counters, 0, 0);
  for (int i = 0; i < side.views && side.counters; ++i) {
    bool supported = false;
    for (int j = 0; j < side.other_views; ++j) {
      if (!offered[j] || !side.allows(i, j)) continue;
      for (int c = 0; c < side.counters; ++c) {
        Sum gain = side.gain(i, j)[c], &low = bounds.lows[i * side.counters + c];
        Sum& high = bounds.highs[i * side.counters + c];
        low = supported ? std::min(low, gain) : gain;
        high = supported ? std::max(high, gain) : gain;
      }
      supported = true;
    }
  }
}

Bounds counter_bounds(const Network& network, const Stances& allowed, int node) {
  int stances = network.kind(node).stances, counters = network.kind(node).counters;
  Bounds total, gains;
  Flags offered;
  total.assign(size_t(stances) * counters, 0, 0);
  if (!counters) return total;
  for (Port port : network.ports(node)) {
    const Side& side = network.sides[port.side];
    offered_views(network, allowed, port, offered);
    gain_bounds(side, offered, gains);
    for (int s = 0; s < stances; ++s) {
      for (int c = 0; c < counters; ++c) {
        total.lows[s * counters + c] += gains.lows[side.view_of[s] * counters + c];
        total.highs[s * counters + c] += gains.highs[side.view_of[s] * counters + c];
      }
    }
  }
  return total;
}

std::optional<Narrowed> propagate(const Network& network, Stances allowed, bool probes,
                                  Monitor& monitor) {
  return Propagator(network, std::move(allowed), monitor).run(probes);
}

}  // namespace cw
