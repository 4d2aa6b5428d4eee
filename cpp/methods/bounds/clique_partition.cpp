// methods/bounds/clique_partition.py describes the method.
#include <algorithm>
#include <queue>
#include <tuple>

#include "methods/bounds/bounds.hpp"

namespace cw {
namespace {

// Among so few candidates, the next member is the one that keeps most others.
constexpr size_t kFewCandidates = 24;

class Partition {
 public:
  Partition(const Graph& graph, std::vector<Int128> weights, Monitor& monitor)
      : graph_(graph), monitor_(monitor), left_(std::move(weights)), degree_(graph.size()) {
    for (int v = 0; v < graph.size(); ++v) {
      for (int w : graph[v]) degree_[v] += left_.at(w) > 0;
    }
  }

  Cliques run() {
    std::vector<std::tuple<int, int, int>> largest_first;
    for (int v = 0; v < graph_.size(); ++v) {
      if (left_.at(v) > 0 && grow(v) > 2) {
        largest_first.emplace_back(-int(clique_.size()), degree_[v], v);
      }
    }
    std::ranges::sort(largest_first);
    for (auto [size, degree, v] : largest_first) {
      while (left_[v] > 0 && grow(v) >= -size) take();
    }
    for (int v = 0; v < graph_.size(); ++v) {
      if (left_[v] > 0) loneliest_.push({-degree_[v], v});
    }
    while (!loneliest_.empty()) {
      int v = loneliest_.top().second;
      loneliest_.pop();
      while (left_[v] > 0) grow(v), take();
    }
    return std::move(cliques_);
  }

 private:
  int grow(int v) {
    clique_.assign(1, v), candidates_.clear();
    for (int w : graph_[v]) {
      if (left_[w] > 0) candidates_.push_back(w);
    }
    monitor_.spend(30 + 4 * graph_.degree(v));
    while (size_t count = candidates_.size()) {
      bool few = count <= kFewCandidates;
      int next = std::ranges::max(candidates_, {}, [&](int u) {
        auto kept = [&](int w) { return graph_.has_edge(u, w); };
        return std::pair{few ? std::ranges::count_if(candidates_, kept) : 0, -degree_[u]};
      });
      clique_.push_back(next);
      std::erase_if(candidates_, [&](int w) { return !graph_.has_edge(next, w); });
      monitor_.spend(10 * count * (few ? count : 1));
    }
    return int(clique_.size());
  }

  void take() {
    Int128 amount = left_[std::ranges::min(clique_, {}, [&](int v) { return left_[v]; })];
    for (int v : clique_) {
      cliques_.members.push_back(v);
      if (left_[v] -= amount) continue;
      for (int w : graph_[v]) {
        --degree_[w];
        if (left_[w] > 0 && !loneliest_.empty()) loneliest_.push({-degree_[w], w});
      }
    }
    cliques_.starts.push_back(int(cliques_.members.size()));
    cliques_.amounts.push_back(amount);
  }

  const Graph& graph_;
  Monitor& monitor_;
  std::vector<Int128> left_;
  std::vector<int> degree_;  // Among the vertices that have weight left.
  std::vector<int> clique_, candidates_;
  std::priority_queue<std::pair<int, int>> loneliest_;
  Cliques cliques_;
};

}  // namespace

Cliques partition_into_cliques(const Graph& graph, std::vector<Int128> weights, Monitor& monitor) {
  return Partition(graph, std::move(weights), monitor).run();
}

}  // namespace cw
