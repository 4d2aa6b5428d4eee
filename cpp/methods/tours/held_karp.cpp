#include "methods/tours/held_karp.hpp"

#include <algorithm>
#include <queue>

#include "graphs/bottlenecks.hpp"
#include "runtime/sorting.hpp"

namespace cw {
namespace {

constexpr double kLeastPace = 2e-3;
constexpr int kCoreDegree = 4;
// The links of a cluster may be so many times as long from one level to the next, and its step is
// longer in proportion.
constexpr double kLevel = 2, kWeightOfLevel = 0.1;

}  // namespace

HeldKarp::HeldKarp(const Graph& numbered, std::vector<Int128> weights, std::vector<Int128> prices,
                   Monitor& monitor)
    : graph_(numbered), weights_(std::move(weights)), prices_(std::move(prices)) {
  for (Int128& weight : weights_) {
    weight *= 1 << kPlaces, most_price_ = std::max(most_price_, 4 * double(magnitude(weight)));
  }
  if (!prices_.empty()) pace_ = 0.25;
  prices_.resize(graph_.size()), direction_.resize(graph_.size());
  tree_ = span(graph_, weights_, prices_, monitor);
  best_trial_ = trial_ = {prices_.begin(), prices_.end()}, best_estimate_ = double(tree_.total);
  widen_core(tree_, promising(kCoreDegree, monitor));
  find_clusters(monitor);
}

// Without prices, a cluster is a stretch of Prim's order within which all links are short.
void HeldKarp::find_clusters(Monitor& monitor) {
  auto tree = span(core_, rough_, std::vector<double>(graph_.size()), monitor);
  order_ = tree.order;
  std::vector<double> links;
  for (int v : std::span(order_).subspan(1)) links.push_back(tree.links[v]);
  auto sorted = links;
  std::ranges::sort(sorted);
  double usual = sorted[sorted.size() * 3 / 4] - std::min(sorted[0], 0.0);
  for (double reach = kLevel; usual > 0 && reach < 1e6; reach *= kLevel) {
    size_t count = clusters_.size();
    for (int first = 0, last = 1; last <= std::ssize(order_); ++last) {
      if (last < std::ssize(order_) && links[last - 1] - std::min(sorted[0], 0.0) <= reach * usual)
        continue;
      clusters_.push_back({std::exchange(first, last), last, reach * kWeightOfLevel});
    }
    if (clusters_.size() == count + 1) return clusters_.pop_back();
  }
}

// Prim's method on all vertices but the first, which then gets its two lightest edges.
template <class Weight>
HeldKarp::OneTree<Weight> HeldKarp::span(const Graph& graph, const std::vector<Weight>& weights,
                                         const std::vector<Weight>& prices, Monitor& monitor) {
  int n = graph.size();
  OneTree<Weight> tree{0, 0, std::vector(n, Weight(kMostWeight)), {}, std::vector(n, -1), Order(n)};
  auto priced = [&](int v, int i) {
    return weights[graph.kind(v, i)] + prices[v] + prices[graph[v][i]];
  };
  std::vector<char> done(n);
  std::priority_queue<std::pair<Weight, int>> queue;
  done[0] = true;
  for (queue.emplace(tree.links[1] = 0, 1); !queue.empty();) {
    int v = queue.top().second;
    queue.pop();
    if (std::exchange(done[v], true)) continue;
    tree.order.push_back(v), tree.total += tree.links[v];
    if (tree.parents[v] >= 0) ++tree.degrees[v], ++tree.degrees[tree.parents[v]];
    for (int i = 0; i < graph.degree(v); ++i) {
      int w = graph[v][i];
      if (done[w]) continue;
      if (Weight link = priced(v, i); link < tree.links[w])
        tree.parents[w] = v, queue.emplace(-(tree.links[w] = link), w);
    }
    monitor.spend(30 + 2 * graph.degree(v));
  }
  std::vector<std::pair<Weight, int>> first;
  for (int i = 0; i < graph.degree(0); ++i) first.emplace_back(priced(0, i), graph[0][i]);
  std::ranges::partial_sort(first, first.begin() + 2);
  for (auto [weight, v] : std::span(first).first(2))
    tree.total += weight, tree.second = weight, ++tree.degrees[v], ++tree.degrees[0];
  for (Weight price : prices) tree.total -= 2 * price;
  return tree;
}

// An edge takes the place of the heaviest on the path between its ends.
template <class Visit>
void HeldKarp::for_each_extra(Monitor& monitor, Visit visit) const {
  Bottlenecks bottlenecks(tree_.order, tree_.links);
  for (int v = 0; v < graph_.size(); ++v) {
    for (int i = 0; i < graph_.degree(v); ++i) {
      int w = graph_[v][i];
      Int128 replaced = v && w ? bottlenecks.between(v, w) : tree_.second;
      Int128 priced = weights_[graph_.kind(v, i)] + prices_[v] + prices_[w];
      visit(v, i, std::max<Int128>(priced - replaced, 0));
    }
    monitor.spend(20 + 5 * graph_.degree(v));
  }
}

std::vector<char> HeldKarp::may_shorten(Int128 length, Monitor& monitor) const {
  std::vector<char> useful(weights_.size());
  Int128 room = (length - 1) * (1 << kPlaces) - tree_.total;
  for_each_extra(monitor,
                 [&](int v, int i, Int128 extra) { useful[graph_.kind(v, i)] = extra <= room; });
  return useful;
}

std::vector<int> HeldKarp::promising(int count, Monitor& monitor) const {
  std::vector<int> edges;
  struct Candidate {
    double extra, weight;
    int edge;
  };
  std::vector<Candidate> own;
  for_each_extra(monitor, [&](int v, int i, Int128 extra) {
    int edge = graph_.kind(v, i);
    own.push_back({double(extra), double(weights_[edge] + prices_[graph_[v][i]]), edge});
    if (i + 1 < graph_.degree(v)) return;
    auto last = own.begin() + std::min<size_t>(count, own.size());
    for (double share : {1.0, 0.0}) {
      std::ranges::partial_sort(own, last, {}, [&](const Candidate& one) {
        return std::tuple(share * one.extra, one.weight, one.edge);
      });
      for (auto one = own.begin(); one < last; ++one) edges.push_back(one->edge);
    }
    own.clear();
  });
  sort_unique(edges);
  return edges;
}

void HeldKarp::widen_core(const OneTree<Int128>& tree, std::vector<int> more) {
  std::vector<char> wanted(more.empty() ? 0 : weights_.size());
  for (int edge : more) wanted[edge] = true;
  for (int v = 0; v < graph_.size(); ++v) {
    for (int i = 0; i < graph_.degree(v) && (!v || !wanted.empty()); ++i) {
      int w = graph_[v][i], edge = graph_.kind(v, i);
      if (w > v && (!v || wanted[edge])) core_edges_.push_back({{v, w}, edge});
    }
    if (int w = tree.parents[v]; w >= 0)
      core_edges_.push_back({std::minmax(v, w), graph_.kind_between(v, w)});
  }
  sort_unique(core_edges_);
  std::vector<Edge> ends;
  std::vector<int> numbers;
  rough_.clear();
  for (auto [edge, number] : core_edges_)
    numbers.push_back(int(ends.size())), ends.push_back(edge),
        rough_.push_back(double(weights_[number]));
  core_ = Graph(graph_.size(), ends, numbers);
}

// The best prices on the core are rounded, and tried on all edges.
void HeldKarp::prove(Monitor& monitor) {
  std::vector<Int128> prices(best_trial_.begin(), best_trial_.end());
  auto tree = span(graph_, weights_, prices, monitor);
  widen_core(tree, {});
  best_estimate_ = double(tree.total), unproved_work_ = 0;
  if (tree.total > tree_.total) tree_ = std::move(tree), prices_ = std::move(prices);
}

bool HeldKarp::advance(uint64_t work, Int128 length, Monitor& monitor) {
  double target = double(length * (1 << kPlaces));
  for (uint64_t end = monitor.work() + work; monitor.work() < end;) {
    uint64_t start = monitor.work();
    auto tree = span(core_, rough_, trial_, monitor);
    idle_ = tree.total > best_estimate_ + 1e-3 * (target - best_estimate_) ? 0 : idle_ + 1;
    if (tree.total > best_estimate_) best_estimate_ = tree.total, best_trial_ = trial_;
    if (idle_ > std::min(10 + graph_.size() / 8, 40)) pace_ /= 2, idle_ = 0;
    double norm = 0, excess = 0;
    for (int v = 0; v < graph_.size(); ++v) {
      direction_[v] = tree.degrees[v] - 2 + 0.7 * direction_[v];
      norm += direction_[v] * direction_[v], excess += std::abs(tree.degrees[v] - 2);
    }
    // A cluster that is far from the rest needs a high price, so its vertices also move together.
    auto moves = direction_;
    for (auto [first, last, weight] : clusters_) {
      auto members = std::span(order_).subspan(first, last - first);
      double sum = 0;
      for (int v : members) sum += direction_[v];
      for (int v : members) moves[v] += weight * sum;
      norm += weight * sum * sum;
    }
    bool has_settled = !excess || tree.total >= target || pace_ < kLeastPace;
    unproved_work_ += monitor.work() - start;
    if (has_settled || unproved_work_ > 30 * graph_.edges() + 1000 * graph_.size()) {
      size_t before = core_.edges();
      prove(monitor);
      if (bound() >= length || (has_settled && core_.edges() == before)) return false;
      if (has_settled) {
        trial_ = best_trial_;
        continue;
      }
    }
    double step = pace_ * (target - tree.total) / norm;
    for (int v = 0; v < graph_.size(); ++v)
      trial_[v] = std::clamp(trial_[v] + step * moves[v], -most_price_, most_price_);
  }
  return true;
}

Int128 HeldKarp::bound() const { return -(-tree_.total >> kPlaces); }

}  // namespace cw
