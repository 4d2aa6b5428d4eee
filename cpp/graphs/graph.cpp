#include "graphs/graph.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace cw {

Graph::Graph(int vertices, const std::vector<Edge>& edges, std::span<const int> kinds)
    : starts_(std::max(vertices, 0) + size_t{1}), neighbors_(2 * edges.size()) {
  auto is_bad = [&](Edge edge) {
    auto [low, high] = std::minmax(edge.first, edge.second);
    return low < 0 || low == high || high >= vertices;
  };
  if (vertices < 0 || std::ranges::any_of(edges, is_bad) ||
      (!kinds.empty() && kinds.size() != edges.size())) {
    throw std::invalid_argument("not a simple graph");
  }
  for (auto [u, v] : edges) ++starts_[u + 1], ++starts_[v + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  std::vector<size_t> next = starts_;
  std::vector<int> unsorted(neighbors_.size());
  for (auto [u, v] : edges) unsorted[next[u]++] = v, unsorted[next[v]++] = u;
  // Transposing a symmetric matrix changes nothing but sorts its rows.
  next = starts_;
  for (int v = 0; v < vertices; ++v) {
    for (size_t i = starts_[v]; i < starts_[v + 1]; ++i) neighbors_[next[unsorted[i]]++] = v;
  }
  if (kinds.empty()) return;
  kinds_.resize(neighbors_.size());
  for (size_t i = 0; i < edges.size(); ++i) {
    for (auto [v, w] : {edges[i], Edge{edges[i].second, edges[i].first}}) {
      kinds_[starts_[v] + (std::ranges::lower_bound((*this)[v], w) - (*this)[v].begin())] =
          kinds[i];
    }
  }
}

int Graph::kind_between(int v, int w) const {
  auto around = (*this)[v];
  auto found = std::ranges::lower_bound(around, w);
  return found != around.end() && *found == w ? kind(v, found - around.begin()) : -1;
}

std::vector<Edge> Graph::ends() const {
  std::vector<Edge> all(edges());
  for (int v = 0; v < size(); ++v) {
    for (int i = 0; i < degree(v); ++i) all[kind(v, i)] = {v, (*this)[v][i]};
  }
  return all;
}

Graph Graph::induced(std::span<const int> vertices) const {
  // All -1 between calls, so that a small subgraph of a large graph costs little.
  thread_local std::vector<int> name;
  if (std::ssize(name) < size()) name.resize(size(), -1);
  std::vector<Edge> kept;
  std::vector<int> kinds;
  size_t most = 0;
  for (int v : vertices) most += degree(v);
  kept.reserve(most / 2);
  for (int i = 0; i < std::ssize(vertices); ++i) {
    name[vertices[i]] = i;
    for (int w : (*this)[vertices[i]]) {
      if (name[w] < 0) continue;
      kept.emplace_back(name[w], i);
      if (has_kinds()) kinds.push_back(kind_between(vertices[i], w));
    }
  }
  for (int v : vertices) name[v] = -1;
  return Graph(static_cast<int>(vertices.size()), kept, kinds);
}

std::vector<int> Graph::components() const {
  std::vector<int> component(size(), -1), stack;
  for (int root = 0, count = 0; root < size(); ++root) {
    if (component[root] >= 0) continue;
    component[root] = count++;
    for (stack.push_back(root); !stack.empty();) {
      int v = stack.back();
      stack.pop_back();
      for (int w : (*this)[v]) {
        if (component[w] < 0) component[w] = component[v], stack.push_back(w);
      }
    }
  }
  return component;
}

}  // namespace cw
