#include "graphs/neighborhoods.hpp"

#include <algorithm>

#include "runtime/sorting.hpp"

namespace cw {

std::pair<int, std::vector<int>> minimal_neighborhoods(const Graph& graph, bool closed,
                                                       Monitor& monitor) {
  int n = graph.size(), count = 0;
  Order by_degree = order_by(n, [&](int v) { return graph.degree(v); });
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

std::optional<std::vector<int>> pairs_within(const Graph& graph, int radius, size_t most,
                                             Monitor& monitor) {
  std::vector<int> component = graph.components(), seen_by(graph.size(), -1), queue, ends;
  std::vector<size_t> sizes(graph.size());
  for (int own : component) ++sizes[own];
  for (int v = 0; v < graph.size(); ++v) {
    queue.assign(1, v), seen_by[v] = v;
    size_t next = 0, all = sizes[component[v]];
    for (int steps = 0; steps < radius && next < queue.size(); ++steps) {
      for (size_t end = queue.size(); next < end; ++next) {
        if (queue.size() == all) continue;
        monitor.spend(10 + 2 * graph.degree(queue[next]));
        for (int w : graph[queue[next]]) {
          if (seen_by[w] != v) seen_by[w] = v, queue.push_back(w);
        }
      }
    }
    monitor.spend(20 * queue.size());
    std::erase_if(queue, [&](int w) { return w <= v; });
    if (ends.size() / 2 + queue.size() > most) return {};
    std::ranges::sort(queue);
    for (int w : queue) ends.push_back(v), ends.push_back(w);
  }
  return ends;
}

}  // namespace cw
