#include "graphs/obstacles.hpp"

#include <algorithm>

namespace cw {

// A vertex is one if no edge leads from the subtree of one of its children to above it.
int find_cut_vertex(const Graph& graph) {
  std::vector<int> depth(graph.size(), -1), highest(graph.size()), next(graph.size()), path{0};
  depth[0] = 0;
  for (int reached = 1; !path.empty();) {
    int v = path.back();
    if (next[v] < graph.degree(v)) {
      int w = graph[v][next[v]++];
      if (depth[w] < 0) highest[w] = depth[w] = depth[v] + 1, path.push_back(w), ++reached;
      highest[v] = std::min(highest[v], depth[w]);
      continue;
    }
    path.pop_back();
    if (path.empty()) break;
    int parent = path.back();
    if (parent == 0 ? reached < graph.size() : highest[v] >= depth[parent]) return parent;
    highest[parent] = std::min(highest[parent], highest[v]);
  }
  return -1;
}

int count_first_side(const Graph& graph) {
  std::vector<int> side(graph.size(), -1), stack{0};
  for (side[0] = 0; !stack.empty();) {
    int v = stack.back();
    stack.pop_back();
    for (int w : graph[v]) {
      if (side[w] == side[v]) return -1;
      if (side[w] < 0) side[w] = 1 - side[v], stack.push_back(w);
    }
  }
  return static_cast<int>(std::ranges::count(side, 0));
}

}  // namespace cw
