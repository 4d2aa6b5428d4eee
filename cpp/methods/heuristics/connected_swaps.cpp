// methods/heuristics/connected_swaps.py describes the method.
#include <algorithm>
#include <cmath>
#include <queue>

#include "methods/heuristics/heuristics.hpp"
#include "runtime/disjoint_sets.hpp"
#include "runtime/random.hpp"

namespace cw {
namespace {

// A test of connectivity that has looked at so many edges gives up, and the vertex stays.
constexpr int kMostEdges = 3000;
// One in so many moves that cost one vertex more is kept, which leads out of local optima.
constexpr int kUphillOdds = 3000;

class ConnectedSwaps final : public LocalSearch {
 public:
  ConnectedSwaps(const Graph& graph, bool dominating, std::vector<double> costs,
                 std::vector<int> largest, const std::vector<int>& included, uint64_t seed)
      : graph_(graph),
        dominating_(dominating),
        costs_(std::move(costs)),
        allowed_(std::move(largest)),
        kept_(graph.size()),
        chosen_(graph.size()),
        around_(graph.size()),
        search_of_(graph.size(), -1),
        random_(seed) {
    for (int v : included) kept_.at(v) = true;
    for (int v = 0; v < graph.size(); ++v) kept_[v] |= allowed_.at(v) && costs_.at(v) < 0;
  }

  std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) override {
    std::optional<std::vector<int>> found;
    uint64_t end = monitor.work() + work;
    if (!size_) grow(monitor), best_ = cost_, found = chosen_;
    for (; pruned_ < graph_.size() && monitor.work() < end; ++pruned_) {
      drop(pruned_);
      monitor.spend(5 + std::exchange(work_, 0));
    }
    // The set is copied only when it is about to be left for a costlier one.
    auto record = [&] {
      if (cost_ < best_) best_ = cost_, found = chosen_, work_ += graph_.size() / 8;
    };
    while (monitor.work() < end) {
      bool uphill = !random_.below(kUphillOdds) && graph_.size() < 100'000;
      if (uphill) record();
      swap(random_.below(graph_.size()), uphill);
      monitor.spend(10 + std::exchange(work_, 0));
    }
    record();
    return found;
  }

 private:
  void set(int v, bool in) {
    int change = in ? 1 : -1;
    chosen_[v] = in, size_ += change, cost_ += change * costs_[v];
    for (int w : graph_[v]) around_[w] += change;
    work_ += 2 * graph_.degree(v);
  }

  // How many vertices, or edges, would be newly served by v.
  int gain(int v) const {
    if (!dominating_) return graph_.degree(v) - around_[v];
    return int(std::ranges::count_if(graph_[v], [&](int w) { return !around_[w] && !chosen_[w]; }));
  }

  // Takes the neighbour with most gain for its cost, until all is served and all kept ones are in.
  void grow(Monitor& monitor) {
    std::priority_queue<std::pair<double, int>> queue;
    auto merit = [&](int v) -> double {
      monitor.spend(20 + 3 * graph_.degree(v));
      return kept_[v] ? INFINITY : gain(v) / (costs_[v] + 1e-9);
    };
    int first = -1;
    int64_t missing = dominating_ ? graph_.size() - 1 : graph_.edges();
    for (int v = 0; v < graph_.size(); ++v) {
      missing += kept_[v];
      if (allowed_[v] && (first < 0 || graph_.degree(v) > graph_.degree(first))) first = v;
    }
    for (queue.push({merit(first), first}); missing || !size_;) {
      auto [promised, v] = queue.top();
      queue.pop();
      if (double now = merit(v); now < promised) {
        queue.push({now, v});
        continue;
      }
      missing -= gain(v) + kept_[v];
      set(v, true);
      for (int w : graph_[v]) {
        if (allowed_[w] && around_[w] == 1 && !chosen_[w]) queue.push({merit(w), w});
      }
    }
  }

  bool is_needed(int v) {
    work_ += graph_.degree(v);
    if (!dominating_) return around_[v] < graph_.degree(v);
    return std::ranges::any_of(graph_[v], [&](int w) { return !chosen_[w] && around_[w] == 1; });
  }

  // Searches from all chosen neighbours of v at once, until they have met or one is cut off.
  bool is_bypassed(int v) {
    queue_.clear(), waiting_.clear();
    for (int w : graph_[v]) {
      if (!chosen_[w]) continue;
      search_of_[w] = int(queue_.size());
      queue_.push_back(w), waiting_.push_back(1);
    }
    searches_.reset(queue_.size());
    auto find = [&](int w) { return searches_.find(search_of_[w]); };
    int groups = int(queue_.size()), edges = 0;
    for (size_t i = 0; groups > 1 && edges < kMostEdges; ++i) {
      int u = queue_[i], own = find(u);
      edges += graph_.degree(u);
      for (int w : graph_[u]) {
        if (!chosen_[w] || w == v) continue;
        if (search_of_[w] < 0) {
          search_of_[w] = own, ++waiting_[own], queue_.push_back(w);
        } else if (int other = find(w); other != own) {
          searches_.unite(other, own), waiting_[own] += waiting_[other], --groups;
        }
      }
      if (!--waiting_[own]) break;
    }
    for (int w : queue_) search_of_[w] = -1;
    work_ += 20 + 3 * edges;
    return groups == 1;
  }

  bool drop(int v) {
    if (!chosen_[v] || kept_[v] || size_ == 1 || is_needed(v) || !is_bypassed(v)) return false;
    set(v, false);
    return true;
  }

  // Adds v, and drops what it has made needless on short random walks from it.
  void swap(int v, bool uphill) {
    if (chosen_[v] || !allowed_[v]) return;
    double before = cost_;
    set(v, true);
    dropped_.clear();
    for (int walks = std::min(2 * graph_.degree(v), 12); walks--;) {
      int w = v;
      for (int steps = 0; steps < 3; ++steps) {
        w = graph_[w][random_.below(graph_.degree(w))];
        if (w != v && drop(w)) dropped_.push_back(w);
      }
      work_ += 15;
    }
    if (cost_ <= before || uphill) return;
    for (int w : dropped_) set(w, true);
    set(v, false);
    cost_ = before;
  }

  const Graph& graph_;
  bool dominating_;
  std::vector<double> costs_;
  std::vector<int> allowed_, kept_, chosen_;
  std::vector<int> around_;  // How many neighbours are chosen.
  std::vector<int> search_of_, queue_, waiting_, dropped_;
  DisjointSets searches_;
  Random random_;
  double cost_ = 0, best_ = 0;
  int size_ = 0, pruned_ = 0;
  uint64_t work_ = 0;
};

}  // namespace

Search connected_swaps(const Graph& graph, bool dominating, std::vector<double> costs,
                       std::vector<int> largest, std::vector<int> included, uint64_t seed) {
  return std::make_unique<ConnectedSwaps>(graph, dominating, std::move(costs), std::move(largest),
                                          included, seed);
}

}  // namespace cw
