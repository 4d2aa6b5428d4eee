// A graph so small that a set of its vertices is a few bits.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "graphs/graph.hpp"
#include "runtime/bits.hpp"

namespace cw {

using VertexSet = uint32_t;

struct SmallGraph {
  static constexpr int kMostVertices = 16;

  VertexSet all() const { return (VertexSet{1} << size) - 1; }
  bool has_edge(int u, int v) const { return around[u] >> v & 1; }
  void add_edge(int u, int v) { around[u] |= 1 << v, around[v] |= 1 << u; }
  std::vector<Edge> edges() const;
  // The number of components of the subgraph on these vertices.
  int components(VertexSet within) const;

  int size = 0;
  std::array<uint16_t, kMostVertices> around{};
};

// Graphs that follow each other in a file.
struct SmallGraphs {
  // Reads lines of graph6 for as long as they are well-formed and hold a small graph.
  explicit SmallGraphs(std::string_view text);

  std::vector<SmallGraph> graphs;
  size_t letters = 0;  // How much of the text they take.
};

}  // namespace cw
