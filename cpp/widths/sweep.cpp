#include <tuple>

#include "runtime/random.hpp"
#include "runtime/sorting.hpp"
#include "widths/orders.hpp"

namespace cw {
namespace {

// A vertex as far from `start` as any. `seen` is all false before and after.
int far_from(const Graph& graph, int start, std::vector<bool>& seen) {
  std::vector<int> queue{start};
  seen[start] = true;
  for (size_t i = 0; i < queue.size(); ++i) {
    for (int w : graph[queue[i]]) {
      if (!seen[w]) seen[w] = true, queue.push_back(w);
    }
  }
  for (int v : queue) seen[v] = false;
  return queue.back();
}

}  // namespace

Order sweep_order(const Graph& graph, uint64_t seed, Monitor& monitor) {
  int n = graph.size(), clock = 0;
  std::vector<int> unreached(n), reached_at(n, -1);
  std::vector<bool> done(n), seen(n);
  for (int v = 0; v < n; ++v) unreached[v] = graph.degree(v);
  MinQueue<std::tuple<int, int, int>> queue;
  auto reach = [&](int v) {
    reached_at[v] = clock++;
    queue.emplace(unreached[v], reached_at[v], v);
    for (int w : graph[v]) {
      --unreached[w];
      if (reached_at[w] >= 0 && !done[w]) queue.emplace(unreached[w], reached_at[w], w);
    }
    monitor.spend(50 + 40 * graph.degree(v));
  };
  Order order;
  for (int i = 0, offset = Random(seed).below(n); i < n; ++i) {
    if (done[(i + offset) % n]) continue;
    for (reach(far_from(graph, (i + offset) % n, seen)); !queue.empty();) {
      int v = std::get<2>(queue.top());
      queue.pop();
      if (done[v]) continue;
      done[v] = true;
      order.push_back(v);
      for (int w : graph[v]) {
        if (reached_at[w] < 0) reach(w);
      }
    }
  }
  return order;
}

}  // namespace cw
