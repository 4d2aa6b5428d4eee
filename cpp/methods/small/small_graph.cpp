#include "methods/small/small_graph.hpp"

#include <optional>

namespace cw {
namespace {

// src/cliquewidth/formats/graph6.py explains the format, and says what is wrong with other lines.
std::optional<SmallGraph> from_graph6(std::string_view line) {
  SmallGraph graph{line.empty() ? 0 : line[0] - '?'};
  int n = graph.size;
  if (n < 1 || n > SmallGraph::kMostVertices) return {};
  if (std::ssize(line) != 1 + (n * (n - 1) / 2 + 5) / 6) return {};
  int u = 0, v = 1;
  for (char letter : line.substr(1)) {
    if (letter < '?' || letter > '~') return {};
    for (int bit = 6; bit-- > 0;) {
      int present = (letter - '?') >> bit & 1;
      if (v == n) {
        if (present) return {};
        continue;
      }
      graph.around[u] |= present << v, graph.around[v] |= present << u;
      if (++u == v) u = 0, ++v;
    }
  }
  return graph;
}

}  // namespace

std::vector<Edge> SmallGraph::edges() const {
  std::vector<Edge> all;
  for (int u = 0; u < size; ++u) {
    for_each_bit(around[u] >> u << u, [&](int v) { all.emplace_back(u, v); });
  }
  return all;
}

int SmallGraph::components(VertexSet within) const {
  int count = 0;
  for (; within; ++count) {
    for (VertexSet front = within & -within; front;) {
      VertexSet next = 0;
      within &= ~front;
      for_each_bit(front, [&](int v) { next |= around[v]; });
      front = next & within;
    }
  }
  return count;
}

SmallGraphs::SmallGraphs(std::string_view text) {
  for (size_t end; (end = text.find('\n', letters)) != text.npos;) {
    auto graph = from_graph6(text.substr(letters, end - letters));
    if (!graph) return;
    graphs.push_back(*graph);
    letters = end + 1;
  }
}

}  // namespace cw
