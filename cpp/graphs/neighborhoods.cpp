#include "graphs/neighborhoods.hpp"

#include <algorithm>
#include <numeric>

namespace cw {

std::pair<int, std::vector<int>> minimal_neighborhoods(const Graph& graph, bool closed,
                                                       Monitor& monitor) {
  int n = graph.size(), count = 0;
  Order by_degree(n);
  std::iota(by_degree.begin(), by_degree.end(), 0);
  std::ranges::stable_sort(by_degree, {}, [&](int v) { return graph.degree(v); });
  // Each neighbourhood that is kept is listed at its first member of least degree.
  std::vector<Order> listed(n), holding(n);
  std::vector<int> marked_by(n, -1);
  for (int v : by_degree) {
    Order members(graph[v].begin(), graph[v].end());
    if (closed) members.push_back(v);
    for (int w : members) marked_by[w] = v;
    auto is_marked = [&](int w) { return marked_by[w] == v; };
    auto is_inside = [&](int u) {
      monitor.spend(10);
      return (!closed || is_marked(u)) && std::ranges::all_of(graph[u], is_marked);
    };
    monitor.spend(50 + 4 * members.size());
    auto lists_one = [&](int w) { return std::ranges::any_of(listed[w], is_inside); };
    if (std::ranges::any_of(members, lists_one)) continue;
    for (int w : members) holding[w].push_back(n + count);
    ++count;
    if (members.empty()) continue;
    listed[std::ranges::min(members, {}, [&](int w) { return graph.degree(w); })].push_back(v);
  }
  std::vector<int> ends;
  for (int v = 0; v < n; ++v) {
    for (int neighborhood : holding[v]) ends.insert(ends.end(), {v, neighborhood});
  }
  return {count, ends};
}

}  // namespace cw
