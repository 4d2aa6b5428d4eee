#include <algorithm>
#include <queue>

#include "methods/bounds/routes.hpp"

namespace cw {
namespace {

constexpr double kLeastPace = 1e-3;

Int128 rounded_up(Int128 units, Int128 unit) { return units / unit + (units % unit > 0); }

}  // namespace

HeldKarp::HeldKarp(const Graph& numbered, std::vector<Int128> weights)
    : graph_(numbered),
      weights_(std::move(weights)),
      prices_(graph_.size()),
      best_prices_(prices_),
      last_slopes_(graph_.size()) {
  for (Int128 weight : weights_) most_price_ = std::max(most_price_, 4 * kUnit * magnitude(weight));
}

// Prim's method on all vertices but the first, which then gets its two lightest edges.
Int128 HeldKarp::span(Monitor& monitor) {
  int n = graph_.size();
  links_.assign(n, kMostWeight), parents_.assign(n, -1), degrees_.assign(n, 0), order_.clear();
  std::vector<char> done(n);
  std::priority_queue<std::pair<Int128, int>> queue;
  Int128 total = 0;
  done[0] = true;
  for (queue.emplace(links_[1] = 0, 1); !queue.empty();) {
    int v = queue.top().second;
    queue.pop();
    if (std::exchange(done[v], true)) continue;
    order_.push_back(v), total += links_[v];
    if (parents_[v] >= 0) ++degrees_[v], ++degrees_[parents_[v]];
    for (int i = 0; i < graph_.degree(v); ++i) {
      int w = graph_[v][i];
      if (done[w]) continue;
      if (Int128 link = priced(v, i); link < links_[w]) {
        parents_[w] = v, queue.emplace(-(links_[w] = link), w);
      }
    }
    monitor.spend(60 + 2 * graph_.degree(v));
  }
  std::vector<std::pair<Int128, int>> first;
  for (int i = 0; i < graph_.degree(0); ++i) first.emplace_back(priced(0, i), graph_[0][i]);
  std::ranges::partial_sort(first, first.begin() + 2);
  for (auto [weight, v] : std::span(first).first(2)) {
    total += weight, second_ = weight, ++degrees_[v], ++degrees_[0];
  }
  for (Int128 price : prices_) total -= 2 * price;
  return total;
}

bool HeldKarp::advance(uint64_t work, Int128 length, Monitor& monitor) {
  for (uint64_t end = monitor.work() + work; monitor.work() < end;) {
    Int128 total = span(monitor);
    idle_ = total > best_ ? 0 : idle_ + 1;
    if (total > best_) best_ = total, best_prices_ = prices_;
    if (idle_ > std::min(10 + graph_.size() / 8, 30)) pace_ /= 2, idle_ = 0;
    double norm = 0;
    for (int degree : degrees_) norm += double(degree - 2) * (degree - 2);
    if (!norm || bound() >= length || pace_ < kLeastPace) return false;
    double step = pace_ * double(length * kUnit - total) / norm, most = double(most_price_);
    for (int v = 0; v < graph_.size(); ++v) {
      double slope = 0.7 * (degrees_[v] - 2) + 0.3 * last_slopes_[v];
      prices_[v] = Int128(std::clamp(double(prices_[v]) + step * slope, -most, most));
      last_slopes_[v] = degrees_[v] - 2;
    }
  }
  return true;
}

Int128 HeldKarp::bound() const { return rounded_up(best_, kUnit); }

// An edge takes the place of the heaviest on the path between its ends.
std::vector<Int128> HeldKarp::with_edge(Monitor& monitor) {
  prices_ = best_prices_;
  Int128 total = span(monitor);
  std::vector<Int128> bounds(weights_.size()), heaviest(graph_.size());
  std::vector<int> marks(graph_.size(), -1);
  for (int v = 0; v < graph_.size(); ++v) {
    heaviest[v] = -kMostWeight, marks[v] = v;
    for (int u = v; parents_[u] >= 0; u = parents_[u]) {
      heaviest[parents_[u]] = std::max(heaviest[u], links_[u]), marks[parents_[u]] = v;
    }
    for (int u : order_) {
      if (marks[u] != v) heaviest[u] = v ? std::max(heaviest[parents_[u]], links_[u]) : second_;
    }
    for (int i = 0; i < graph_.degree(v); ++i) {
      if (graph_[v][i] < v) continue;
      Int128 extra = std::max<Int128>(priced(v, i) - heaviest[graph_[v][i]], 0);
      bounds[graph_.kind(v, i)] = rounded_up(total + extra, kUnit);
    }
    monitor.spend(6 * graph_.size());
  }
  return bounds;
}

}  // namespace cw
