#include "tables/programs/edge_moves.hpp"

#include <stdexcept>

#include "runtime/disjoint_sets.hpp"
#include "tables/plans/wiring.hpp"

namespace cw {
namespace {

struct Ends {
  std::vector<int> vertex, partner;
  // Pairs of ends that were free in one group, in the order of the steps.
  std::vector<std::pair<int, int>> alike;

  int add(int v) {
    vertex.push_back(v);
    partner.push_back(kNone);
    return static_cast<int>(vertex.size()) - 1;
  }
};

int take_last(std::vector<int>& list) {
  if (list.empty()) throw std::logic_error("a group lacks an end");
  int end = list.back();
  list.pop_back();
  return end;
}

Ends replay(const Plan& plan, const std::vector<Move>& moves, Monitor& monitor) {
  Ends ends;
  Wiring wiring;
  std::vector<std::vector<std::vector<int>>> free(plan.size());
  std::vector<std::vector<int>> held;
  for (int step = 0; step < plan.size(); ++step) {
    const Move& move = moves[step];
    wiring.connect(plan, step);
    monitor.spend(200 + 30 * wiring.slots());
    held.clear();
    for (int operand : {plan[step].left, plan[step].right}) {
      if (operand == kNone) continue;
      for (auto& list : std::exchange(free[operand], {})) held.push_back(std::move(list));
    }
    held.resize(wiring.slots());
    auto take = [&](int slot) {
      return wiring.is_group(slot) ? take_last(held[slot]) : ends.add(wiring.vertex(slot));
    };
    for (auto [join, count] : move.edges) {
      for (int i = 0; i < count; ++i) {
        int a = take(wiring.joins[join].first), b = take(wiring.joins[join].second);
        ends.partner[a] = b, ends.partner[b] = a;
      }
    }
    for (int i = 0; i < move.ends; ++i) held[wiring.closing].push_back(take(wiring.closing));

    free[step].resize(plan.groups(step));
    auto gather = [&](std::vector<int>& list, int group) {
      auto& whole = free[step][group];
      if (list.size() > whole.size()) list.swap(whole);
      if (!list.empty()) ends.alike.emplace_back(list[0], whole[0]);
      whole.insert(whole.end(), list.begin(), list.end());
    };
    if (wiring.split != kNone) {
      std::vector<int> staying;
      while (std::ssize(held[wiring.split]) > move.moved) staying.push_back(take(wiring.split));
      gather(staying, wiring.split_from);
    }
    for (int slot = 0; slot < wiring.slots(); ++slot) {
      if (!held[slot].empty()) gather(held[slot], wiring.target[slot]);
    }
  }
  return ends;
}

}  // namespace

std::vector<Edge> edges_of(const Plan& plan, const std::vector<Move>& moves, Monitor& monitor) {
  Ends ends = replay(plan, moves, monitor);
  std::vector<Edge> edges;
  for (int end = 0; end < std::ssize(ends.vertex); ++end) {
    if (ends.partner[end] > end) {
      edges.emplace_back(ends.vertex[end], ends.vertex[ends.partner[end]]);
    }
  }
  return edges;
}

// Two ends that were free in one group may trade partners, and if they lie on two cycles, that
// makes them one. Later groups go first: a trade keeps each edge within a join above that group,
// and so above all the groups that are still to come.
Order cycle_of(const Plan& plan, const std::vector<Move>& moves, Monitor& monitor) {
  auto [vertex, partner, alike] = replay(plan, moves, monitor);
  int n = plan.vertices();
  if (std::ssize(vertex) != 2 * n) throw std::logic_error("a vertex does not have two ends");
  DisjointSets cycles(n);
  std::vector<int> both(n);  // The exclusive or of the two ends of each vertex.
  for (int end = 0; end < 2 * n; ++end) {
    cycles.unite(vertex[end], vertex.at(partner[end]));
    both[vertex[end]] ^= end;
  }
  for (size_t i = alike.size(); i-- > 0;) {
    auto [a, b] = alike[i];
    if (!cycles.unite(vertex[a], vertex[b])) continue;
    std::swap(partner[a], partner[b]);
    partner[partner[a]] = a, partner[partner[b]] = b;
  }
  Order cycle;
  for (int end = 0; std::ssize(cycle) < n; end = both[vertex[partner[end]]] ^ partner[end]) {
    cycle.push_back(vertex[end]);
  }
  return cycle;
}

}  // namespace cw
