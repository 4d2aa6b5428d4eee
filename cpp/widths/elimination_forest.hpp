#pragma once

#include <utility>
#include <vector>

#include "graphs/graph.hpp"

namespace cw {

// The elimination forest of the order 0..n-1: the subtree of v is its component among the vertices
// 0..v, so all its other neighbours are ancestors. Roots have the parent n.
inline std::vector<int> elimination_forest(const Graph& graph) {
  int n = graph.size();
  std::vector<int> parent(n, n), shortcut(n, n);
  for (int v = 0; v < n; ++v) {
    for (int u : graph[v]) {
      while (u < v) {
        int above = std::exchange(shortcut[u], v);
        if (above == n) parent[u] = v;
        u = above;
      }
    }
  }
  return parent;
}

}  // namespace cw
