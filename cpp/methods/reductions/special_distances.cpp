#include "methods/reductions/tree_edges.hpp"
#include "runtime/sorting.hpp"

namespace cw {
namespace {

// For each vertex: the terminals and the vertices that are kept.
constexpr size_t kTerminals = 3, kVertices = 20;
constexpr int kMostScanned = 30;

}  // namespace

SpecialDistances::SpecialDistances(const Graph& graph, const std::vector<Int128>& weights,
                                   const std::vector<int>& terminals, Monitor& monitor)
    : terminals_near_(graph.size()), vertices_near_(graph.size()) {
  MinQueue<std::tuple<Int128, int, int>> queue;
  auto takes = [](const std::vector<Near>& known, int v, size_t most) {
    return known.size() < most && !std::ranges::count(known, v, &Near::vertex);
  };
  for (int t : terminals) queue.emplace(0, t, t);
  while (!queue.empty()) {
    auto [distance, v, t] = queue.top();
    if (queue.pop(); !takes(terminals_near_[v], t, kTerminals)) continue;
    terminals_near_[v].push_back({distance, t}), monitor.spend(40 * graph.degree(v));
    for (int i = 0; i < graph.degree(v); ++i) {
      if (takes(terminals_near_[graph[v][i]], t, kTerminals))
        queue.emplace(distance + weights[graph.kind(v, i)], graph[v][i], t);
    }
  }
  for (int source = 0; source < graph.size(); ++source) {
    auto& near = vertices_near_[source];
    for (queue = {}, queue.emplace(0, source, 0); !queue.empty() && near.size() < kVertices;) {
      auto [distance, v, _] = queue.top();
      if (queue.pop(); !takes(near, v, kVertices)) continue;
      int scanned = std::min(graph.degree(v), kMostScanned);
      near.push_back({distance, v}), monitor.spend(20 * scanned);
      for (int i = 0; i < scanned; ++i)
        queue.emplace(distance + weights[graph.kind(v, i)], graph[v][i], 0);
    }
  }
  // The edges between the regions of two terminals hold a lightest tree on them (Mehlhorn 1988).
  std::vector<std::vector<Near>> links(graph.size());
  for (int v = 0; v < graph.size(); ++v) {
    for (int i = 0; i < graph.degree(v); ++i) {
      auto own = terminals_near_[v].at(0), other = terminals_near_[graph[v][i]].at(0);
      if (own.vertex != other.vertex)
        links[own.vertex].push_back(
            {own.distance + weights[graph.kind(v, i)] + other.distance, other.vertex});
    }
  }
  // An edge that weighs nothing may have put a terminal into the region of another.
  for (int t : terminals) {
    if (int owner = terminals_near_[t][0].vertex; owner != t)
      links[t].push_back({0, owner}), links[owner].push_back({0, t});
  }
  Order order;
  std::vector<Int128> reached_by(graph.size(), kFar);
  for (queue = {}, queue.emplace(0, terminals[0], 0); !queue.empty();) {
    auto [link, t, _] = queue.top();
    if (queue.pop(); reached_by[t] != kFar) continue;
    order.push_back(t), reached_by[t] = link;
    for (auto [distance, other] : links[t]) queue.emplace(distance, other, 0);
  }
  bottlenecks_ = Bottlenecks(order, reached_by);
}

Int128 SpecialDistances::between(int u, int v) const {
  Int128 least = kFar;
  for (auto [distance, w] : vertices_near_[u]) least = w == v ? distance : least;
  for (auto [from_u, s] : terminals_near_[u]) {
    for (auto [from_v, t] : terminals_near_[v]) {
      Int128 longest = std::max(from_u, from_v);
      if (longest < least && s != t) longest = std::max(longest, bottlenecks_.between(s, t));
      least = std::min(least, longest);
    }
  }
  return least;
}

}  // namespace cw
