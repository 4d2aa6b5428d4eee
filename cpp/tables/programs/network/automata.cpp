#include "tables/programs/network/automata.hpp"

#include <algorithm>
#include <deque>

#include "model/network/propagation.hpp"
#include "tables/key_set.hpp"
#include "tables/programs/network/steps.hpp"

namespace cw {
namespace {

// A forecast makes an automaton only if it will have at most so many states at each point.
constexpr double kFewStates = 400;

}  // namespace

// Finds the states that can be reached from the start, and then merges them from the end back.
class Automata::Compiler {
 public:
  Compiler(const Network& network, Automata& owner, const Script& script, size_t memory,
           Monitor& monitor)
      : network_(network),
        owner_(owner),
        script_(script),
        kind_(network.kinds[script.kind]),
        counters_(kind_.counters),
        budget_(memory),
        monitor_(monitor),
        points_(script.operations.size()) {}

  std::vector<Point> run(bool forecast) {
    // Without counters, the bound is nearly exact.
    if ((bound() <= kFewStates && counters_) || !forecast) {
      for (size_t p = 0; p < points_.size(); ++p) reach(p);
      merge();
      if (!network_.subgraphs.empty()) find_reach();
    }
    return std::move(points_);
  }

 private:
  void add(Bounds& sums, int type) {
    auto& [side, offered, _] = owner_.types_[type];
    const Side& own = network_.sides[side];
    gain_bounds(own, offered, gains_);
    for (size_t at = 0; at < sums.lows.size(); ++at) {
      size_t from = own.view_of[at / counters_] * counters_ + at % counters_;
      sums.lows[at] += gains_.lows[from], sums.highs[at] += gains_.highs[from];
    }
    monitor_.spend(50 + own.gains.size() + 4 * sums.lows.size());
  }

  // Links the points, and bounds their counters and their states. Returns the most states.
  double bound() {
    for (size_t p = 0; p < points_.size(); ++p) {
      auto [type, left, right] = script_.operations[p];
      Bounds sums;
      sums.assign(size_t(kind_.stances) * counters_, 0, 0);
      if (left != kNone) points_[p].left = &points_[left], sums = bounds_[left];
      if (right != kNone) {
        points_[p].right = &points_[right];
        for (size_t at = 0; at < sums.lows.size(); ++at) {
          sums.lows[at] += bounds_[right].lows[at], sums.highs[at] += bounds_[right].highs[at];
        }
      } else if (left != kNone) {
        points_[p].side = &network_.sides[owner_.types_[type].side];
        add(sums, type);
      }
      bounds_.push_back(std::move(sums));
    }
    total_ = bounds_.back();
    for (int type : script_.folded) add(total_, type);
    for (int s = 0; s < kind_.stances; ++s) {
      for (int c = 0; c < counters_; ++c) windows_.push_back(kind_.window(s, c));
      if (owner_.domains_[script_.domain][s]) stances_.push_back(s);
    }
    double most = 1, count = double(std::max<size_t>(stances_.size(), 1));
    for (size_t p = 0; p < points_.size(); ++p) {
      Point& point = points_[p];
      double size = 0;
      for (int s : stances_) {
        double product = 1;
        for (int c = 0; c < counters_; ++c) {
          auto [low, high] = undecided(p, s, c);
          Sum range = bounds_[p].highs[s * counters_ + c] - bounds_[p].lows[s * counters_ + c];
          product *=
              double(std::min(range + 1, std::max<Sum>(high - low - 1, -1) + 2 * kind_.moduli[c]));
        }
        size += product;
      }
      if (point.right) point.links = point.left->size * point.right->size / count;
      point.size = std::clamp(size, 1.0,
                              point.side    ? point.left->size * point.side->other_views
                              : point.right ? std::max(point.links, 1.0)
                                            : count);
      most = std::max(most, point.size);
    }
    return most;
  }

  // Up to the first value and from the second on, only the residue of a counter matters.
  std::pair<Sum, Sum> undecided(size_t p, int stance, int counter) const {
    size_t at = stance * counters_ + counter;
    Sum low = bounds_[p].lows[at], high = bounds_[p].highs[at];
    auto [bottom, top] = windows_[at];
    if (bottom > top) return {low, low};
    return {std::clamp(bottom - (total_.highs[at] - high), low - 1, high),
            std::clamp(top - (total_.lows[at] - low), low, high + 1)};
  }

  // A state is its stance, and then its counters.
  int enter(size_t p, std::vector<Sum>& state) {
    for (int c = 0; c < counters_; ++c) {
      auto [low, high] = undecided(p, int(state[0]), c);
      state[1 + c] = saturated(state[1 + c], low, high, kind_.moduli[c]);
    }
    return int(reached_[p].insert(reinterpret_cast<const Word*>(state.data())));
  }

  const Sum* state_at(size_t p, size_t i) const {
    return reinterpret_cast<const Sum*>(reached_[p][i]);
  }

  void reach(size_t p) {
    auto [type, left, right] = script_.operations[p];
    reached_.emplace_back(budget_, 1 + counters_, 4);
    std::vector<Sum> state(1 + counters_);
    Point& point = points_[p];
    if (left == kNone) {
      for (int s : stances_) std::ranges::fill(state, 0), state[0] = s, enter(p, state);
      return;
    }
    point.columns = point.right ? reached_[right].size() : point.side->other_views;
    size_t cells = reached_[left].size() * point.columns;
    charges_.emplace_back(budget_, cells * sizeof(int));
    point.transitions.assign(cells, kBarred);
    for (size_t i = 0; i < reached_[left].size(); ++i) {
      const Sum* from = state_at(left, i);
      for (size_t j = 0; j < point.columns; ++j) {
        const Sum* gain;
        if (point.right) {
          if (state_at(right, j)[0] != from[0]) continue;
          gain = state_at(right, j) + 1;
        } else {
          int view = point.side->view_of[from[0]];
          if (!owner_.types_[type].offered[j] || !point.side->allows(view, int(j))) continue;
          gain = point.side->gain(view, int(j));
        }
        state[0] = from[0];
        for (int c = 0; c < counters_; ++c) state[1 + c] = from[1 + c] + gain[c];
        point.transitions[i * point.columns + j] = enter(p, state);
      }
      monitor_.spend(30 + 20 * point.columns);
    }
  }

  int final_color(const Sum* state) const {
    int stance = int(state[0]);
    std::vector<Sum> sums(state + 1, state + 1 + counters_);
    for (int type : script_.folded) {
      auto& [side, offered, _] = owner_.types_[type];
      const Side& own = network_.sides[side];
      int view = own.view_of[stance],
          other = int(std::ranges::find(offered, true) - offered.begin());
      if (other == own.other_views || !own.allows(view, other)) return kBarred;
      for (int c = 0; c < counters_; ++c) sums[c] += own.gain(view, other)[c];
    }
    monitor_.spend(20 + 10 * script_.folded.size());
    return kind_.color(stance, sums.data());
  }

  // Gives the states of a point their classes, by what `future` says of each. Returns one of each.
  template <class Future>
  std::vector<size_t> classify(size_t p, size_t columns, Future future) {
    Numbering<std::vector<int>> futures;
    std::vector<size_t> examples;
    std::vector<int> row(columns);
    for (size_t i = 0; i < reached_[p].size(); ++i) {
      for (size_t j = 0; j < columns; ++j) row[j] = future(i, j);
      monitor_.spend(60 + 6 * columns);
      bool is_dead = std::ranges::all_of(row, [](int to) { return to == kBarred; });
      classes_[p].push_back(is_dead ? kBarred : futures(row));
      if (futures.size() == std::ssize(examples)) continue;
      examples.push_back(i), points_[p].stances.push_back(int(state_at(p, i)[0]));
    }
    if (examples.empty()) points_[p].stances.push_back(0);
    points_[p].size = points_[p].length();
    return examples;
  }

  void merge() {
    classes_.resize(points_.size());
    size_t last = points_.size() - 1;
    auto color_of = [&](size_t i, size_t) { return final_color(state_at(last, i)); };
    for (size_t i : classify(last, 1, color_of)) points_[last].colors.push_back(color_of(i, 0));
    points_[last].colors.resize(points_[last].length(), kBarred);
    for (size_t p = points_.size(); p-- > 0;) {
      auto [_, left, right] = script_.operations[p];
      if (left == kNone) continue;
      Point& point = points_[p];
      auto future = [&](size_t i, size_t j) {
        int to = point.transitions[i * point.columns + j];
        return to == kBarred ? kBarred : classes_[p][to];
      };
      std::vector<size_t> rows = classify(left, point.columns, future), columns;
      if (point.right) {
        columns = classify(right, reached_[left].size(),
                           [&](size_t j, size_t i) { return future(i, j); });
      }
      size_t width = point.right ? point.right->length() : point.columns;
      std::vector<int> merged(point.left->length() * width, kBarred);
      for (size_t i = 0; i < rows.size(); ++i) {
        for (size_t j = 0; j < (point.right ? columns.size() : width); ++j) {
          merged[i * width + j] = future(rows[i], point.right ? columns[j] : j);
        }
      }
      point.links = std::max<double>(1, std::ssize(merged) - std::ranges::count(merged, kBarred));
      point.transitions = std::move(merged), point.columns = width;
      owner_.bytes_ +=
          sizeof(Point) + sizeof(int) * (point.transitions.size() + point.stances.size());
    }
  }

  // The links that the other operand of a union has made count as further ones.
  void find_reach() {
    std::vector<std::vector<Word>> made;
    auto for_transitions = [&](size_t p, auto visit) {
      auto [type, left, right] = script_.operations[p];
      const Point& point = points_[p];
      for (size_t at = 0; at < point.transitions.size(); ++at) {
        size_t i = at / point.columns, j = at % point.columns;
        if (point.transitions[at] == kBarred) continue;
        visit(left, i, right, j, point.transitions[at],
              point.right ? made[right][j] : owner_.types_[type].links[j]);
      }
      monitor_.spend(20 + 4 * point.transitions.size());
    };
    for (size_t p = 0; p < points_.size(); ++p) {
      points_[p].reach.resize(points_[p].length()), made.emplace_back(points_[p].length());
      for_transitions(p, [&](int left, size_t i, int, size_t, int to, Word links) {
        made[p][to] |= made[left][i] | links;
      });
    }
    for (size_t p = points_.size(); p-- > 0;) {
      for_transitions(p, [&](int left, size_t i, int right, size_t j, int to, Word links) {
        points_[left].reach[i] |= points_[p].reach[to] | links;
        if (right != kNone) points_[right].reach[j] |= points_[p].reach[to] | made[left][i];
      });
    }
  }

  const Network& network_;
  Automata& owner_;
  const Script& script_;
  const NodeKind& kind_;
  int counters_;
  Budget budget_;
  Monitor& monitor_;
  std::vector<Point> points_;
  std::vector<int> stances_;
  std::vector<Bounds> bounds_;
  Bounds total_, gains_;
  std::vector<std::pair<Sum, Sum>> windows_;
  std::deque<KeySet> reached_;
  std::deque<Buffer> charges_;  // They stand in for the transitions in the budget.
  std::vector<std::vector<int>> classes_;
};

Automata::Automata(const Network& network, const Stances& allowed, const Plan& plan, bool forecast,
                   size_t memory, Monitor& monitor)
    : plan_(plan), of_node_(network.size()), hubs_(plan.size()) {
  std::vector<std::vector<Operation>> scripts(network.size());
  std::vector<bool> is_joined(network.ends.size() / 2);
  Type type;
  auto type_of = [&](Port port) {
    type.side = port.side, offered_views(network, allowed, port, type.offered);
    type.links.assign(network.subgraphs.empty() ? 0 : type.offered.size(), 0);
    for_each_bit(network.links[port.edge], [&](int subgraph) {
      auto theirs = network.own(allowed, port.other);
      for (int s = 0; s < std::ssize(theirs); ++s) {
        if (!theirs[s] || network.role(subgraph, port.other, s) == kAbsent) continue;
        type.links[network.sides[port.side ^ 1].view_of[s]] |= Word{1} << subgraph;
      }
    });
    return types_(type);
  };
  auto make = [&](int node, Operation operation) {
    scripts[node].push_back(operation);
    return int(scripts[node].size()) - 1;
  };
  auto held = [&](int step, int node) {
    if (!plan.holds(step, node)) return kNone;
    return terminals_[plan[step].first_terminal + plan.place(step, node)];
  };
  auto begun = [&](int node, int point) {
    return point == kNone ? make(node, {0, kNone, kNone}) : point;
  };
  auto cross = [&](int node, int other, int point) {
    const Port& port = *network.port(node, other);
    is_joined[port.edge] = true;
    return make(node, {type_of(port), begun(node, point), kNone});
  };

  for (int step = 0; step < plan.size(); ++step) {
    const Plan::Step& info = plan[step];
    int hub = hub_of(plan, step);
    if (hub != kNone) {
      hubs_[step] = begun(hub, held(info.left, hub));
      for (Join join : plan.joins(step)) hubs_[step] = cross(hub, ~join.second, hubs_[step]);
    }
    for (int node : plan.terminals(step)) {
      int left = held(info.left, node), right = held(info.right, node),
          point = std::max(left, right);
      if (left != kNone && right != kNone) point = make(node, {0, left, right});
      if (std::ranges::count(plan.joins(step), Join{~hub, ~node})) point = cross(node, hub, point);
      terminals_.push_back(node == hub ? hubs_[step] : point);
    }
    monitor.spend(200 + 20 * info.terminals + 150 * info.joins);
    if (info.vertex == kNone) continue;

    auto own = network.own(allowed, hub);
    Script script{
        network.kind_of[hub], domains_({own.begin(), own.end()}), std::move(scripts[hub]), {}};
    for (Port port : network.ports(hub)) {
      if (!is_joined[port.edge]) script.folded.push_back(type_of(port)), monitor.spend(60);
    }
    std::ranges::sort(script.folded);
    auto [place, is_new] = made_.try_emplace(std::move(script));
    if (is_new) {
      monitor.spend(1500 * place->first.operations.size());
      size_t room = memory - std::min(memory, bytes_);
      place->second = Compiler(network, *this, place->first, room, monitor).run(forecast);
    }
    of_node_[hub] = &place->second;
  }
}

const Point& Automata::at(int step, int node) const {
  return (*of_node_[node])[terminals_[plan_[step].first_terminal + plan_.place(step, node)]];
}

std::vector<const Point*> Automata::of_hub(int step) const {
  std::vector<const Point*> points{&(*of_node_[hub_of(plan_, step)])[hubs_[step]]};
  while (points.size() <= plan_.joins(step).size()) points.push_back(points.back()->left);
  std::ranges::reverse(points);
  return points;
}

}  // namespace cw
