// A rotation lifts v above its parent p. Subtrees of v that touch p move down with p:
//
//        p                v          The two together cover the same vertices as before, so
//      /   \            /   \        only the lower one's boundary changes, and it is a
//     v     C    ->    A     p       subset of the upper one's boundary plus the upper vertex.
//    / \                    / \      A move therefore costs about as much as one bag.
//   A   B                  B   C
#include <algorithm>
#include <cmath>

#include "runtime/random.hpp"
#include "runtime/sorting.hpp"
#include "widths/elimination_forest.hpp"
#include "widths/orders.hpp"

namespace cw {
namespace {

// Forests with a wider boundary are beyond repair.
constexpr size_t kMaxBoundary = 120;
// A pair of states at a union costs this share of what closing a vertex does for a state.
constexpr double kPair = 0.3;

// What it costs to unite some subtrees, by their widths.
struct Unions {
  void add(size_t width) {
    others += factors[std::min(width, widest)], widest = std::max(width, widest);
  }
  double cost() const { return prices[widest] * others; }

  const std::vector<double>&prices, &factors;
  size_t widest = 0;
  double others = 0;
};

class Forest {
 public:
  explicit Forest(const Graph& graph)
      : graph_(graph),
        parent_(elimination_forest(graph)),
        children_(graph.size() + 1),
        boundary_(graph.size()),
        stamp_(graph.size()) {}

  // Returns false if the forest is too wide.
  bool build(Monitor& monitor) {
    for (int v = 0; v < graph_.size(); ++v) {
      children_[parent_[v]].push_back(v);
      auto& boundary = boundary_[v];
      boundary.assign(graph_[v].begin(), graph_[v].end());
      for (int child : children_[v]) {
        boundary.insert(boundary.end(), boundary_[child].begin(), boundary_[child].end());
      }
      monitor.spend(100 + 10 * boundary.size());
      std::erase_if(boundary, [&](int w) { return w <= v; });
      sort_unique(boundary);
      if (boundary.size() > kMaxBoundary) return false;
    }
    return true;
  }

  const std::vector<int>& parents() const { return parent_; }
  size_t width(int v) const { return boundary_[v].size(); }

  // The width that v's parent would have below v. Adds the work done to `work`.
  size_t try_rotation(int v, uint64_t& work) {
    int p = parent_[v];
    ++clock_;
    auto mark = [&](std::span<const int> vertices) {
      for (int w : vertices) stamp_[w] = clock_;
      work += 4 + vertices.size();
    };
    for (int child : children_[p]) {
      if (child != v) mark(boundary_[child]);
    }
    for (int child : children_[v]) {
      if (touches(child, p)) mark(boundary_[child]);
      work += 8;
    }
    bool hub = graph_.degree(p) > 64;
    if (!hub) mark(graph_[p]);
    lowered_.assign(1, v);
    for (int w : boundary_[p]) {
      if (stamp_[w] == clock_ || (hub && graph_.has_edge(p, w))) {
        lowered_.push_back(w);
      }
    }
    work += 40 + 2 * boundary_[p].size();
    return lowered_.size();
  }

  double unions_at(int v, Unions own) const {
    for (int child : children_[v]) own.add(width(child));
    return own.cost();
  }

  // At v and its parent, after the rotation last tried.
  double unions_after(int v, Unions upper) const {
    Unions lower = upper;
    for (int child : children_[parent_[v]]) {
      if (child != v) lower.add(width(child));
    }
    for (int child : children_[v]) (touches(child, parent_[v]) ? lower : upper).add(width(child));
    upper.add(lowered_.size());
    return lower.cost() + upper.cost();
  }

  // Makes the rotation last tried.
  void rotate(int v, uint64_t& work) {
    int p = parent_[v], above = parent_[p];
    work += 40 + children_[above].size() / 4;
    *std::ranges::find(children_[above], p) = v;
    std::erase(children_[p], v);
    std::erase_if(children_[v], [&](int child) {
      if (!touches(child, p)) return false;
      children_[p].push_back(child);
      parent_[child] = p;
      return true;
    });
    children_[v].push_back(p);
    parent_[v] = above;
    parent_[p] = v;
    boundary_[v].swap(boundary_[p]);
    boundary_[p].swap(lowered_);
  }

 private:
  bool touches(int subtree, int v) const {
    return std::ranges::find(boundary_[subtree], v) != boundary_[subtree].end();
  }

  const Graph& graph_;
  std::vector<int> parent_, lowered_;
  std::vector<std::vector<int>> children_, boundary_;
  std::vector<uint64_t> stamp_;
  uint64_t clock_ = 0;
};

// Lists each subtree in one stretch, its root last.
Order postorder(const std::vector<int>& parent) {
  int n = static_cast<int>(parent.size());
  std::vector<std::vector<int>> children(n + 1);
  for (int v = 0; v < n; ++v) children[parent[v]].push_back(v);
  Order order, stack = children[n];
  while (!stack.empty()) {
    order.push_back(stack.back());
    stack.pop_back();
    stack.insert(stack.end(), children[order.back()].begin(), children[order.back()].end());
  }
  std::ranges::reverse(order);
  return order;
}

}  // namespace

Order anneal_forest(const Graph& graph, const Order& order, double base, double paired, double heat,
                    uint64_t work, uint64_t seed, Monitor& monitor) {
  uint64_t start = monitor.work();
  Graph ordered = graph.induced(order);
  Forest forest(ordered);
  if (order.empty() || !forest.build(monitor)) return order;
  int n = graph.size();
  std::vector<double> price(kMaxBoundary + 2, 1.0);
  for (size_t i = 1; i < price.size(); ++i) price[i] = price[i - 1] * base;
  std::vector<double> factors(price.size());
  for (size_t i = 1; i < factors.size(); ++i) factors[i] = kPair * std::pow(paired, double(i - 1));
  Unions none{price, factors};
  Random random(seed);
  std::vector<int> best;
  for (double least = HUGE_VAL;;) {
    double total = 0;
    for (int v = 0; v < n; ++v) {
      total += price[forest.width(v)] + (paired > 1 ? forest.unions_at(v, none) : 0);
    }
    if (total < least) least = total, best = forest.parents();
    monitor.spend(20 + 2 * n);
    if (monitor.work() - start >= work) break;
    // A subtree far narrower than the widest is not worth a move.
    double negligible = total / n / 256;
    double temperature = heat * (1 - double(monitor.work() - start) / double(work));
    for (int v = 0; v < n; ++v) {
      int p = forest.parents()[v];
      if (p == n) continue;
      if (paired <= 1 && price[std::max(forest.width(v), forest.width(p))] < negligible) continue;
      uint64_t spent = 0;
      size_t width = forest.try_rotation(v, spent);
      double upper = price[forest.width(p)], before = upper + price[forest.width(v)];
      double after = width <= kMaxBoundary ? upper + price[width] : HUGE_VAL;
      if (paired > 1 && width <= kMaxBoundary) {
        before += forest.unions_at(v, none) + forest.unions_at(p, none);
        after += forest.unions_after(v, none);
      }
      if ((paired > 1 ? after <= before : width <= forest.width(v)) ||
          (width <= kMaxBoundary &&
           std::log(after / before) < -temperature * std::log(random.fraction()))) {
        forest.rotate(v, spent);
      }
      monitor.spend(spent);
    }
  }
  Order result = postorder(best);
  for (int& v : result) v = order[v];
  return result;
}

}  // namespace cw
