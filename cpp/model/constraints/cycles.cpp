// The rows of model/constraints/acyclic.py.
#include <algorithm>
#include <numeric>
#include <set>

#include "model/constraints/cuts.hpp"
#include "runtime/sorting.hpp"

namespace cw {
namespace {

constexpr double kTolerance = 1e-4;
// Among cycles that are equally far from having a removed vertex, the shorter wins by this.
constexpr double kPerVertex = 1e-7;
// The search for cycles stops after so many passes over the graph, once it has found any.
constexpr size_t kMostPasses = 200;

// Drops the vertices for which `weight` of their edges to the others is at most their `least`.
template <class Weight>
std::vector<int8_t> core(const Graph& graph, const std::vector<double>& least, Weight weight) {
  std::vector<int8_t> stays(graph.size(), true);
  std::vector<double> sums(graph.size());
  std::vector<int> dropped;
  for (int v = 0; v < graph.size(); ++v) {
    for (int w : graph[v]) sums[v] += weight(v, w);
    if (sums[v] <= least[v]) stays[v] = false, dropped.push_back(v);
  }
  for (size_t i = 0; i < dropped.size(); ++i) {
    for (int w : graph[dropped[i]]) {
      if (stays[w] && (sums[w] -= weight(dropped[i], w)) <= least[w]) {
        stays[w] = false, dropped.push_back(w);
      }
    }
  }
  return stays;
}

// Adds the row of the subgraph on these vertices that has the edges of positive weight, if x
// breaks it.
template <class Weight>
void add_if_dense(const Graph& graph, const std::vector<double>& x, std::span<const int> members,
                  std::vector<int8_t>& marks, Weight weight, Inequalities& rows) {
  for (int v : members) marks[v] = true;
  std::vector<int> degrees;
  double sum = 0;
  for (int v : members) {
    auto counts = [&](int w) { return marks[w] && weight(v, w) > 0; };
    degrees.push_back(int(std::ranges::count_if(graph[v], counts)));
    sum += (degrees.back() - 1) * x[v];
  }
  for (int v : members) marks[v] = false;
  int edges = std::reduce(degrees.begin(), degrees.end()) / 2,
      least = edges - int(members.size()) + 1;
  if (!edges || sum >= least - kTolerance) return;
  for (size_t i = 0; i < members.size(); ++i) {
    if (degrees[i] != 1) rows.add(members[i], degrees[i] - 1);
  }
  rows.end_row(least);
}

}  // namespace

// From each root, Dijkstra's search goes on until two of its branches meet.
Inequalities short_cycles(const Graph& graph, const std::vector<double>& x, Monitor& monitor) {
  int n = graph.size();
  auto is_left = [&](int v, int w) { return double(std::max(x[v], x[w]) < 1 - kTolerance); };
  std::vector<int8_t> stays = core(graph, std::vector(n, 1.5), is_left), is_used(n);
  std::vector<double> distance(n);
  std::vector<int> parent(n), depth(n), reached_from(n, -1), done_from(n, -1);
  std::set<std::vector<int>> found;
  size_t work = 0, most = kMostPasses * (n + 2 * graph.edges());
  for (int root = 0; root < n && (work < most || (found.empty() && work < 4 * most)); ++root) {
    if (!stays[root] || is_used[root]) continue;
    MinQueue<std::pair<double, int>> queue;
    queue.emplace(distance[root] = x[root] / 2, root), reached_from[root] = root, depth[root] = 0;
    std::vector<int> best;
    double least = 1 - kTolerance;
    size_t before = work;
    while (!queue.empty() && 2 * (queue.top().first - x[queue.top().second]) < least) {
      int v = queue.top().second;
      queue.pop();
      if (std::exchange(done_from[v], root) == root) continue;
      work += 8 + graph.degree(v);
      for (int w : graph[v]) {
        if (!stays[w] || (v != root && w == parent[v])) continue;
        if (double further = distance[v] + x[w] + kPerVertex; done_from[w] != root) {
          if (reached_from[w] == root && distance[w] <= further) continue;
          reached_from[w] = root, parent[w] = v, depth[w] = depth[v] + 1;
          queue.emplace(distance[w] = further, w);
        } else if (best.empty() || distance[v] + distance[w] < least) {
          std::vector<int> cycle;
          int a = v, b = w;
          while (a != b) {
            int& deeper = depth[a] > depth[b] ? a : b;
            cycle.push_back(deeper), deeper = parent[deeper];
          }
          cycle.push_back(a), work += cycle.size();
          double weight = 0;
          for (int u : cycle) weight += x[u] + kPerVertex;
          if (weight < least) least = weight, best = std::move(cycle);
        }
      }
    }
    monitor.spend(20 + 6 * (work - before));
    if (best.empty()) continue;
    for (int v : best) is_used[v] = true;
    std::ranges::sort(best), found.insert(std::move(best));
  }
  Inequalities rows;
  for (const std::vector<int>& cycle : found) {
    for (int v : cycle) rows.add(v, 1);
    rows.end_row(1);
  }
  return rows;
}

// A row is broken by as much as 1 plus the weights of its edges exceed 1 - x over its vertices. It
// tries the components of ever denser cores, and a clique from each vertex, which keeps at most
// two.
Inequalities dense_parts(const Graph& graph, const std::vector<double>& x, Monitor& monitor) {
  int n = graph.size();
  auto weight = [&](int v, int w) { return std::max(1 - x[v] - x[w] - 1e-9, 0.0); };
  Inequalities rows;
  std::vector<int8_t> marks(n);
  std::vector<int> members;
  size_t last = n + 1;
  for (double density = 1; last; density *= 1.25) {
    std::vector<double> least;
    for (double own : x) least.push_back(density * (1 - own) + 1e-6);
    std::vector<int8_t> stays = core(graph, least, weight);
    monitor.spend(20 * (n + 2 * graph.edges()));
    if (size_t size = std::ranges::count(stays, true); std::exchange(last, size) == size) continue;
    for (int root = 0; root < n; ++root) {
      if (!std::exchange(stays[root], false)) continue;
      members.assign(1, root);
      for (size_t i = 0; i < members.size(); ++i) {
        for (int w : graph[members[i]]) {
          if (weight(members[i], w) > 0 && std::exchange(stays[w], false)) members.push_back(w);
        }
      }
      add_if_dense(graph, x, members, marks, weight, rows);
    }
  }
  std::set<std::vector<int>> cliques;
  for (int v = 0; v < n; ++v) {
    if (x[v] > 1 - kTolerance || graph.degree(v) > 500) continue;
    std::vector<int> candidates(graph[v].begin(), graph[v].end());
    std::ranges::stable_sort(candidates, {}, [&](int w) { return x[w]; });
    double kept = 1 - x[v];
    members.assign(1, v);
    for (int w : candidates) {
      if (std::ranges::all_of(members, [&](int u) { return graph.has_edge(u, w); })) {
        members.push_back(w), kept += 1 - x[w];
      }
    }
    monitor.spend(50 + 30 * candidates.size());
    std::ranges::sort(members);
    if (members.size() < 4 || kept < 2 + kTolerance || !cliques.insert(members).second) continue;
    for (int w : members) rows.add(w, 1);
    rows.end_row(int(members.size()) - 2);
  }
  return rows;
}

}  // namespace cw
