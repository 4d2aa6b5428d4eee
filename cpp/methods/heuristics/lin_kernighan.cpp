// methods/heuristics/lin_kernighan.py explains the search.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "methods/heuristics/heuristics.hpp"
#include "runtime/random.hpp"

namespace cw {
namespace {

// The nearest neighbours that are tried, how many of them at the first steps, and the most steps.
constexpr int kCandidates = 8, kBreadth[] = {5, 3, 2}, kDepth = 12;
constexpr int kLongestKick = 40;
// A gain below this share of the weights that went into it may be an error of rounding.
constexpr double kNoise = 1e-14;

class LinKernighan final : public LocalSearch {
 public:
  LinKernighan(const Graph& graph, std::vector<double> weights, Order start, uint64_t seed)
      : graph_(graph),
        n_(graph.size()),
        weights_(std::move(weights)),
        tour_(std::move(start)),
        place_(n_),
        near_(n_),
        waits_(n_),
        random_(seed) {
    for (double weight : weights_) missing_ = std::max(missing_, std::abs(weight));
    missing_ *= 2 * n_;
    for (int v = 0; v < n_; ++v) {
      auto& near = near_[v];
      for (int i = 0; i < graph.degree(v); ++i)
        near.emplace_back(weights_[graph.kind(v, i)], graph[v][i]);
      size_t kept = std::min<size_t>(near.size(), kCandidates);
      std::ranges::partial_sort(near, near.begin() + kept);
      near.resize(kept), near.shrink_to_fit();
    }
    if (tour_.empty()) start_greedily();
    for (int i = 0; i < n_; ++i) place_[tour_[i]] = i, wake(tour_[i]);
  }

  std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) override {
    monitor_ = &monitor;
    for (uint64_t end = monitor.work() + work; monitor.work() < end;) {
      if (!agenda_.empty()) {
        int v = agenda_.back();
        agenda_.pop_back(), waits_[v] = false;
        for (int w : {next(v), previous(v)}) {
          if (!is_forced(v, w) && deepen(v, w, weight(v, w), std::abs(weight(v, w)))) break;
        }
        added_.clear();
        if (!kicked_) flips_.clear();
        continue;
      }
      settle(), kick();
    }
    if (kicked_) {
      while (!agenda_.empty()) waits_[agenda_.back()] = false, agenda_.pop_back();
      settle();
    }
    double length = 0;
    for (int v : tour_) {
      if (!graph_.has_edge(v, next(v))) return {};
      length += weight(v, next(v));
    }
    if (length >= reported_) return {};
    return reported_ = length, tour_;
  }

 private:
  int next(int v) const { return tour_[place_[v] + 1 == n_ ? 0 : place_[v] + 1]; }
  int previous(int v) const { return tour_[(place_[v] ? place_[v] : n_) - 1]; }
  double weight(int v, int w) const {
    int edge = graph_.degree(v) == n_ - 1 ? graph_.kind(v, w - (w > v)) : graph_.kind_between(v, w);
    return edge < 0 ? missing_ : weights_[edge];
  }
  bool is_forced(int v, int w) const {
    return (graph_.degree(v) == 2 || graph_.degree(w) == 2) && graph_.has_edge(v, w);
  }
  void wake(int v) {
    if (!std::exchange(waits_[v], true)) agenda_.push_back(v);
  }

  void start_greedily() {
    std::vector<char> taken(n_);
    for (int v = 0, spare = 0; std::ssize(tour_) < n_;) {
      tour_.push_back(v), taken[v] = true;
      while (spare < n_ - 1 && taken[spare]) ++spare;
      std::pair nearest{HUGE_VAL, spare};
      for (int i = 0; i < graph_.degree(v); ++i) {
        int w = graph_[v][i];
        if (taken[w]) continue;
        nearest = std::min(nearest, {is_forced(v, w) ? -HUGE_VAL : weights_[graph_.kind(v, i)], w});
      }
      v = nearest.second;
    }
  }

  void reverse(int first, int count) {
    monitor_->spend(20 + count);
    for (int i = first % n_, j = (first + count - 1) % n_; count > 1; count -= 2) {
      std::swap(tour_[i], tour_[j]);
      place_[tour_[i]] = i, place_[tour_[j]] = j;
      i = i + 1 == n_ ? 0 : i + 1, j = (j ? j : n_) - 1;
    }
  }
  void flip(int first, int count) { reverse(first, count), flips_.emplace_back(first, count); }
  // The stretch of `a` vertices from `first` on trades places with the `b` after it. That is the
  // same tour as when one of them trades places with the rest, so the longest of the three stays.
  void trade(int first, int a, int b) {
    int rest = n_ - a - b;
    if (a > std::max(b, rest)) return trade(first + a, b, rest);
    if (b > rest) return trade(first + a + b, rest, a);
    flip(first, a + b), flip(first, b), flip(first + b, a);
  }
  void undo(size_t kept) {
    for (; flips_.size() > kept; flips_.pop_back())
      reverse(flips_.back().first, flips_.back().second);
  }

  // The edge from `base` to `end` is open. The moves so far have the `gain` if that edge is free.
  // The sizes of the sums on the way to it add up to `sizes`.
  bool deepen(int base, int end, double gain, double sizes) {
    size_t depth = added_.size(), before = flips_.size();
    bool forwards = next(base) == end;
    auto after = [&](int v) { return forwards ? next(v) : previous(v); };
    auto steps_to = [&](int v) {
      return ((forwards ? 1 : -1) * (place_[v] - place_[end]) + n_) % n_;
    };
    auto may_free = [&](int v, int w) {
      return !is_forced(v, w) && !std::ranges::count(added_, Edge(std::minmax(v, w)));
    };
    struct Move {
      double gain;
      int joined, freed;
      int middle = -1;  // The last of the first stretch, if two trade places. Else one is reversed.
    } moves[kCandidates];
    int count = 0;
    for (auto [length, joined] : near_[end]) {
      int freed = forwards ? previous(joined) : next(joined);
      if (gain <= length || joined == base || freed == end) continue;
      if (may_free(joined, freed)) {
        moves[count++] = {gain - length + weight(joined, freed), joined, freed};
      } else if (int beyond = after(joined); is_forced(joined, freed) && may_free(joined, beyond)) {
        Move best{-HUGE_VAL, joined, -1};
        double open = gain - length + weight(joined, beyond);
        for (auto [second, middle] : near_[beyond]) {
          if (open <= second || steps_to(middle) >= steps_to(joined)) continue;
          double reached = open - second + weight(middle, after(middle));
          if (reached > best.gain && may_free(middle, after(middle)))
            best = {reached, joined, after(middle), middle};
        }
        monitor_->spend(100);
        if (best.freed >= 0) moves[count++] = best;
      }
    }
    monitor_->spend(30 + 15 * count);
    for (int tried = 0; tried < std::min(count, depth < 3 ? kBreadth[depth] : 1); ++tried) {
      std::swap(moves[tried],
                *std::ranges::max_element(moves + tried, moves + count, {}, &Move::gain));
      auto [reached, joined, freed, middle] = moves[tried];
      added_.push_back(std::minmax(end, joined));
      if (middle < 0) {
        int first = place_[forwards ? end : freed], length = steps_to(freed) + 1;
        2 * length <= n_ ? flip(first, length) : flip(first + length, n_ - length);
      } else {
        int a = steps_to(middle) + 1, b = steps_to(joined) + 1 - a;
        added_.push_back(std::minmax(middle, after(joined)));
        forwards ? trade(place_[end], a, b) : trade(place_[joined], b, a);
      }
      double closed = reached - weight(freed, base);
      double all = sizes + std::abs(reached) + std::abs(weight(joined, freed));
      bool gains = closed > kNoise * all;
      if (gains) change_ -= closed;
      if (gains || (depth < kDepth && deepen(base, freed, reached, all))) {
        for (int v : {base, end, joined, freed}) wake(v);
        if (middle >= 0) wake(middle), wake(next(middle)), wake(previous(middle));
        return true;
      }
      added_.resize(depth), undo(before);
    }
    return false;
  }

  // Swaps two short stretches that follow each other, which no sequence of gains would do.
  void kick() {
    int most = std::min(kLongestKick, (n_ - 2) / 2), first = 1 + random_.below(n_);
    int a = 1 + random_.below(most), b = 1 + random_.below(most);
    auto holds = [&](int at) { return is_forced(tour_[at % n_], previous(tour_[at % n_])); };
    for (int tried = 0; tried < n_ && holds(first); ++tried) ++first;
    while (a < n_ && holds(first + a)) ++a;
    while (a + b < n_ && holds(first + a + b)) ++b;
    monitor_->spend(a + b);
    if (a + b >= n_) return;
    auto weigh = [&](int middle, int sign) {
      for (int at : {first, first + middle, first + a + b}) {
        int v = tour_[at % n_];
        double own = weight(v, previous(v));
        change_ += sign * own, noise_ += kNoise * std::abs(own), wake(v), wake(previous(v));
      }
    };
    kicked_ = true, change_ = noise_ = 0;
    weigh(a, -1), flip(first, a + b), flip(first, b), flip(first + b, a), weigh(b, 1);
  }

  // Takes the last kick back if it has led to a longer tour.
  void settle() {
    if (kicked_ && change_ > noise_) undo(0);
    flips_.clear(), kicked_ = false;
  }

  const Graph& graph_;
  int n_;
  std::vector<double> weights_;
  Order tour_;
  std::vector<int> place_, agenda_;
  std::vector<std::vector<std::pair<double, int>>> near_;
  std::vector<char> waits_;
  std::vector<Edge> added_;
  std::vector<std::pair<int, int>> flips_;  // Since the last kick: a first place, and a count.
  double missing_ = 1, noise_ = 0, change_ = 0, reported_ = HUGE_VAL;
  bool kicked_ = false;
  Random random_;
  Monitor* monitor_ = nullptr;
};

}  // namespace

Search lin_kernighan(const Graph& numbered, std::vector<double> weights, Order start,
                     uint64_t seed) {
  return std::make_unique<LinKernighan>(numbered, std::move(weights), std::move(start), seed);
}

}  // namespace cw
