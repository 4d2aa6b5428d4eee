#include <cmath>
#include <queue>

#include "methods/tours/held_karp.hpp"
#include "runtime/sorting.hpp"

namespace cw {
namespace {

double squared_distance(const double* a, const double* b) {
  return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) +
         (a[2] - b[2]) * (a[2] - b[2]);
}

}  // namespace

// Along the axis on which the places spread most, each looks both ways for as far as it has to.
std::vector<int> nearest_pairs(std::span<const double> places, int count, Monitor& monitor) {
  int n = int(places.size() / 3), axis = 0;
  double widest = 0;
  for (int a = 0; a < 3; ++a) {
    double spread = 0;
    for (int v = 1; v < n; ++v) spread += std::abs(places[3 * v + a] - places[a]);
    if (spread > widest) widest = spread, axis = a;
  }
  std::vector<int> pairs;
  Order order = order_by(n, [&](int v) { return places[3 * v + axis]; });
  for (int i = 0; i < n; ++i) {
    std::priority_queue<std::pair<double, int>> nearest;
    const double* own = &places[3 * order[i]];
    int step = 1;
    for (bool goes_on = true; std::exchange(goes_on, false); ++step) {
      for (int j : {i - step, i + step}) {
        if (j < 0 || j >= n) continue;
        const double* other = &places[3 * order[j]];
        double along = other[axis] - own[axis], squared = squared_distance(own, other);
        bool is_full = std::ssize(nearest) == count;
        goes_on |= !is_full || along * along < nearest.top().first;
        if (is_full && squared >= nearest.top().first) continue;
        if (nearest.emplace(squared, order[j]); is_full) nearest.pop();
      }
    }
    for (; !nearest.empty(); nearest.pop())
      pairs.insert(pairs.end(), {order[i], nearest.top().second});
    monitor.spend(500 + 6 * step);
  }
  return pairs;
}

// A pair matters if it is lighter than the heaviest link that Prim's method has taken between its
// ends. The margin is far above any error of rounding, so that none is missed.
std::pair<std::vector<int>, bool> HeldKarp::missing_pairs(std::span<const double> places,
                                                          double slack, Monitor& monitor) const {
  constexpr size_t kMostAtVertex = 8;
  constexpr double kUnit = 1 << kPlaces, kMargin = 1e-9;
  Order order{0};
  order.insert(order.end(), tree_.order.begin(), tree_.order.end());
  std::vector<double> sorted, prices, links;
  double largest = 1;
  for (int v : order) {
    sorted.insert(sorted.end(), &places[3 * v], &places[3 * v] + 3);
    prices.push_back(double(prices_[v]) / kUnit),
        links.push_back(double(v ? tree_.links[v] : tree_.second) / kUnit);
    largest = std::max({largest, std::abs(prices.back()), std::abs(links.back())});
  }
  std::vector<int> pairs;
  std::vector<std::pair<double, int>> own;
  bool are_all = true;
  for (size_t i = 0; i < order.size(); ++i) {
    double heaviest = i ? -HUGE_VAL : links[0];
    for (size_t j = i + 1; j < order.size(); ++j) {
      if (i) heaviest = std::max(heaviest, links[j]);
      double reach = heaviest - prices[i] - prices[j];
      if (reach + kMargin * largest <= 0) continue;
      reach += kMargin * largest + slack;
      double squared = squared_distance(&sorted[3 * i], &sorted[3 * j]);
      if (squared <= reach * reach && !graph_.has_edge(order[i], order[j]))
        own.push_back({std::sqrt(squared) - reach, order[j]});
    }
    monitor.spend(order.size() - i + 20 * own.size());
    are_all = are_all && own.size() <= kMostAtVertex;
    size_t taken = std::min(own.size(), kMostAtVertex);
    std::ranges::partial_sort(own, own.begin() + taken);
    for (auto [_, w] : std::span(own).first(taken)) pairs.insert(pairs.end(), {order[i], w});
    own.clear();
  }
  return {std::move(pairs), are_all};
}

}  // namespace cw
