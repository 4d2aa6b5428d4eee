#include "methods/reductions/coverage.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

namespace cw {
namespace {

// The steps shrink by half after so many without a lower bound. A solution is made every so many.
constexpr int kPatience = 12, kStepsPerSolution = 8;

}  // namespace

CoverageSearch::CoverageSearch(const Graph& graph, std::vector<Int128> weights,
                               std::vector<int> given, int k)
    : bound(std::reduce(weights.begin(), weights.end())),
      candidates(std::move(given)),
      graph_(graph),
      weights_(std::move(weights)),
      gains_(graph.size()),
      covers_(graph.size()),
      reached_(graph.size()),
      k_(k) {
  for (Int128 weight : weights_) prices_.push_back(weight * kUnit);
  std::iota(reached_.begin(), reached_.end(), 0);
}

void CoverageSearch::advance(int steps, Monitor& monitor) {
  for (; steps-- > 0 && value < bound; ++steps_) {
    Int128 total = 0;
    for (int u : reached_) total += weights_[u] * kUnit - prices_[u];
    for (int v : candidates) {
      gains_[v] = 0;
      around(v, [&](int u) { gains_[v] += prices_[u]; });
      monitor.spend(12 + graph_.degree(v));
    }
    auto by_gain = [&](int v) { return std::pair{-gains_[v], v}; };
    std::ranges::partial_sort(candidates, candidates.begin() + k_, {}, by_gain);
    std::span top(candidates.data(), k_);
    for (int v : top) total += gains_[v];
    bound = std::min(bound, total / kUnit);
    if (steps_ % kStepsPerSolution == 0) improve(monitor);
    idle_ = total < lowest_ ? 0 : idle_ + 1, lowest_ = std::min(lowest_, total);
    if (idle_ == kPatience) pace_ /= 2, idle_ = 0;

    // A price rises where no chosen vertex pays it, and falls where several do.
    for (int v : top) around(v, [&](int u) { ++covers_[u]; });
    auto slope = [&](int u) {
      int rise = 1 - covers_[u];
      return rise > 0 ? prices_[u] < weights_[u] * kUnit : prices_[u] ? rise : 0;
    };
    double norm = 1e-9;
    for (int u : reached_) norm += double(slope(u)) * slope(u);
    double step = pace_ * double(total - value * kUnit) / norm;
    for (int u : reached_) {
      double most = double(weights_[u] * kUnit);
      Int128 change = Int128(std::clamp(step * slope(u), -most, most));
      prices_[u] = std::clamp<Int128>(prices_[u] + change, 0, weights_[u] * kUnit);
      covers_[u] = 0;
    }
    monitor.spend(200 + 6 * reached_.size());
    drop_candidates(total);
  }
}

// A vertex beyond the first k would take the place of the last of them.
void CoverageSearch::drop_candidates(Int128 total) {
  if (!k_) return;
  Int128 needed = gains_[candidates[k_ - 1]] - (total - value * kUnit);
  if (!std::erase_if(candidates, [&](int v) { return gains_[v] < needed; })) return;
  for (int v : candidates) around(v, [&](int u) { covers_[u] = 1; });
  std::erase_if(reached_, [&](int u) { return !std::exchange(covers_[u], 0); });
}

// Starts from the better half of the first k. It is filled up greedily, and then each vertex in
// turn gives way to the one that adds most, for as long as that gains anything.
void CoverageSearch::improve(Monitor& monitor) {
  auto gain = [&](int v) {
    Int128 sum = 0;
    around(v, [&](int u) { sum += covers_[u] ? 0 : weights_[u]; });
    monitor.spend(10 + graph_.degree(v));
    return sum;
  };
  std::vector<int> chosen;
  std::vector<char> free(graph_.size());
  std::priority_queue<std::tuple<Int128, Int128, int>> heap;
  auto offer = [&](int v) { heap.emplace(gain(v), gains_[v], v); };
  Int128 covered = 0;
  auto take = [&](int v) {
    covered += gain(v), free[v] = false;
    around(v, [&](int u) { ++covers_[u]; });
    return v;
  };
  auto take_best = [&] {
    while (true) {
      auto [listed, _, v] = heap.top();
      heap.pop();
      if (free[v] && gain(v) >= listed) return take(v);
      if (free[v]) offer(v);
    }
  };
  for (int v : candidates) free[v] = true;
  size_t start = steps_ % (2 * kStepsPerSolution) ? k_ : k_ / 2;
  for (size_t i = 0; steps_ && i < start; ++i) chosen.push_back(take(candidates[i]));
  for (int v : candidates) offer(v);
  while (chosen.size() < k_) chosen.push_back(take_best());
  for (Int128 before = -1; before < covered && covered < bound;) {
    before = covered;
    for (int& v : chosen) {
      around(v, [&](int u) { --covers_[u]; });
      covered -= gain(v), free[v] = true;
      offer(v);
      around(v, [&](int u) {
        if (covers_[u]) return;
        around(u, [&](int w) {
          if (free[w] && w != v) offer(w);
        });
      });
      v = take_best();
    }
  }
  for (int v : chosen) around(v, [&](int u) { covers_[u] = 0; });
  if (covered > value) value = covered, best = std::move(chosen);
}

}  // namespace cw
