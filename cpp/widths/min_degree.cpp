#include <algorithm>
#include <tuple>

#include "runtime/random.hpp"
#include "runtime/sorting.hpp"
#include "tables/key_set.hpp"
#include "widths/orders.hpp"

namespace cw {

// A graph that needs more new edges than this, and one for each vertex, is too wide for its size.
constexpr size_t kMostFill = 2'000'000;

Order min_degree_order(const Graph& graph, int max_degree, uint64_t seed, Monitor& monitor) {
  int n = graph.size();
  Random random(seed);
  // Eliminated vertices stay in these lists until their holder's turn, so a hub costs nothing.
  std::vector<std::vector<int>> filled(n);
  Budget unlimited(~size_t{0});
  KeySet fill(unlimited, 1, 0);
  std::vector<int> degree(n), around;
  std::vector<bool> gone(n);
  MinQueue<std::tuple<int, uint32_t, int>> queue;
  auto enqueue = [&](int v) { queue.emplace(degree[v], random.next() >> 32, v); };
  for (int v = 0; v < n; ++v) degree[v] = graph.degree(v), enqueue(v);

  Order order;
  for (; !queue.empty(); monitor.spend(60)) {
    auto [listed, tie, v] = queue.top();
    queue.pop();
    if (gone[v] || listed != degree[v]) continue;
    gone[v] = true;
    order.push_back(v);
    if (listed > max_degree || fill.size() > kMostFill + n) continue;
    around = std::move(filled[v]);
    around.insert(around.end(), graph[v].begin(), graph[v].end());
    std::erase_if(around, [&](int w) { return gone[w]; });
    std::ranges::sort(around);
    for (size_t i = 0; i < around.size(); ++i) {
      for (size_t j = 0; j < i; ++j) {
        int a = around[i], b = around[j];
        Word key = Word(a) << 32 | b;
        size_t known = fill.size();
        if (graph.has_edge(a, b) || fill.insert(&key) < known) continue;
        filled[a].push_back(b), ++degree[a];
        filled[b].push_back(a), ++degree[b];
      }
    }
    for (int w : around) --degree[w], enqueue(w);
    monitor.spend(15 * around.size() * around.size());
  }
  return order;
}

}  // namespace cw
