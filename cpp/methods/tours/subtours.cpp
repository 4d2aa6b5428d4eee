// Small cuts by contraction (Nagamochi and Ibaraki 1992; Padberg and Rinaldi 1990).
#include <algorithm>
#include <queue>

#include "methods/tours/dominoes.hpp"
#include "runtime/disjoint_sets.hpp"

namespace cw {

std::vector<VertexList> subtours(const Support& support, Random& random, Monitor& monitor) {
  constexpr double kEnough = 2 - 1e-4;
  std::vector<VertexList> found, members(support.vertices);
  for (int v = 0; v < support.vertices; ++v) members[v] = {v};
  for (auto links = support.links; members.size() > 1;) {
    int n = int(members.size());
    monitor.spend(40 * (n + links.size()));
    std::vector<std::vector<std::pair<int, double>>> around(n);
    std::vector<double> degree(n), attached(n);
    for (auto [u, v, x] : links) {
      around[u].push_back({v, x}), around[v].push_back({u, x}), degree[u] += x, degree[v] += x;
    }
    for (int v = 0; v < n; ++v) {
      if (degree[v] < kEnough) found.push_back(members[v]);
    }
    DisjointSets merged(n);
    // Where an edge has half of what a vertex has, some smallest cut leaves the two together.
    std::vector<char> done(n);
    bool is_shrunk = false;
    for (auto [u, v, x] : links) {
      if (done[u] || done[v] || 2 * x < std::max(degree[u], degree[v]) - 1e-6) continue;
      merged.unite(u, v), done[u] = done[v] = is_shrunk = true;
    }
    if (!is_shrunk) {
      // The vertex that is attached most to those before it comes next.
      std::priority_queue<std::pair<double, int>> queue;
      for (int v = 0, first = random.below(n); v < n; ++v) queue.emplace(v == first ? 0 : -1, v);
      VertexList order;
      double cut = 0, least = kEnough;
      size_t smallest = 0;
      while (std::ssize(order) < n) {
        int v = queue.top().second;
        queue.pop();
        if (std::exchange(done[v], true)) continue;
        order.push_back(v), cut += degree[v] - 2 * attached[v];
        if (cut < least && std::ssize(order) < n) least = cut, smallest = order.size();
        for (auto [w, x] : around[v]) {
          if (done[w]) continue;
          queue.emplace(attached[w] += x, w);
          if (attached[w] >= kEnough) merged.unite(v, w);
        }
      }
      merged.unite(order[n - 2], order[n - 1]);
      if (smallest) found.emplace_back();
      for (int v : std::span(order).first(smallest))
        found.back().insert(found.back().end(), members[v].begin(), members[v].end());
    }

    std::vector<int> number(n, -1);
    std::vector<VertexList> groups;
    for (int v = 0; v < n; ++v) {
      int& own = number[merged.find(v)];
      if (own < 0) own = int(groups.size()), groups.emplace_back();
      if (members[v].size() > groups[own].size()) std::swap(members[v], groups[own]);
      groups[own].insert(groups[own].end(), members[v].begin(), members[v].end());
    }
    links = contracted(links, [&](int v) { return number[merged.find(v)]; });
    members = std::move(groups);
  }
  return found;
}

}  // namespace cw
