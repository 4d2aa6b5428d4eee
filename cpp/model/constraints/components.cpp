// If marked vertices lie in different components once a set is taken out, then that set has a
// present vertex or there are so many components. The sets are the borders of the components that
// the vertices above some level make, less what leads nowhere (Fischetti et al. 2017).
#include <algorithm>

#include "model/constraints/cuts.hpp"

namespace cw {
namespace {

constexpr double kTolerance = 1e-4;
constexpr size_t kMostComponents = 40;

}  // namespace

Inequalities components_apart(const Graph& graph, const std::vector<double>& present,
                              const std::vector<double>& marked, int most, Monitor& monitor) {
  int n = graph.size();
  Inequalities rows;
  std::vector<int> queue, component, best;
  std::vector<int8_t> state;
  enum { kFree, kInside, kBorder, kReached };
  auto flood = [&](int root, auto enters) {
    queue.assign(1, root);
    for (size_t i = 0; i < queue.size(); ++i) {
      for (int w : graph[queue[i]]) {
        if (enters(w)) queue.push_back(w);
      }
      monitor.spend(10 + 4 * graph.degree(queue[i]));
    }
  };
  // Marks the component of a vertex, and its border.
  auto enclose = [&](int root) {
    state[root] = kInside;
    flood(root, [&](int w) {
      if (state[w] != kFree) return false;
      return (state[w] = component[w] == component[root] ? kInside : kBorder) == kInside;
    });
  };
  auto add_row = [&](std::span<const int> apart, int8_t between) {
    double sum = 0;
    for (int v : apart) sum -= marked[v];
    auto separates = [&](int v) { return state[v] == between; };
    for (int v = 0; v < n; ++v) sum += separates(v) ? present[v] : 0;
    if (sum >= -most - kTolerance) return;
    for (int v = 0; v < n; ++v) {
      if (separates(v)) rows.add(v, 1);
    }
    for (int v : apart) rows.add(n + v, -1);
    rows.end_row(-most);
  };
  size_t last = 0;
  for (double level : {kTolerance, 0.2, 0.4, 0.6, 0.8, 1 - kTolerance}) {
    size_t above = std::ranges::count_if(present, [&](double own) { return own > level; });
    if (std::exchange(last, above) == above) continue;
    component.assign(n, -1), best.clear();
    for (int v = 0; v < n; ++v) {
      if (present[v] <= level || component[v] >= 0) continue;
      component[v] = v;
      flood(v, [&](int w) { return present[w] > level && std::exchange(component[w], v) < 0; });
      int top = std::ranges::max(queue, {}, [&](int w) { return marked[w]; });
      if (marked[top] > kTolerance) best.push_back(top);
    }
    if (std::ssize(best) <= most) continue;
    std::ranges::stable_sort(best, {}, [&](int v) { return -marked[v]; });
    if (most != 1) {
      state.assign(n, kFree), best.resize(most + 1);
      for (int v : std::span(best).subspan(1)) enclose(v);
      add_row(best, kBorder);
      continue;
    }
    for (size_t i = 0; i < std::min(best.size(), kMostComponents); ++i) {
      int pair[] = {best[i], best[!i]};
      state.assign(n, kFree), enclose(pair[0]), state[pair[1]] = kInside;
      flood(pair[1], [&](int w) {
        if (state[w] == kBorder) state[w] = kReached;
        return state[w] == kFree && (state[w] = kInside);
      });
      add_row(pair, kReached);
    }
  }
  return rows;
}

}  // namespace cw
