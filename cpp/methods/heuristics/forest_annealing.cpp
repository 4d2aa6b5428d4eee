#include <algorithm>
#include <cmath>

#include "methods/heuristics/heuristics.hpp"
#include "runtime/disjoint_sets.hpp"
#include "runtime/index_set.hpp"

namespace cw {
namespace {

// The temperatures of a run, in typical costs. The first run has so many moves for each vertex.
constexpr double kHot = 0.22, kCold = 0.08, kFirstRun = 20;
constexpr int kRoot = -1, kRemoved = -2;

class ForestAnnealing final : public LocalSearch {
 public:
  ForestAnnealing(const Graph& graph, const std::vector<Edge>& twice, std::vector<double> costs,
                  uint64_t seed)
      : costs_(std::move(costs)),
        random_(seed),
        around_(graph.size()),
        parent_(graph.size(), kRemoved),
        stamps_(graph.size()),
        removed_(graph.size()) {
    std::vector<int> order;
    double total = 0, count = 0;
    for (int v = 0; v < graph.size(); ++v) {
      around_[v].assign(graph[v].begin(), graph[v].end());
      if (costs_[v] > 0) order.push_back(v);
      if (costs_[v] > 0 && costs_[v] < HUGE_VAL) total += costs_[v], ++count;
    }
    for (auto [u, v] : twice) around_[u].push_back(v), around_[v].push_back(u);
    unit_ = count ? total / count : 1, length_ = kFirstRun * (count + 10);
    auto worth = [&](int v) { return -costs_[v] / double(around_[v].size() + 1); };
    std::ranges::stable_sort(order, {}, worth);
    start(order);
  }

  std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) override {
    std::optional<std::vector<int>> found;
    auto note = [&] {
      if (cost_ >= best_) return;
      best_ = cost_ - 1e-9 * unit_, found.emplace(), work_ += parent_.size();
      for (int parent : parent_) found->push_back(parent == kRemoved);
    };
    note();
    for (uint64_t end = monitor.work() + work; removed_.size() && monitor.work() < end;) {
      double heat = unit_ * kHot * std::pow(kCold / kHot, moves_ / length_);
      for (int i = 0; i < 16 && removed_.size(); ++i) {
        try_to_keep(removed_.draw(random_), -heat * std::log(random_.fraction()));
        // A descent on a large graph is noted at the end of the turn.
        if (parent_.size() < 4096) note();
      }
      if ((moves_ += 16) > length_) note(), moves_ = 0, length_ *= 1.5;
      monitor.spend(100 + std::exchange(work_, 0));
    }
    note();
    return found;
  }

 private:
  // Keeps each of these in turn that closes no cycle.
  void start(const std::vector<int>& order) {
    DisjointSets trees(parent_.size());
    for (int v : order) {
      auto is_new = [&, stamp = ++stamp_](int w) {
        return parent_[w] == kRemoved || std::exchange(stamps_[trees.find(w)], stamp) != stamp;
      };
      if (std::ranges::all_of(around_[v], is_new)) {
        for (int w : around_[v]) {
          if (parent_[w] != kRemoved) trees.unite(v, w);
        }
        parent_[v] = kRoot;
      } else if (costs_[v] < HUGE_VAL) {
        removed_.set(v, true), cost_ += costs_[v];
      }
    }
    ++stamp_;
    for (int root : order) {
      if (parent_[root] != kRoot || std::exchange(stamps_[root], stamp_) == stamp_) continue;
      for (evicted_.assign(1, root); !evicted_.empty();) {
        int v = evicted_.back();
        evicted_.pop_back();
        for (int w : around_[v]) {
          if (parent_[w] != kRoot || std::exchange(stamps_[w], stamp_) == stamp_) continue;
          parent_[w] = v, evicted_.push_back(w);
        }
      }
    }
  }

  // It may lose so much.
  void try_to_keep(int v, double allowance) {
    uint64_t walked = ++stamp_, evicted = ++stamp_;
    double loss = -costs_[v];
    std::vector<int>& own = around_[v];
    evicted_.clear(), work_ += 40;
    for (int i = 0; i < std::ssize(own) && loss <= allowance; ++i) {
      std::swap(own[i], own[i + random_.below(int(own.size()) - i)]), work_ += 6;
      int at = parent_[own[i]] == kRemoved ? kRoot : own[i];
      for (; at != kRoot && stamps_[at] < walked; at = parent_[at])
        stamps_[at] = walked, work_ += 2;
      if (at == kRoot || stamps_[at] == evicted) continue;
      stamps_[at] = evicted, evicted_.push_back(at), loss += costs_[at];
      while ((at = parent_[at]) != kRoot && stamps_[at] == walked) stamps_[at] = 0;
    }
    if (loss > allowance) return;
    for (int gone : evicted_) {
      for (int w : around_[gone]) parent_[w] = parent_[w] == gone ? kRoot : parent_[w];
      parent_[gone] = kRemoved, removed_.set(gone, true), work_ += 10 + around_[gone].size();
    }
    // It becomes the root of all trees beside it.
    for (int w : own) {
      for (int above = v; parent_[w] != kRemoved;) {
        int next = std::exchange(parent_[w], above);
        if (work_ += 2; next == kRoot) break;
        above = std::exchange(w, next);
      }
    }
    parent_[v] = kRoot, removed_.set(v, false), cost_ += loss;
  }

  std::vector<double> costs_;
  Random random_;
  std::vector<std::vector<int>> around_;
  std::vector<int> parent_, evicted_;
  std::vector<uint64_t> stamps_;
  IndexSet removed_;  // Those that may come back.
  double cost_ = 0, best_ = HUGE_VAL, unit_ = 1, moves_ = 0, length_ = 0;
  uint64_t stamp_ = 0, work_ = 0;
};

}  // namespace

Search forest_annealing(const Graph& graph, const std::vector<Edge>& twice,
                        std::vector<double> costs, uint64_t seed) {
  return std::make_unique<ForestAnnealing>(graph, twice, std::move(costs), seed);
}

}  // namespace cw
