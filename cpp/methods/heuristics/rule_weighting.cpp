#include <algorithm>
#include <cmath>

#include "methods/heuristics/heuristics.hpp"
#include "methods/heuristics/moving_subgraph.hpp"
#include "runtime/index_set.hpp"

namespace cw {
namespace {

// So many nodes are tried to mend a rule, and so many stances of each.
constexpr int kCandidates = 24, kStances = 64;
constexpr int kTenure = 3;

class RuleWeighting final : public LocalSearch {
 public:
  RuleWeighting(const Network& network, Stances allowed, std::vector<size_t> firsts,
                std::vector<double> prices, uint64_t seed)
      : network_(network),
        allowed_(std::move(allowed)),
        firsts_(std::move(firsts)),
        prices_(std::move(prices)),
        random_(seed),
        nodes_(network.size()),
        first_subgraph_(network.size() + int(network.ends.size() / 2)),
        weights_(first_subgraph_ + network.subgraphs.size(), 1),
        broken_(weights_.size()),
        dear_(network.size()) {
    for (int v = 0; v < network.size(); ++v) start(v);
    for (int v = 0; v < network.size(); ++v) {
      Node& node = nodes_[v];
      double steps = 0, count = 0;
      for (Port port : network.ports(v)) {
        const Side& side = network.sides[port.side];
        int own = side.view_of[node.stance], other = view(port);
        for (int c = 0; c < side.counters; ++c) sums_[node.first + c] += side.gain(own, other)[c];
        for (Sum gain : side.gains) steps += std::abs(double(gain)), count += gain != 0;
        broken_.set(network.size() + port.edge, !side.allows(own, other));
      }
      node.unit = count ? count / steps : 1;
      settle(v);
    }
    for (int g = 0; g < std::ssize(network.subgraphs); ++g) {
      subgraphs_.emplace_back(network, g);
      for (int v = 0; v < network.size(); ++v) {
        subgraphs_[g].set(v, network.role(g, v, nodes_[v].stance), work_);
      }
      broken_.set(first_subgraph_ + g, breach(g, subgraphs_[g].facts()) > 0);
    }
  }

  std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) override {
    std::optional<std::vector<int>> found;
    for (uint64_t end = monitor.work() + work; monitor.work() < end; ++step_) {
      // A descent is noted only at its end, as that takes a pass over all nodes.
      bool is_record = !broken_.size() && cost_ < best_;
      Move move = propose();
      monitor.spend(50 + std::exchange(work_, 0));
      bool goes_on = move.change < 0 && move.price < 0 && move.keeps && monitor.work() < end;
      if (is_record && !goes_on) {
        best_ = cost_ * (1 - 1e-12), found.emplace();
        for (const Node& node : nodes_) found->push_back(node.stance);
        work_ += 2 * nodes_.size();
      }
      if (move.change >= 0) reweigh();
      if (move.node >= 0) apply(move.node, move.stance);
    }
    return found;
  }

 private:
  struct Standing {
    double breach, price;
  };
  struct Node {
    int stance = 0, choices = 0;
    size_t first = 0;  // Of its counters.
    double unit = 1;   // What it takes for a breach that a counter is off by one.
    double least = 0;  // Of its prices.
    Standing now{0, 0};
    int64_t free_at = 0;
  };
  struct Move {
    int node = -1, stance = 0;
    double change = HUGE_VAL, price = 0;
    bool keeps = true;  // Does it break nothing?
  };

  // Each node starts with its cheapest stance, among those that do most to connect subgraphs.
  void start(int v) {
    const NodeKind& kind = network_.kind(v);
    Node& node = nodes_[v];
    node.first = sums_.size(), node.least = HUGE_VAL;
    sums_.resize(sums_.size() + kind.counters);
    double most = 0;
    std::pair<int, double> best{1, 0};
    for (int s = 0; s < kind.stances; ++s) {
      allowed_[network_.stance_starts[v] + s] &= !kind.boxes[s].empty();
      if (!network_.own(allowed_, v)[s]) continue;
      ++node.choices;
      int connects = 0;
      for (int g = 0; g < std::ssize(network_.subgraphs); ++g) {
        const Subgraph& own = network_.subgraphs[g];
        bool is_grown = own.is_acyclic && !own.is_mixed;  // A tree starts best from nothing.
        connects += own.is_connected && !is_grown && network_.role(g, v, s) != kAbsent;
      }
      for (const Box& box : kind.boxes[s]) {
        double price = prices_[firsts_[v] + box.color];
        if (std::pair(-connects, price) < best) best = {-connects, price}, node.stance = s;
        node.least = std::min(node.least, price), most = std::max(most, price);
      }
    }
    if (most > node.least) spread_ += most - node.least, ++priced_;
    if (node.choices > 1) free_.push_back(v);
  }

  int view(Port port) const {
    return network_.sides[port.side ^ 1].view_of[nodes_[port.other].stance];
  }

  // A node that breaks its rule has the price of the nearest box.
  Standing standing(int v, int stance, const Sum* sums) {
    const NodeKind& kind = network_.kind(v);
    if (int color = kind.color(stance, sums); color != kBarred)
      return {0, prices_[firsts_[v] + color]};
    Standing nearest{1e30, 0};
    for (const Box& box : kind.boxes[stance]) {
      double distance = 0;
      for (int c = 0; c < kind.counters; ++c) {
        auto [low, high, rest] = box.spans[c];
        distance += double(std::max({low - sums[c], sums[c] - high, Sum{0}})) * nodes_[v].unit;
        distance += rest >= 0 && residue(sums[c], kind.moduli[c]) != rest;
      }
      if (distance < nearest.breach) nearest = {distance, prices_[firsts_[v] + box.color]};
    }
    work_ += 3 * kind.boxes[stance].size();
    nearest.breach = (1 + std::min(nearest.breach, 1e9)) / 2;
    return nearest;
  }

  void settle(int v) {
    Node& node = nodes_[v];
    cost_ -= node.now.price;
    node.now = standing(v, node.stance, sums_.data() + node.first);
    cost_ += node.now.price;
    broken_.set(v, node.now.breach > 0), dear_.set(v, node.now.price > node.least);
  }

  // Of a subgraph with these facts, if one node had another stance.
  double breach(int subgraph, MovingSubgraph::Facts facts, int v = -1, int stance = 0) const {
    const Subgraph& own = network_.subgraphs[subgraph];
    auto claim = [&](int judge) { return judge == v ? stance : nodes_[judge].stance; };
    int found =
        own.is_connected * std::max(facts.components - 1, 0) + own.is_acyclic * facts.cycles;
    if (int judge = own.count_judge; judge != kNoJudge) {
      found +=
          std::abs(std::min(facts.components, network_.kind(judge).stances - 1) - claim(judge));
    }
    if (own.cycle_judge != kNoJudge) found += claim(own.cycle_judge) ? !facts.cycles : facts.cycles;
    return found;
  }

  Move judge(int v, int stance) {
    Move move{v, stance, 0};
    auto note = [&](int w, Standing next) {
      move.change += weights_[w] * (next.breach - nodes_[w].now.breach);
      move.price += next.price - nodes_[w].now.price, move.keeps &= next.breach == 0;
    };
    own_.assign(network_.kind(v).counters, 0);
    for (Port port : network_.ports(v)) {
      const Side &side = network_.sides[port.side], &far = network_.sides[port.side ^ 1];
      int was = side.view_of[nodes_[v].stance], own = side.view_of[stance], other = view(port);
      for (int c = 0; c < side.counters; ++c) own_[c] += side.gain(own, other)[c];
      if (was == own) continue;
      move.change +=
          weights_[nodes_.size() + port.edge] * (side.allows(was, other) - side.allows(own, other));
      move.keeps &= side.allows(own, other);
      if (!far.counters) continue;
      far_.resize(far.counters);
      const Node& beside = nodes_[port.other];
      for (int c = 0; c < far.counters; ++c) {
        far_[c] = sums_[beside.first + c] + far.gain(other, own)[c] - far.gain(other, was)[c];
      }
      note(port.other, standing(port.other, beside.stance, far_.data()));
    }
    note(v, standing(v, stance, own_.data()));
    for (int g = 0; g < std::ssize(subgraphs_); ++g) {
      double next =
          breach(g, subgraphs_[g].facts_if(v, network_.role(g, v, stance), work_), v, stance);
      move.change += weights_[first_subgraph_ + g] * (next - breach(g, subgraphs_[g].facts()));
      move.keeps &= next == 0;
    }
    work_ += 15 + 12 * network_.ports(v).size() + 10 * subgraphs_.size();
    if (priced_) move.change += pressure_ * move.price * priced_ / spread_;
    return move;
  }

  void consider(int v, Move& best) {
    const Node& node = nodes_[v];
    work_ += 4;
    if (node.choices < 2 || node.free_at > step_) return;
    int stances = network_.kind(v).stances, first = random_.below(stances);
    for (int i = 0; i < std::min(stances, kStances); ++i) {
      int stance = stances <= kStances ? (first + i) % stances : random_.below(stances);
      if (stance == node.stance || !network_.own(allowed_, v)[stance]) continue;
      if (Move move = judge(v, stance); move.change < best.change) best = move;
    }
  }

  // It mends a broken rule. If there is none, it lowers a price.
  Move propose() {
    Move best;
    auto around = [&](int v, int most) {
      auto ports = network_.ports(v);
      int count = int(ports.size()), first = count ? random_.below(count) : 0;
      consider(v, best);
      for (int i = 0; i < std::min(count, most); ++i) {
        consider(ports[count <= most ? (first + i) % count : random_.below(count)].other, best);
      }
    };
    if (!broken_.size()) {
      for (int i = 0; i < std::min(dear_.size(), kCandidates); ++i) {
        int v = dear_.draw(random_);
        around(v, network_.kind(v).boxes[nodes_[v].stance].size() > 1 ? 2 : 0);
      }
    } else if (int rule = broken_.draw(random_); rule < network_.size()) {
      around(rule, kCandidates);
    } else if (int g = rule - first_subgraph_; g >= 0) {
      const Subgraph& own = network_.subgraphs[g];
      for (int judge : {own.count_judge, own.cycle_judge}) {
        if (judge != kNoJudge) consider(judge, best);
      }
      for (int few : {1, 1, 1, 8, 64}) {
        int v = subgraphs_[g].draw(random_, few);
        around(v < 0 ? random_.below(network_.size()) : v, 8);
      }
    } else {
      for (int end : {0, 1}) consider(network_.ends[2 * (rule - network_.size()) + end], best);
    }
    if (best.node < 0 && !free_.empty()) consider(free_[random_.below(int(free_.size()))], best);
    return best;
  }

  // Where no move gains, what is wrong counts for more from now on.
  void reweigh() {
    for (int i = 0; i < std::min(broken_.size(), kCandidates); ++i)
      ++weights_[broken_.draw(random_)];
    if (!priced_) return;
    mean_ += std::min(broken_.size(), kCandidates) / double(nodes_.size());
    pressure_ = std::clamp(pressure_ * (cost_ >= best_ ? 1.01 : 0.99), 1e-3, 100 * mean_);
  }

  void apply(int v, int stance) {
    Node& node = nodes_[v];
    std::fill_n(sums_.begin() + node.first, network_.kind(v).counters, 0);
    for (Port port : network_.ports(v)) {
      const Side &side = network_.sides[port.side], &far = network_.sides[port.side ^ 1];
      int was = side.view_of[node.stance], own = side.view_of[stance], other = view(port);
      for (int c = 0; c < side.counters; ++c) sums_[node.first + c] += side.gain(own, other)[c];
      if (was == own) continue;
      for (int c = 0; c < far.counters; ++c) {
        sums_[nodes_[port.other].first + c] += far.gain(other, own)[c] - far.gain(other, was)[c];
      }
      broken_.set(network_.size() + port.edge, !side.allows(own, other));
      settle(port.other);
    }
    node.stance = stance, node.free_at = step_ + 2 + random_.below(kTenure);
    settle(v);
    for (int g = 0; g < std::ssize(subgraphs_); ++g) {
      subgraphs_[g].set(v, network_.role(g, v, stance), work_);
      broken_.set(first_subgraph_ + g, breach(g, subgraphs_[g].facts()) > 0);
    }
    work_ += 20 * network_.ports(v).size();
  }

  const Network& network_;
  Stances allowed_;
  std::vector<size_t> firsts_;
  std::vector<double> prices_;
  Random random_;
  std::vector<Node> nodes_;
  std::vector<int> free_;
  std::vector<Sum> sums_, own_, far_;
  std::vector<MovingSubgraph> subgraphs_;
  int first_subgraph_;
  std::vector<double> weights_;  // Of the nodes, then of the edges, and then of the subgraphs.
  IndexSet broken_, dear_;
  double cost_ = 0, best_ = HUGE_VAL, spread_ = 0, priced_ = 0;
  double pressure_ = 0.3, mean_ = 1;  // The weight of a typical price, and that of a rule.
  int64_t step_ = 0;
  uint64_t work_ = 0;
};

}  // namespace

Search rule_weighting(const Network& network, Stances allowed, std::vector<size_t> firsts,
                      std::vector<double> prices, uint64_t seed) {
  return std::make_unique<RuleWeighting>(network, std::move(allowed), std::move(firsts),
                                         std::move(prices), seed);
}

}  // namespace cw
