// Bars stances until each that is left has support, and can take a guess back.
#pragma once

#include <algorithm>
#include <deque>
#include <numeric>

#include "model/network/propagation.hpp"

namespace cw {

// It stops after so many times the work of its first pass, as a sum may creep by one at a time.
constexpr uint64_t kMostPasses = 60;
// Probes start with the first amount of work. One takes at most the second, and earns the third if
// it bars a stance. They pass by a node with more neighbours than the last number.
constexpr uint64_t kFirstProbes = 500'000, kProbe = 40'000, kReward = 60'000, kHub = 200;

class Propagator {
 public:
  Propagator(const Network& network, Stances allowed, Monitor& monitor)
      : network_(network),
        monitor_(monitor),
        allowed_(std::move(allowed)),
        waiting_(network.size()),
        is_waiting_(network.size(), true) {
    std::iota(waiting_.begin(), waiting_.end(), 0);
  }

  std::optional<Narrowed> run(bool probes) {
    uint64_t start = monitor_.work();
    if (!settle(kEndless, network_.size())) return {};
    uint64_t most = kMostPasses * (monitor_.work() - start);
    if (!settle(most) || (probes && waiting_.empty() && !(probe() && settle(most)))) return {};
    std::vector<uint8_t> live(network_.is_tied.begin(), network_.is_tied.end());
    for (int node = 0; node < network_.size(); ++node) {
      if (std::ranges::count(network_.own(allowed_, node), true) == 0) return {};
      bool settled = is_settled(node);
      for (Port port : network_.ports(node)) live[port.edge] |= matters(node, port, settled);
    }
    return Narrowed{std::move(allowed_), std::move(live)};
  }

 protected:
  // Revises the nodes that wait, within so much work and so many nodes. False at a contradiction.
  bool settle(uint64_t work, int64_t nodes = INT64_MAX) {
    for (uint64_t start = monitor_.work();
         !waiting_.empty() && nodes-- > 0 && monitor_.work() - start < work;) {
      int node = waiting_.front();
      waiting_.pop_front(), is_waiting_[node] = false;
      if (!(is_probing_ && network_.ports(node).size() > kHub) && !revise(node)) return false;
    }
    return true;
  }

  // A node with two stances is left alone: a set seldom has a member that only a probe rules out.
  bool probe() {
    uint64_t end = monitor_.work() + kFirstProbes;
    for (int node = 0; node < network_.size() && monitor_.work() < end; ++node) {
      std::vector<int> own = stances(node);
      for (size_t i = own.size() > 2 ? own.size() : 0; i-- > 0 && monitor_.work() < end;) {
        if (!network_.own(allowed_, node)[own[i]] || !fails(node, own[i])) continue;
        bar(node, own[i]), end += kReward;
        if (!settle(kProbe)) return false;
      }
    }
    return true;
  }

  bool fails(int node, int stance) {
    std::deque<int> postponed = std::exchange(waiting_, {});
    for (int other : postponed) is_waiting_[other] = false;
    is_probing_ = true;
    for (int other : stances(node)) {
      if (other != stance) bar(node, other);
    }
    changed(node);
    bool is_refuted = !settle(kProbe);
    take_back(0);
    for (int other : postponed) wake(other);
    is_probing_ = false;
    monitor_.spend(100 + 4 * postponed.size());
    return is_refuted;
  }

  // Allows what was barred since the trail had this length, and forgets the nodes that wait.
  void take_back(size_t length) {
    for (; trail_.size() > length; trail_.pop_back()) allowed_[trail_.back()] = true;
    for (; !waiting_.empty(); waiting_.pop_back()) is_waiting_[waiting_.back()] = false;
  }

  // The allowed stances of a node.
  std::vector<int> stances(int node) const {
    std::vector<int> found;
    auto own = network_.own(allowed_, node);
    for (int s = 0; s < std::ssize(own); ++s) {
      if (own[s]) found.push_back(s);
    }
    return found;
  }

  void wake(int node) {
    if (!is_waiting_[node]) is_waiting_[node] = true, waiting_.push_back(node);
  }

  void bar(int node, int stance) {
    allowed_[network_.stance_starts[node] + stance] = false;
    if (is_probing_) trail_.push_back(network_.stance_starts[node] + stance);
    wake(node);
  }

  // Bars the stances of a node, and of its neighbours, that it cannot complete.
  bool revise(int node) {
    const NodeKind& kind = network_.kind(node);
    int counters = kind.counters;
    Bounds total = counter_bounds(network_, allowed_, node);
    auto completes = [&](int s, const Sum* lows, const Sum* highs) {
      monitor_.spend(4 + kind.boxes[s].size() / 4);
      return std::ranges::any_of(kind.boxes[s],
                                 [&](const Box& box) { return kind.meets(box, lows, highs); });
    };
    std::vector<int> left = stances(node);
    std::erase_if(left, [&](int s) {
      if (completes(s, total.lows.data() + s * counters, total.highs.data() + s * counters))
        return false;
      return bar(node, s), true;
    });
    with_one_.assign(counters, 0, 0);
    for (Port port : network_.ports(node)) {
      const Side &side = network_.sides[port.side], &far = network_.sides[port.side ^ 1];
      offered_views(network_, allowed_, port, offered_);
      gain_bounds(side, offered_, gains_);
      for (int j = 0; j < far.views; ++j) {
        offered_[j] =
            offered_[j] && std::ranges::any_of(left, [&](int s) {
              int i = side.view_of[s];
              if (!side.allows(i, j)) return false;
              for (int c = 0; c < counters; ++c) {
                int own = s * counters + c, here = i * counters + c;
                with_one_.lows[c] = total.lows[own] - gains_.lows[here] + side.gain(i, j)[c];
                with_one_.highs[c] = total.highs[own] - gains_.highs[here] + side.gain(i, j)[c];
              }
              return completes(s, with_one_.lows.data(), with_one_.highs.data());
            });
      }
      auto theirs = network_.own(allowed_, port.other);
      for (int s = 0; s < std::ssize(theirs); ++s) {
        if (theirs[s] && !offered_[far.view_of[s]]) bar(port.other, s), changed(port.other);
      }
      monitor_.spend(60 + 2 * (side.allowed.size() + theirs.size() + side.view_of.size()));
    }
    if (is_waiting_[node]) changed(node);
    return !left.empty();
  }

  void changed(int node) {
    for (Port port : network_.ports(node)) wake(port.other);
    monitor_.spend(2 * network_.ports(node).size());
  }

  // Does each stance have one colour, whatever the neighbours do?
  bool is_settled(int node) const {
    const NodeKind& kind = network_.kind(node);
    Bounds total = counter_bounds(network_, allowed_, node);
    return std::ranges::all_of(stances(node), [&](int s) {
      return std::ranges::any_of(kind.boxes[s], [&](const Box& box) {
        size_t first = s * kind.counters;
        return kind.contains(box, total.lows.data() + first, total.highs.data() + first);
      });
    });
  }

  bool matters(int node, Port port, bool settled) {
    const Side& side = network_.sides[port.side];
    offered_views(network_, allowed_, port, offered_);
    int first = int(std::ranges::find(offered_, true) - offered_.begin());
    auto own = network_.own(allowed_, node);
    monitor_.spend(40 + own.size() * offered_.size());
    for (int s = 0; s < std::ssize(own); ++s) {
      for (int j = first, i = side.view_of[s]; own[s] && j < side.other_views; ++j) {
        if (!offered_[j]) continue;
        const Sum* gain = side.gain(i, j);
        if (!side.allows(i, j)) return true;
        if (!settled && !std::equal(gain, gain + side.counters, side.gain(i, first))) return true;
      }
    }
    return false;
  }

  const Network& network_;
  Monitor& monitor_;
  Stances allowed_;
  std::deque<int> waiting_;
  Flags is_waiting_, offered_;
  Bounds gains_, with_one_;
  bool is_probing_ = false;
  std::vector<size_t> trail_;  // What the probe has barred.
};

}  // namespace cw
