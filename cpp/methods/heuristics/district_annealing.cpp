#include <algorithm>
#include <cmath>
#include <numeric>

#include "methods/heuristics/heuristics.hpp"
#include "runtime/random.hpp"

namespace cw {
namespace {

// The temperatures of a run, in typical costs. The first run has so many moves for each edge.
constexpr double kHot = 1.6, kCold = 0.4, kFirstRun = 300;
// The price of missing the range by a typical weight rises while it is missed, and else falls.
constexpr double kLeastPrice = 0.1, kMostPrice = 30;

class DistrictAnnealing final : public LocalSearch {
 public:
  DistrictAnnealing(const Districts& districts, uint64_t seed)
      : given_(districts), graph_(districts.numbered), random_(seed), seen_(graph_.size()) {
    auto mean = [](const std::vector<int64_t>& all) {
      return std::max(double(std::reduce(all.begin(), all.end())) / double(all.size() + 1), 1e-9);
    };
    cost_unit_ = mean(given_.costs), weight_unit_ = mean(given_.weights);
    length_ = kFirstRun * double(graph_.edges() + 1), restart();
  }

  std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) override {
    std::optional<std::vector<int>> found;
    for (uint64_t end = monitor.work() + work; monitor.work() < end;) {
      double heat = cost_unit_ * kHot * std::pow(kCold / kHot, moves_ / length_);
      bool was_within = false;
      for (int i = 0; i < graph_.size() && is_whole_; ++i) {
        if (!excess_ && cost_ < best_) best_ = cost_, found = part_, work_ += part_.size();
        was_within |= !excess_, try_move(heat);
      }
      double speed = 40 * graph_.size() / length_;
      price_ = std::clamp(price_ * std::exp(was_within ? -3 * speed : speed / 4), kLeastPrice,
                          kMostPrice);
      if ((moves_ += graph_.size()) > length_ || !is_whole_) length_ *= 1.05, restart();
      monitor.spend(100 + std::exchange(work_, 0));
    }
    return found;
  }

 private:
  int64_t excess(int64_t weight) const {
    return std::max({given_.least - weight, weight - given_.most, int64_t{0}});
  }

  // The parts grow from random vertices, the lightest first.
  void restart() {
    int n = graph_.size();
    part_.assign(n, -1), weights_.assign(given_.parts, 0), sizes_.assign(given_.parts, 0);
    std::vector<std::vector<int>> waiting(given_.parts);
    for (auto& own : waiting) own.push_back(random_.below(n));
    for (std::vector<size_t> next(given_.parts);;) {
      int lightest = -1;
      for (int p = 0; p < given_.parts; ++p) {
        if (next[p] < waiting[p].size() && (lightest < 0 || weights_[p] < weights_[lightest]))
          lightest = p;
      }
      if (lightest < 0) break;
      int v = waiting[lightest][next[lightest]++];
      work_ += 10 + 2 * given_.parts;
      if (part_[v] >= 0) continue;
      part_[v] = lightest, weights_[lightest] += given_.weights[v], ++sizes_[lightest];
      waiting[lightest].insert(waiting[lightest].end(), graph_[v].begin(), graph_[v].end());
    }
    is_whole_ = !std::ranges::count(part_, -1) && !std::ranges::count(sizes_, 0);
    cost_ = excess_ = 0, moves_ = 0, price_ = 1;
    for (int64_t weight : weights_) excess_ += excess(weight);
    for (int v = 0; v < n; ++v) {
      for (int i = 0; int w : graph_[v]) {
        int64_t cost = given_.costs[graph_.kind(v, i++)];
        cost_ += v < w && part_[v] != part_[w] ? cost : 0;
      }
    }
  }

  void try_move(double heat) {
    int v = random_.below(graph_.size()), from = part_[v];
    work_ += 8;
    if (!graph_.degree(v) || sizes_[from] == 1) return;
    int to = part_[graph_[v][random_.below(graph_.degree(v))]];
    if (to == from) return;
    int64_t cost = 0, weight = given_.weights[v];
    for (int i = 0; int w : graph_[v]) {
      cost += given_.costs[graph_.kind(v, i++)] * ((part_[w] == from) - (part_[w] == to));
    }
    int64_t more = excess(weights_[from] - weight) + excess(weights_[to] + weight) -
                   excess(weights_[from]) - excess(weights_[to]);
    double loss = double(cost) + price_ * cost_unit_ * double(more) / weight_unit_;
    work_ += 20 + 3 * graph_.degree(v);
    if ((loss > 0 && loss > -heat * std::log(random_.fraction())) || splits(v)) return;
    part_[v] = to, weights_[from] -= weight, weights_[to] += weight, --sizes_[from], ++sizes_[to];
    cost_ += cost, excess_ += more;
  }

  // Would its part fall apart without it?
  bool splits(int v) {
    uint64_t wanted = ++stamp_, reached = ++stamp_;
    int left = 0;
    for (int w : graph_[v]) {
      if (part_[w] == part_[v]) seen_[w] = wanted, queue_.assign(1, w), ++left;
    }
    seen_[v] = seen_[queue_[0]] = reached, --left;
    for (size_t i = 0; left && i < queue_.size(); ++i) {
      for (int w : graph_[queue_[i]]) {
        if (part_[w] != part_[v] || seen_[w] == reached) continue;
        left -= seen_[w] == wanted, seen_[w] = reached, queue_.push_back(w);
      }
      work_ += 3 * graph_.degree(queue_[i]);
    }
    return left;
  }

  const Districts& given_;
  const Graph& graph_;
  Random random_;
  std::vector<int> part_, sizes_, queue_;
  std::vector<int64_t> weights_;
  std::vector<uint64_t> seen_;
  bool is_whole_ = false;  // Has each vertex a part, and each part a vertex?
  int64_t cost_ = 0, excess_ = 0, best_ = INT64_MAX;
  double cost_unit_, weight_unit_, price_ = 1, moves_ = 0, length_;
  uint64_t stamp_ = 0, work_ = 0;
};

}  // namespace

Search district_annealing(const Districts& districts, uint64_t seed) {
  return std::make_unique<DistrictAnnealing>(districts, seed);
}

}  // namespace cw
