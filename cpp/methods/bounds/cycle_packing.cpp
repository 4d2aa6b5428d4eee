// methods/bounds/cycle_packing.py describes the method.
#include <algorithm>

#include "methods/bounds/bounds.hpp"

namespace cw {

CyclePacking::CyclePacking(const Graph& graph, const std::vector<Int128>& weights)
    : graph_(graph), parent_(graph.size()), depth_(graph.size(), -1), side_(graph.size()) {
  for (int v = 0; v < graph.size(); ++v) {
    starts_.push_back(left_.size());
    for (int i = 0; i < graph.degree(v); ++i) left_.push_back(weights.at(graph.kind(v, i)));
  }
}

bool CyclePacking::advance(uint64_t work, Monitor& monitor) {
  for (uint64_t end = monitor.work() + work; radius_ <= graph_.size() && monitor.work() < end;) {
    if (pack_one(root_, monitor) || ++root_ < graph_.size()) continue;
    root_ = 0, radius_ += 1 + radius_ / 3;
  }
  return radius_ <= graph_.size();
}

Int128& CyclePacking::left(int v, int w) {
  return left_[starts_[v] + (std::ranges::lower_bound(graph_[v], w) - graph_[v].begin())];
}

// Gives sides to the vertices within the radius, breadth first, until an edge disagrees.
bool CyclePacking::pack_one(int root, Monitor& monitor) {
  std::vector<Edge> cycle;
  queue_.assign(1, root), depth_[root] = side_[root] = 0;
  uint64_t work = 20;
  for (size_t next = 0; next < queue_.size() && cycle.empty(); ++next) {
    int v = queue_[next];
    work += 10 + 3 * graph_.degree(v);
    for (int i = 0; i < graph_.degree(v) && cycle.empty(); ++i) {
      Int128 weight = left_[starts_[v] + i];
      if (!weight) continue;
      int w = graph_[v][i], side = side_[v] ^ (weight > 0);
      if (depth_[w] >= 0) {
        if (side_[w] != side) cycle.push_back({v, w});
      } else if (depth_[v] < radius_) {
        parent_[w] = v, depth_[w] = depth_[v] + 1, side_[w] = side, queue_.push_back(w);
      }
    }
  }
  if (!cycle.empty()) {
    for (auto [v, w] = cycle[0]; v != w; v = parent_[v]) {
      if (depth_[v] < depth_[w]) std::swap(v, w);
      cycle.push_back({v, parent_[v]});
    }
    Int128 amount = kMostWeight;
    for (auto [v, w] : cycle) amount = std::min(amount, magnitude(left(v, w)));
    for (auto [v, w] : cycle) left(w, v) = left(v, w) -= left(v, w) > 0 ? amount : -amount;
    packed_ += amount;
  }
  for (int v : queue_) depth_[v] = -1;
  monitor.spend(work);
  return !cycle.empty();
}

}  // namespace cw
