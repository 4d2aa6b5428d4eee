// A simple undirected graph on the vertices 0..n-1.
#pragma once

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
  // Each edge is given once.
  Graph(int vertices, const std::vector<Edge>& edges);

  int size() const { return static_cast<int>(starts_.size()) - 1; }
  size_t edges() const { return neighbors_.size() / 2; }
  int degree(int v) const { return static_cast<int>(starts_[v + 1] - starts_[v]); }
  // The neighbours of v, sorted.
  std::span<const int> operator[](int v) const {
    return {neighbors_.data() + starts_[v], starts_[v + 1] - starts_[v]};
  }

  // The subgraph on `vertices`, in which vertices[i] is called i.
  Graph induced(std::span<const int> vertices) const;
  // For each vertex the number of its component, counted in order of their first vertices.
  std::vector<int> components() const;

 private:
  std::vector<size_t> starts_{0};
  std::vector<int> neighbors_;
};

}  // namespace cw
