// model/constraints/cut_costs.py explains the inequalities.
#include <algorithm>
#include <cmath>
#include <queue>
#include <set>

#include "model/constraints/cuts.hpp"

namespace cw {
namespace {

// A row must be broken by this much. Each edge adds the second to a path, so short cycles win.
constexpr double kViolation = 1e-3, kPerEdge = 1e-6;

// Each edge of a cycle comes as twice its column, plus 1 if it is in the odd set.
void add_cycle(std::vector<int> edges, std::set<std::vector<int>>& seen, Inequalities& rows) {
  std::ranges::sort(edges);
  auto same_edge = [](int a, int b) { return a / 2 == b / 2; };
  if (std::ranges::adjacent_find(edges, same_edge) != edges.end()) return;
  if (!seen.insert(edges).second) return;
  int odd = 0;
  for (int edge : edges) rows.add(edge / 2, edge % 2 ? -1 : 1), odd += edge % 2;
  rows.end_row(1 - odd);
}

// For each edge, the triangle on it that is broken most.
void add_triangles(const Graph& graph, const std::vector<double>& x,
                   std::set<std::vector<int>>& seen, Inequalities& rows, Monitor& monitor) {
  std::vector<int> edge_to(graph.size(), -1);
  for (int u = 0; u < graph.size(); ++u) {
    for (int i = 0; i < graph.degree(u); ++i) edge_to[graph[u][i]] = graph.kind(u, i);
    for (int v : graph[u]) {
      if (std::pair{graph.degree(v), v} > std::pair{graph.degree(u), u}) continue;
      std::vector<int> best;
      double least = 1 - kViolation;
      for (int i = 0, a = edge_to[v]; i < graph.degree(v); ++i) {
        int b = graph.kind(v, i), c = edge_to[graph[v][i]];
        if (c < 0) continue;
        for (int odd : {1, 2, 4, 7}) {
          double length = (odd & 1 ? 1 - x[a] : x[a]) + (odd & 2 ? 1 - x[b] : x[b]) +
                          (odd & 4 ? 1 - x[c] : x[c]);
          if (length >= least) continue;
          least = length - 1e-9;
          best = {2 * a + (odd & 1), 2 * b + (odd >> 1 & 1), 2 * c + (odd >> 2)};
        }
      }
      if (!best.empty()) add_cycle(best, seen, rows);
      monitor.spend(10 + 4 * graph.degree(v));
    }
    for (int v : graph[u]) edge_to[v] = -1;
  }
}

}  // namespace

// Node 2v + p stands for v, reached through a number of odd edges that has the parity p. A broken
// cycle through v is a path shorter than 1 between its two nodes. Both halves start at the root.
Inequalities odd_cycles(const Graph& graph, const std::vector<double>& x, Monitor& monitor) {
  Inequalities rows;
  std::set<std::vector<int>> seen;
  add_triangles(graph, x, seen, rows, monitor);
  if (std::ssize(rows.least) >= graph.size()) return rows;
  std::vector<double> far(2 * graph.size(), INFINITY);
  std::vector<int> before(far.size()), through(far.size()), reached;
  for (int root = 0; root < graph.size(); ++root) {
    std::priority_queue<std::pair<double, int>> queue;
    double shortest = 1 - kViolation;
    int middle = -1;
    reached.assign(1, 2 * root);
    for (queue.push({far[2 * root] = 0, 2 * root}); !queue.empty();) {
      auto [negated, node] = queue.top();
      queue.pop();
      if (-negated > far[node]) continue;
      if (2 * far[node] >= shortest) break;
      monitor.spend(40 + 6 * graph.degree(node / 2));
      for (int v = node / 2, i = 0; i < graph.degree(v); ++i) {
        for (int odd : {0, 1}) {
          int edge = graph.kind(v, i), next = 2 * graph[v][i] + (node % 2 ^ odd);
          double length = far[node] + std::max(odd ? 1 - x[edge] : x[edge], 0.0) + kPerEdge;
          if (length >= std::min(far[next], shortest)) continue;
          if (std::isinf(far[next])) reached.push_back(next);
          far[next] = length, before[next] = node, through[next] = 2 * edge + odd;
          queue.push({-length, next});
          if (length + far[next ^ 1] < shortest) shortest = length + far[next ^ 1], middle = next;
        }
      }
    }
    if (middle >= 0) {
      // What the two halves share at the root is no part of the cycle.
      std::vector<int> edges, other;
      for (int at = middle; at != 2 * root; at = before[at]) edges.push_back(through[at]);
      for (int at = middle ^ 1; at != 2 * root; at = before[at]) other.push_back(through[at]);
      while (!edges.empty() && !other.empty() && edges.back() == other.back()) {
        edges.pop_back(), other.pop_back();
      }
      edges.insert(edges.end(), other.begin(), other.end());
      add_cycle(edges, seen, rows);
    }
    for (int node : reached) far[node] = INFINITY;
  }
  return rows;
}

}  // namespace cw
