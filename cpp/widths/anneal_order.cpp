// Sliding a vertex along the order changes only the prefixes that it passes, one for each place.
// So one slide prices all those places, and the vertex settles at one drawn by its price.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "runtime/random.hpp"
#include "widths/orders.hpp"
#include "widths/prefix.hpp"

namespace cw {

Order anneal_order(const Graph& graph, Order order, bool by_classes,
                   const std::vector<double>& ranges, double base, double heat, uint64_t work,
                   uint64_t seed, Monitor& monitor) {
  int n = graph.size(), length = 0;
  if (n < 3) return order;
  uint64_t start = monitor.work();
  Random random(seed);
  Prefix prefix(graph, monitor);
  auto price = [&] {
    if (!ranges.empty()) return prefix.counter_states(ranges);
    auto [groups, classes] = prefix.count(!by_classes);
    // The classes break ties: a set that is a union of others is one vertex from being a group.
    return std::pow(base, std::min(groups + 0.1 * (classes - groups), 600 / std::log(base)));
  };
  auto seek = [&](int target) {
    while (length < target) prefix.toggle(order[length++]);
    while (length > target) prefix.toggle(order[--length]);
  };
  std::vector<double> cost(n + 1), slid;  // cost[i] is the price of the first i vertices.
  for (int i = 1; i < n; ++i) seek(i), cost[i] = price();
  double total = std::accumulate(cost.begin(), cost.end(), 0.0), least = total;
  Order best = order;

  for (int from = 0; monitor.work() - start < work; from = (from + 1) % n) {
    double cooled = 1 - double(monitor.work() - start) / double(work);
    double temperature = heat * cooled * total / n;
    int direction = random.below(2) ? 1 : -1, v = order[from];
    int reach = std::min(direction > 0 ? n - 1 - from : from,
                         static_cast<int>(4 * std::pow(n / 4.0, std::pow(random.fraction(), 2))));
    // Going right, the prefixes passed lose v and gain the next vertex; going left, the reverse.
    seek(direction > 0 ? from : from + 1);
    auto changed = [&](int places) { return direction > 0 ? from + places : from + 1 - places; };
    auto noise = [&] { return temperature * std::log(-std::log(random.fraction() * 0.999999)); };
    double change = 0, chosen_price = noise();
    int chosen = 0, passed = 0;
    slid.clear();
    while (passed < reach && change < 30 * temperature + total / n) {
      prefix.toggle(order[from + direction * ++passed]);
      slid.push_back(price());
      change += slid.back() - cost[changed(passed)];
      if (double drawn = change + noise(); drawn < chosen_price) {
        chosen_price = drawn, chosen = passed;
      }
    }
    for (int i = 1; i <= passed; ++i) prefix.toggle(order[from + direction * i]);
    monitor.spend(100 + 60 * passed);
    if (chosen == 0) continue;
    for (int i = 1; i <= chosen; ++i) {
      order[from + direction * (i - 1)] = order[from + direction * i];
      cost[changed(i)] = slid[i - 1];
    }
    order[from + direction * chosen] = v;
    total = std::accumulate(cost.begin(), cost.end(), 0.0);
    monitor.spend(n);
    if (total < least) least = total, best = order;
  }
  return best;
}

}  // namespace cw
