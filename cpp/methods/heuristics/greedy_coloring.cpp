#include <algorithm>

#include "methods/heuristics/heuristics.hpp"

namespace cw {

std::vector<int> color_greedily(const Graph& graph, std::vector<int> coloring, const Order& order) {
  std::vector<bool> taken;
  for (int v : order) {
    taken.assign(graph.degree(v) + 1, false);
    for (int w : graph[v]) {
      if (coloring[w] >= 0 && coloring[w] <= graph.degree(v)) taken[coloring[w]] = true;
    }
    coloring[v] = int(std::ranges::find(taken, false) - taken.begin());
  }
  return coloring;
}

}  // namespace cw
