#include "model/network/witnesses.hpp"

#include "model/network/propagator.hpp"
#include "runtime/numbering.hpp"

namespace cw {
namespace {

constexpr size_t kFirstBall = 6, kGrowth = 4;

// All nodes keep their first stances, but for a ball around a seed, which must leave its own. The
// nodes of the ball then go back to theirs where they can, from its rim inwards.
class Diver : Propagator {
 public:
  Diver(const Network& network, const Stances& allowed, Monitor& monitor)
      : Propagator(network, allowed, monitor), open_(allowed), seen_(network.size()) {
    take_back(0), is_probing_ = true;
    for (int node = 0; node < network.size(); ++node) {
      std::vector<int> own = stances(node);
      firsts_.push_back(own[0]), is_free_.push_back(own.size() > 1), shut(node);
    }
  }

  std::vector<std::vector<int>> run(size_t most, uint64_t work) {
    if (holds(firsts_)) return {firsts_};
    std::vector<std::vector<int>> found;
    Flags is_covered(network_.size());
    uint64_t end = monitor_.work() + work;
    for (int seed = 0; seed < network_.size() && found.size() < most; ++seed) {
      if (!is_free_[seed] || is_covered[seed]) continue;
      for (size_t size = kFirstBall; monitor_.work() < end; size *= kGrowth) {
        std::vector<int> ball = ball_around(seed, size);
        if (auto own = dive(ball)) {
          for (int node : ball) is_covered[node] |= (*own)[node] != firsts_[node];
          found.push_back(*std::move(own));
          break;
        }
        if (ball.size() < size) break;
      }
    }
    return found;
  }

 private:
  bool holds(const std::vector<int>& all) {
    monitor_.spend(20 * (all.size() + network_.all_ports.size() / 2));
    return !std::ranges::count(network_.colors(all, {}), kBarred);
  }

  void shut(int node) {
    std::fill_n(allowed_.begin() + network_.stance_starts[node], network_.kind(node).stances,
                false);
    allowed_[network_.stance_starts[node] + firsts_[node]] = true;
  }

  // Free nodes that are neighbours, or have a common one.
  std::vector<int> ball_around(int seed, size_t size) {
    std::vector<int> ball{seed};
    seen_[seed] = ++stamp_;
    auto add = [&](int node) {
      if (is_free_[node] && std::exchange(seen_[node], stamp_) != stamp_) ball.push_back(node);
    };
    for (size_t i = 0; i < ball.size() && ball.size() < size; ++i) {
      for (Port port : network_.ports(ball[i])) {
        if (add(port.other); network_.ports(port.other).size() > kHub) continue;
        for (Port further : network_.ports(port.other)) add(further.other);
        monitor_.spend(10 + 4 * network_.ports(port.other).size());
      }
    }
    return ball;
  }

  std::optional<std::vector<int>> dive(const std::vector<int>& ball) {
    for (int node : ball) {
      std::ranges::copy(network_.own(open_, node), allowed_.begin() + network_.stance_starts[node]);
      wake(node), changed(node);
    }
    bar(ball[0], firsts_[ball[0]]);
    bool is_alive = settle(kEndless);
    for (size_t i = ball.size(); is_alive && i > 0;) {
      std::vector<int> own = stances(ball[i - 1]);
      if (own.size() < 2) {
        is_alive = !own.empty(), --i;
        continue;
      }
      size_t length = trail_.size();
      for (int other : std::span(own).subspan(1)) bar(ball[i - 1], other);
      if (changed(ball[i - 1]); settle(kEndless)) continue;
      take_back(length), bar(ball[i - 1], own[0]), changed(ball[i - 1]);
      is_alive = settle(kEndless);
    }
    std::optional<std::vector<int>> found;
    if (is_alive) {
      found = firsts_;
      for (int node : ball) (*found)[node] = stances(node).at(0);
    }
    take_back(0);
    for (int node : ball) shut(node);
    return found && holds(*found) ? found : std::nullopt;
  }

  const Stances& open_;
  std::vector<int> firsts_;
  Flags is_free_;
  std::vector<int> seen_;
  int stamp_ = 0;
};

// Does the node keep its rules, whichever of the allowed stances it and its neighbours take?
bool always_holds(const Network& network, const Stances& allowed, int node, Monitor& monitor) {
  const NodeKind& kind = network.kind(node);
  auto own = network.own(allowed, node);
  Bounds total = counter_bounds(network, allowed, node);
  Flags offered;
  monitor.spend(60 + 40 * network.ports(node).size());
  for (Port port : network.ports(node)) {
    const Side& side = network.sides[port.side];
    offered_views(network, allowed, port, offered);
    for (int s = 0; s < kind.stances; ++s) {
      for (int j = 0; own[s] && j < side.other_views; ++j) {
        if (offered[j] && !side.allows(side.view_of[s], j)) return false;
      }
    }
  }
  for (int s = 0; s < kind.stances; ++s) {
    auto contains = [&](const Box& box) {
      return kind.contains(box, total.lows.data() + s * kind.counters,
                           total.highs.data() + s * kind.counters);
    };
    if (own[s] && std::ranges::none_of(kind.boxes[s], contains)) return false;
  }
  return true;
}

}  // namespace

std::optional<std::vector<std::vector<int>>> small_solutions(const Network& network,
                                                             const Stances& allowed, size_t most,
                                                             uint64_t work, Monitor& monitor) {
  auto narrowed = propagate(network, allowed, false, monitor);
  if (!narrowed) return {};
  return Diver(network, narrowed->allowed, monitor).run(most, work);
}

Widener::Widener(const Network& network, std::span<const int> rests)
    : network_(network), held_(network.size(), -1), widest_(rests.size()), fails_(network.size()) {
  Numbering<std::vector<int>> facts;
  Numbering<std::pair<int, int>> kinds;
  std::vector<int> own;
  for (size_t at = 0; at < rests.size(); ++at) {
    own.clear();
    for (const Subgraph& subgraph : network.subgraphs) own.push_back(subgraph.roles[at]);
    for (const Quantifier& one : network.quantifiers) own.push_back(one.outer_shows[at]);
    kinds_.push_back(kinds({rests[at], facts(own)}));
  }
}

// All nodes take all stances of their kinds, but around those that would then fail.
Stances Widener::widened(std::span<const int> stances, Monitor& monitor) {
  const std::vector<size_t>& starts = network_.stance_starts;
  Flags is_stale(network_.size()), is_tight(network_.size());
  auto mark_around = [&](int node, Flags& marks) {
    marks[node] = true;
    for (Port port : network_.ports(node)) marks[port.other] = true;
  };
  for (int node = 0; node < network_.size(); ++node) {
    if (std::exchange(held_[node], stances[node]) == stances[node]) continue;
    for (size_t at = starts[node]; at < starts[node + 1]; ++at) {
      widest_[at] = kinds_[at] == kinds_[starts[node] + stances[node]];
    }
    mark_around(node, is_stale);
  }
  for (int node = 0; node < network_.size(); ++node) {
    if (is_stale[node]) fails_[node] = !always_holds(network_, widest_, node, monitor);
    if (fails_[node]) mark_around(node, is_tight);
  }
  Stances allowed = widest_;
  for (int node = 0; node < network_.size(); ++node) {
    for (size_t at = starts[node]; is_tight[node] && at < starts[node + 1]; ++at) {
      allowed[at] = at == starts[node] + stances[node];
    }
  }
  for (int node = 0; node < network_.size(); ++node) {
    if (is_tight[node]) widen(node, allowed, monitor);
  }
  monitor.spend(5 * network_.size());
  return allowed;
}

void Widener::widen(int node, Stances& allowed, Monitor& monitor) const {
  for (int stance = 0; stance < network_.kind(node).stances; ++stance) {
    size_t at = network_.stance_starts[node] + stance;
    if (allowed[at] || !widest_[at]) continue;
    auto goes_on = [&](Port port) {
      const std::vector<int>& views = network_.sides[port.side].view_of;
      return !fails_[port.other] || views[stance] == views[held_[node]] ||
             always_holds(network_, allowed, port.other, monitor);
    };
    allowed[at] = true;
    allowed[at] = (!fails_[node] || always_holds(network_, allowed, node, monitor)) &&
                  std::ranges::all_of(network_.ports(node), goes_on);
  }
}

}  // namespace cw
