#include <algorithm>
#include <cmath>
#include <numeric>

#include "methods/heuristics/heuristics.hpp"
#include "runtime/index_set.hpp"

namespace cw {
namespace {

// The temperatures of a run, in typical costs. The first run has so many moves for each vertex.
constexpr double kHot = 0.3, kCold = 0.08, kFirstRun = 20;
constexpr int64_t kGap = 1 << 24;

class ForestAnnealing final : public LocalSearch {
 public:
  ForestAnnealing(const Graph& graph, const std::vector<Edge>& twice, std::vector<double> costs,
                  uint64_t seed)
      : costs_(std::move(costs)),
        random_(seed),
        around_(graph.size()),
        height_(graph.size()),
        below_(graph.size()),
        is_kept_(graph.size()),
        removed_(graph.size()) {
    std::vector<int> order;
    for (int v = 0; v < graph.size(); ++v) {
      around_[v].assign(graph[v].begin(), graph[v].end());
      if (costs_[v] > 0 && costs_[v] < HUGE_VAL) order.push_back(v), cost_ += costs_[v];
    }
    for (auto [u, v] : twice) around_[u].push_back(v), around_[v].push_back(u);
    unit_ = order.empty() ? 1 : cost_ / double(order.size());
    for (int v : order) removed_.set(v, true);
    for (int v = 0; v < graph.size(); ++v) is_kept_[v] = costs_[v] == HUGE_VAL;
    regrow();
    std::ranges::stable_sort(order, {},
                             [&](int v) { return double(around_[v].size()) / costs_[v]; });
    for (int v : order) try_to_keep(v, 0);
    length_ = kFirstRun * double(order.size() + 10);
  }

  std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) override {
    std::optional<std::vector<int>> found;
    auto note = [&] {
      if (cost_ >= best_) return;
      best_ = cost_ - 1e-9 * unit_, found.emplace(), work_ += is_kept_.size();
      for (int8_t kept : is_kept_) found->push_back(!kept);
    };
    for (uint64_t end = monitor.work() + work; removed_.size() && monitor.work() < end;) {
      double heat = unit_ * kHot * std::pow(kCold / kHot, moves_ / length_);
      for (int i = 0; i < 64 && removed_.size(); ++i) {
        try_to_keep(removed_.draw(random_), -heat * std::log(random_.fraction()));
        // A descent on a large graph is noted at the end of the turn.
        if (cost_ < best_ && is_kept_.size() < 4096) note();
      }
      if ((moves_ += 64) > length_) note(), moves_ = 0, length_ *= 1.5;
      if (since_regrown_ > 4 * is_kept_.size()) regrow();
      monitor.spend(100 + std::exchange(work_, 0));
    }
    note();
    return found;
  }

 private:
  // Gives each tree new heights, from a random root.
  void regrow() {
    int n = int(is_kept_.size()), first = n ? random_.below(n) : 0;
    std::vector<int> queue;
    std::ranges::fill(height_, -1);
    for (int i = 0; i < n; ++i) {
      if (int root = (first + i) % n; is_kept_[root] && height_[root] < 0) {
        queue.assign(1, root), height_[root] = random_.below(8 * kGap), below_[root] = 0;
      }
      for (size_t at = 0; at < queue.size(); ++at) {
        for (int w : around_[queue[at]]) {
          if (!is_kept_[w] || height_[w] >= 0) continue;
          height_[w] = height_[queue[at]] + kGap + random_.below(kGap), below_[w] = 1;
          queue.push_back(w);
        }
        work_ += 10 + 3 * around_[queue[at]].size();
      }
      queue.clear();
    }
    since_regrown_ = 0;
  }

  // It may lose so much.
  void try_to_keep(int v, double allowance) {
    int lowest = -1;
    for (int w : around_[v]) {
      if (is_kept_[w] && (lowest < 0 || height_[w] < height_[lowest])) lowest = w;
    }
    int64_t ceiling = lowest < 0 ? 2 * kGap : height_[lowest] + 2 * kGap;
    int64_t floor = lowest < 0 ? 0 : height_[lowest];
    double loss = -costs_[v];
    bool has_parent = false;
    evicted_.clear(), work_ += 30 + 4 * around_[v].size();
    for (int w : around_[v]) {
      if (!is_kept_[w] || (w == lowest && !std::exchange(has_parent, true))) continue;
      // A second edge to one neighbour evicts that.
      if (is_kept_[w] == kSeen || below_[w] || height_[w] <= floor + 1) {
        if (is_kept_[w] != kEvicted) evicted_.push_back(w), loss += costs_[w];
        is_kept_[w] = kEvicted;
      } else if (is_kept_[w] != kEvicted) {
        is_kept_[w] = kSeen, ceiling = std::min(ceiling, height_[w]);
      }
    }
    for (int w : around_[v]) is_kept_[w] = is_kept_[w] != 0;
    if (loss > allowance) return;
    for (int w : evicted_) set(w, false);
    height_[v] = (floor + ceiling) / 2, set(v, true);
    cost_ += loss, ++since_regrown_;
  }

  void set(int v, bool kept) {
    is_kept_[v] = kept, removed_.set(v, !kept), below_[v] = 0;
    for (int w : around_[v]) {
      if (is_kept_[w]) height_[w] > height_[v] ? below_[w] += kept ? 1 : -1 : ++below_[v];
    }
    work_ += 10 + 3 * around_[v].size();
  }

  static constexpr int8_t kSeen = 2, kEvicted = 3;

  std::vector<double> costs_;
  Random random_;
  std::vector<std::vector<int>> around_;
  std::vector<int64_t> height_;
  std::vector<int> below_, evicted_;  // For each vertex: its neighbours that are lower.
  std::vector<int8_t> is_kept_;
  IndexSet removed_;  // Those that may come back.
  double cost_ = 0, best_ = HUGE_VAL, unit_ = 1, moves_ = 0, length_ = 0;
  size_t since_regrown_ = 0;
  uint64_t work_ = 0;
};

}  // namespace

Search forest_annealing(const Graph& graph, const std::vector<Edge>& twice,
                        std::vector<double> costs, uint64_t seed) {
  return std::make_unique<ForestAnnealing>(graph, twice, std::move(costs), seed);
}

}  // namespace cw
