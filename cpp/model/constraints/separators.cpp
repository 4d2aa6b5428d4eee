// model/constraints/connected.py explains the inequalities.
#include <algorithm>
#include <queue>
#include <set>
#include <tuple>

#include "model/constraints/cuts.hpp"

namespace cw {
namespace {

constexpr double kViolation = 1e-3;

// Connected sets that no edge joins. They start as the components of the vertices that reach a
// threshold, and take in each vertex that touches only one of them.
class Regions {
 public:
  Regions(const Graph& graph, const std::vector<double>& x, double threshold, bool largest_first)
      : graph_(graph), x_(x), region_(graph.size(), -1) {
    std::vector<int> sizes;
    for (int start = 0; start < graph.size(); ++start) {
      if (x[start] < threshold || region_[start] >= 0) continue;
      std::vector<int> queue{start};
      region_[start] = count_;
      for (size_t i = 0; i < queue.size(); ++i) {
        for (int w : graph[queue[i]]) {
          if (x[w] >= threshold && region_[w] < 0) region_[w] = count_, queue.push_back(w);
        }
      }
      sizes.push_back(int(queue.size())), ++count_;
    }
    if (count_ < 2) return;
    if (largest_first) absorb(int(std::ranges::max_element(sizes) - sizes.begin()));
    absorb(-1);
  }

  void add_rows(std::set<std::vector<int>>& seen, Inequalities& rows) const {
    if (count_ < 2) return;
    std::vector<std::vector<int>> borders(count_);
    std::vector<std::pair<int, int>> terms;
    double sum = 0;
    for (int v = 0; v < graph_.size(); ++v) {
      if (region_[v] >= 0) continue;
      int links = 0;
      for (int w : graph_[v]) {
        if (region_[w] < 0) {
          links += std::pair{x_[v], v} < std::pair{x_[w], w};
        } else if (auto& border = borders[region_[w]]; border.empty() || border.back() != v) {
          border.push_back(v), ++links;
        }
      }
      if (links > 1) terms.push_back({v, links - 1}), sum += (links - 1) * x_[v];
    }
    if (count_ > 2 && sum < count_ - 1 - kViolation) {
      for (auto [v, factor] : terms) rows.add(v, factor);
      rows.end_row(count_ - 1);
    }
    for (const auto& border : borders) {
      double held = 0;
      for (int v : border) held += x_[v];
      if (held >= 1 - kViolation || !seen.insert(border).second) continue;
      for (int v : border) rows.add(v, 1);
      rows.end_row(1);
    }
  }

 private:
  // High values go first, so that low ones are left between the regions. With -1, all may grow.
  void absorb(int only) {
    std::priority_queue<std::tuple<double, int, int>> queue;
    int arrivals = 0;
    auto offer_neighbors = [&](int v) {
      for (int w : graph_[v]) {
        if (region_[w] < 0) queue.push({x_[w], --arrivals, w});
      }
    };
    for (int v = 0; v < graph_.size(); ++v) {
      if (region_[v] >= 0 && (only < 0 || region_[v] == only)) offer_neighbors(v);
    }
    for (std::vector<bool> tried(graph_.size()); !queue.empty();) {
      int v = std::get<2>(queue.top()), own = -1;
      queue.pop();
      if (tried[v]) continue;
      tried[v] = true;
      bool alone = std::ranges::all_of(graph_[v], [&](int w) {
        if (own < 0) own = region_[w];
        return region_[w] < 0 || region_[w] == own;
      });
      if (alone) region_[v] = own, offer_neighbors(v);
    }
  }

  const Graph& graph_;
  const std::vector<double>& x_;
  std::vector<int> region_;
  int count_ = 0;
};

}  // namespace

Inequalities separators(const Graph& graph, const std::vector<double>& x, Monitor& monitor) {
  Inequalities rows;
  std::set<std::vector<int>> seen;
  for (double threshold : {0.99, 0.7, 0.55, 0.45, 0.3, 0.01}) {
    for (bool largest_first : {true, false}) {
      Regions(graph, x, threshold, largest_first).add_rows(seen, rows);
      monitor.spend(20 * (graph.size() + graph.edges()));
    }
  }
  return rows;
}

}  // namespace cw
