// A simple undirected graph on the vertices 0..n-1.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cw {

using Edge = std::pair<int, int>;
using Order = std::vector<int>;

class Graph {
 public:
  Graph() = default;
  // Each edge is given once. With `kinds`, each has a kind, and two vertices are neighbours alike
  // of a third only if their edges to it are of one kind.
  Graph(int vertices, const std::vector<Edge>& edges, std::span<const int> kinds = {});

  int size() const { return static_cast<int>(starts_.size()) - 1; }
  size_t edges() const { return neighbors_.size() / 2; }
  int degree(int v) const { return static_cast<int>(starts_[v + 1] - starts_[v]); }
  // The neighbours of v, sorted.
  std::span<const int> operator[](int v) const {
    return {neighbors_.data() + starts_[v], starts_[v + 1] - starts_[v]};
  }

  bool has_edge(int v, int w) const { return std::ranges::binary_search((*this)[v], w); }

  bool has_kinds() const { return !kinds_.empty(); }
  // Of the edge to the i-th neighbour of v.
  int kind(int v, size_t i) const { return has_kinds() ? kinds_[starts_[v] + i] : 0; }
  // Negative if there is no such edge.
  int kind_between(int v, int w) const;

  // If the kind of each edge is its number e, its arcs are 2e, from the lower end, and 2e + 1.
  int arc(int v, size_t i) const { return 2 * kind(v, i) + ((*this)[v][i] < v); }
  // If the kind of each edge is its number: the ends of each, the higher one first.
  std::vector<Edge> ends() const;

  // The subgraph on `vertices`, in which vertices[i] is called i.
  Graph induced(std::span<const int> vertices) const;
  // For each vertex the number of its component, counted in order of their first vertices.
  std::vector<int> components() const;

 private:
  std::vector<size_t> starts_{0};
  std::vector<int> neighbors_, kinds_;
};

}  // namespace cw
