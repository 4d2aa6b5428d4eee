#include "graphs/degeneracy.hpp"

#include <algorithm>

namespace cw {

Order degeneracy_order(const Graph& graph, Monitor& monitor) {
  std::vector<std::vector<int>> by_degree(graph.size());
  std::vector<int> degree(graph.size());
  for (int v = 0; v < graph.size(); ++v) by_degree[degree[v] = graph.degree(v)].push_back(v);
  Order order;
  for (int least = 0; std::ssize(order) < graph.size();) {
    while (by_degree[least].empty()) ++least;
    int v = by_degree[least].back();
    by_degree[least].pop_back();
    if (degree[v] != least) continue;
    order.push_back(v), degree[v] = -1;
    for (int w : graph[v]) {
      if (degree[w] > 0) by_degree[--degree[w]].push_back(w);
    }
    least = std::max(0, least - 1);
    monitor.spend(10 + 4 * graph.degree(v));
  }
  return order;
}

}  // namespace cw
