#include "methods/tours/lin_kernighan.hpp"

#include <algorithm>
#include <cmath>

#include "methods/tours/tour.hpp"
#include "runtime/disjoint_sets.hpp"
#include "runtime/random.hpp"

namespace cw {
namespace {

// The most neighbours that are tried, how many of them at the first steps, and the most steps.
constexpr int kCandidates = 12, kBreadth[] = {5, 3, 2}, kDepth = 20;
constexpr int kLongestKick = 40, kLongestWalk = 30;
// A gain below this share of the weights that went into it may be an error of rounding.
constexpr double kNoise = 1e-14;
// Up to so many vertices, the weights are kept as a matrix.
constexpr int kMostForMatrix = 1500;

class LinKernighan final : public LocalSearch {
 public:
  LinKernighan(const Graph& graph, std::vector<double> weights, std::span<const int> promising,
               std::vector<double> places, Order start, uint64_t seed)
      : graph_(graph),
        n_(graph.size()),
        weights_(std::move(weights)),
        places_(std::move(places)),
        tour_({}),
        near_(n_),
        waits_(n_),
        random_(seed) {
    for (double weight : weights_) missing_ = std::max(missing_, std::abs(weight));
    missing_ *= 2 * n_;
    std::vector<char> is_promising(weights_.size());
    for (int edge : promising) is_promising.at(edge) = true;
    if (n_ <= kMostForMatrix && places_.empty()) matrix_.assign(n_ * n_, missing_);
    for (int v = 0; v < n_; ++v) {
      for (int i = 0; i < graph.degree(v); ++i) {
        int edge = graph.kind(v, i), w = graph[v][i];
        if (!matrix_.empty()) matrix_[v * n_ + w] = weights_[edge];
        if (is_promising[edge]) near_[v].emplace_back(weight(v, w), w);
      }
      std::ranges::sort(near_[v]);
      // The longest may be the only way out of a cluster.
      if (auto& near = near_[v]; near.size() > kCandidates)
        near.erase(near.begin() + kCandidates - 3, near.end() - 3);
      has_forced_ |= graph.degree(v) == 2 && places_.empty();
    }
    tour_ = Tour(start.empty() ? greedy_tour() : std::move(start));
    for (int v : tour_.order()) wake(v);
  }

  std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) override {
    monitor_ = &monitor;
    for (uint64_t end = monitor.work() + work; monitor.work() < end || is_kicked_;) {
      if (!agenda_.empty()) {
        int v = agenda_.back();
        agenda_.pop_back(), waits_[v] = false;
        for (int step : {1, -1}) {
          int w = tour_.at(tour_.place(v) + step);
          if (!is_forced(v, w) && deepen(v, w, weight(v, w), std::abs(weight(v, w)))) break;
        }
        added_.clear(), tour_.carry_out(monitor);
        if (!is_kicked_) tour_.keep(), best_.clear();
      } else if (is_kicked_) {
        settle();
      } else {
        kick();
      }
    }
    const Order& best = best_.empty() ? tour_.order() : best_;
    double length = 0;
    for (int last = best.back(); int v : best) {
      if (places_.empty() && !graph_.has_edge(v, last)) return {};
      length += weight(v, std::exchange(last, v));
    }
    if (length >= reported_) return {};
    return reported_ = length, best;
  }

 private:
  double weight(int v, int w) const {
    if (!matrix_.empty()) return matrix_[v * n_ + w];
    if (!places_.empty()) {
      auto apart = [&](int axis) { return places_[3 * v + axis] - places_[3 * w + axis]; };
      return std::sqrt(apart(0) * apart(0) + apart(1) * apart(1) + apart(2) * apart(2));
    }
    int edge = graph_.degree(v) == n_ - 1 ? graph_.kind(v, w - (w > v)) : graph_.kind_between(v, w);
    return edge < 0 ? missing_ : weights_[edge];
  }
  bool is_forced(int v, int w) const {
    return has_forced_ && (graph_.degree(v) == 2 || graph_.degree(w) == 2) && graph_.has_edge(v, w);
  }
  void wake(int v) {
    if (!std::exchange(waits_[v], true)) agenda_.push_back(v);
  }

  // The lightest edges that leave paths. The end of each path is then joined to the nearest other.
  Order greedy_tour() const {
    std::vector<std::pair<double, Edge>> edges;
    for (int v = 0; v < n_; ++v) {
      for (auto [length, w] : near_[v])
        edges.push_back({is_forced(v, w) ? -HUGE_VAL : length, {v, w}});
    }
    std::ranges::sort(edges);
    DisjointSets paths(n_);
    std::vector<Order> beside(n_);
    for (auto [_, edge] : edges) {
      auto [v, w] = edge;
      if (beside[v].size() < 2 && beside[w].size() < 2 && paths.unite(v, w))
        beside[v].push_back(w), beside[w].push_back(v);
    }
    Order tour, ends;
    for (int v = 0; v < n_; ++v) {
      if (beside[v].size() < 2) ends.push_back(v);
    }
    std::vector<char> is_taken(n_);
    for (int v = ends.back(); !ends.empty();) {
      for (bool goes_on = true; std::exchange(goes_on, false);) {
        tour.push_back(v), is_taken[v] = true;
        for (int w : beside[tour.back()]) {
          if (!is_taken[w]) v = w, goes_on = true;
        }
      }
      while (!ends.empty() && is_taken[ends.back()]) ends.pop_back();
      std::pair nearest{HUGE_VAL, -1};
      for (int w : places_.empty() ? graph_[v] : std::span<const int>(ends)) {
        if (!is_taken[w] && beside[w].size() < 2) nearest = std::min(nearest, {weight(v, w), w});
      }
      v = nearest.second >= 0 || ends.empty() ? nearest.second : ends.back();
    }
    return tour;
  }

  // The stretch of `a` vertices from `first` on trades places with the `b` after it. That is the
  // same tour as when one of them trades places with the rest, so the longest of the three stays.
  void trade(int first, int a, int b) {
    int rest = n_ - a - b;
    if (a > std::max(b, rest)) return trade(tour_.wrapped(first + a), b, rest);
    if (b > rest) return trade(tour_.wrapped(first + a + b), rest, a);
    tour_.reverse(first, a + b), tour_.reverse(first, b), tour_.reverse(first + b, a);
  }

  // The edge from `base` to `end` is open. The moves so far have the `gain` if that edge is free.
  // The sizes of the sums on the way to it add up to `sizes`.
  bool deepen(int base, int end, double gain, double sizes) {
    size_t depth = added_.size(), before = tour_.noted();
    int start = tour_.place(end), way = tour_.wrapped(tour_.place(base) + 1) == start ? 1 : -1;
    auto steps_to = [&](int place) { return tour_.wrapped(way * (place - start)); };
    auto may_free = [&](int v, int w) {
      return !is_forced(v, w) && !std::ranges::count(added_, Edge(std::minmax(v, w)));
    };
    struct Move {
      double gain;
      int joined, freed, place;
      int middle = -1;  // The last of the first stretch, if two trade places. Else one is reversed.
    } moves[kCandidates];
    int count = 0, looks = 0;
    for (auto [length, joined] : near_[end]) {
      if (gain <= length) break;
      int place = tour_.place(joined), freed = tour_.at(place - way);
      if (++looks; joined == base || freed == end) continue;
      if (may_free(joined, freed)) {
        moves[count++] = {gain - length + weight(joined, freed), joined, freed, place};
      } else if (int beyond = tour_.at(place + way);
                 is_forced(joined, freed) && may_free(joined, beyond)) {
        Move best{-HUGE_VAL, joined, -1, place};
        double open = gain - length + weight(joined, beyond);
        for (auto [second, middle] : near_[beyond]) {
          if (open <= second) break;
          int at = tour_.place(middle), after = tour_.at(at + way);
          double reached = open - second + weight(middle, after);
          if (++looks;
              steps_to(at) < steps_to(place) && reached > best.gain && may_free(middle, after))
            best = {reached, joined, after, place, middle};
        }
        if (best.freed >= 0) moves[count++] = best;
      }
    }
    monitor_->spend(10 + looks * (6 + 2 * before));
    for (int tried = 0; tried < std::min(count, depth < 3 ? kBreadth[depth] : 1); ++tried) {
      std::swap(moves[tried],
                *std::ranges::max_element(moves + tried, moves + count, {}, &Move::gain));
      auto [reached, joined, freed, place, middle] = moves[tried];
      int beyond = middle < 0 ? joined : tour_.at(place + way);
      added_.push_back(std::minmax(end, joined));
      if (middle < 0) {
        int length = steps_to(place), first = way > 0 ? start : place + 1;
        2 * length <= n_ ? tour_.reverse(first, length)
                         : tour_.reverse(first + length, n_ - length);
      } else {
        int a = steps_to(tour_.place(middle)) + 1, b = steps_to(place) + 1 - a;
        added_.push_back(std::minmax(middle, beyond));
        way > 0 ? trade(start, a, b) : trade(place, b, a);
      }
      double closed = reached - weight(freed, base);
      double all = sizes + std::abs(reached) + std::abs(weight(joined, freed));
      bool gains = closed > kNoise * all;
      if (gains) change_ -= closed;
      if (gains || (depth < kDepth && deepen(base, freed, reached, all))) {
        for (int v : {base, end, joined, freed, beyond, middle < 0 ? base : middle}) wake(v);
        return true;
      }
      added_.resize(depth), tour_.forget(before);
    }
    return false;
  }

  // A double bridge, which no sequence of gains would make: the tour is cut in four places, and two
  // stretches that do not touch trade places. The cuts are near each other, on the tour or off it.
  void kick() {
    int cuts[5], v = random_.below(n_), place = tour_.place(v);
    bool walks = random_.below(4);
    for (int& cut : std::span(cuts).first(4)) {
      for (int steps = walks ? 1 + random_.below(kLongestWalk) : 0; steps-- && !near_[v].empty();)
        v = near_[v][random_.below(int(near_[v].size()))].second;
      place = walks ? tour_.place(v) : (place + 1 + random_.below(kLongestKick)) % n_;
      for (int tried = 0; tried < n_ && is_forced(tour_.at(place), tour_.at(place - 1)); ++tried)
        place = tour_.wrapped(place + 1);
      cut = place;
    }
    monitor_->spend(300);
    std::sort(cuts, cuts + 4);
    if (std::adjacent_find(cuts, cuts + 4) != cuts + 4) return;
    cuts[4] = cuts[0] + n_;
    int longest = 0, lengths[3];
    for (int i = 1; i < 4; ++i) {
      if (cuts[i + 1] - cuts[i] > cuts[longest + 1] - cuts[longest]) longest = i;
    }
    for (int i = 0; i < 3; ++i)
      lengths[i] = cuts[(longest + 1 + i) % 4 + 1] - cuts[(longest + 1 + i) % 4];
    auto [a, b, c] = lengths;
    int first = cuts[(longest + 1) % 4];
    auto weigh = [&](int sign, std::array<int, 4> offsets) {
      for (int offset : offsets) {
        int u = tour_.at(first + offset), w = tour_.at(first + offset - 1);
        change_ += sign * weight(u, w), noise_ += kNoise * std::abs(weight(u, w)), wake(u), wake(w);
      }
    };
    is_kicked_ = true, change_ = noise_ = 0;
    weigh(-1, {0, a, a + b, a + b + c});
    tour_.reverse(first, a + b + c), tour_.reverse(first, c);
    tour_.reverse(first + c, b), tour_.reverse(first + c + b, a), tour_.carry_out(*monitor_);
    weigh(1, {0, c, c + b, a + b + c});
  }

  // Takes the last kick back if it has led to a longer tour. After many in vain, a few stay anyway.
  void settle() {
    is_kicked_ = false, ++idle_;
    bool escapes = idle_ > n_ && change_ < missing_ / 2;
    if (change_ > noise_ && !escapes) return tour_.undo(*monitor_);
    if (change_ > noise_ && best_.empty()) {
      Tour before = tour_;
      before.undo(*monitor_), best_ = before.order(), excess_ = 0;
    }
    tour_.keep(), excess_ += change_;
    if (change_ < -noise_ || idle_ > n_ + 3 + n_ / 50) idle_ = 0;
    if (excess_ < -noise_) best_.clear();
  }

  const Graph& graph_;
  int n_;
  std::vector<double> weights_, places_, matrix_;
  Tour tour_;
  Order best_;  // Empty if that is the tour in hand, which is else longer by the excess.
  std::vector<int> agenda_;
  std::vector<std::vector<std::pair<double, int>>> near_;
  std::vector<char> waits_;
  std::vector<Edge> added_;
  double missing_ = 1, noise_ = 0, change_ = 0, excess_ = 0, reported_ = HUGE_VAL;
  int idle_ = 0;
  bool has_forced_ = false, is_kicked_ = false;
  Random random_;
  Monitor* monitor_ = nullptr;
};

}  // namespace

Search lin_kernighan(const Graph& numbered, std::vector<double> weights,
                     std::span<const int> promising, std::vector<double> places, Order start,
                     uint64_t seed) {
  return std::make_unique<LinKernighan>(numbered, std::move(weights), promising, std::move(places),
                                        std::move(start), seed);
}

}  // namespace cw
