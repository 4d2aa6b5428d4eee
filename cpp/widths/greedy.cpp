#include <algorithm>
#include <tuple>

#include "runtime/random.hpp"
#include "widths/orders.hpp"
#include "widths/prefix.hpp"

namespace cw {
namespace {

// Counting groups is dear, so it is done only for this many of the most promising vertices.
constexpr size_t kShortlist = 6;

// The vertices outside the prefix, classed by their neighbours in it. Class 0 has none.
class Classes {
 public:
  explicit Classes(int n) : of_(n, 0), size_{n}, hits_(1) {}

  // How many more classes there would be with v in the prefix.
  int growth(const std::vector<int>& neighbors, int v) {
    int own = of_[v], growth = own > 0 && size_[own] == 1 ? -1 : 0;
    tally(neighbors);
    for (int c : touched_) {
      growth += c == 0 || hits_[c] < size_[c] - (c == own);
      hits_[c] = 0;
    }
    return growth;
  }

  void add(const std::vector<int>& neighbors, int v) {
    --size_[of_[v]];
    tally(neighbors);
    for (int c : touched_) {
      int moved = hits_[c];
      hits_[c] = c;
      if (c > 0 && moved == size_[c]) continue;
      hits_[c] = static_cast<int>(size_.size());
      size_[c] -= moved;
      size_.push_back(moved);
      hits_.push_back(0);
    }
    for (int w : neighbors) of_[w] = hits_[of_[w]];
    for (int c : touched_) hits_[c] = 0;
  }

 private:
  void tally(const std::vector<int>& neighbors) {
    touched_.clear();
    for (int w : neighbors) {
      if (hits_[of_[w]]++ == 0) touched_.push_back(of_[w]);
    }
  }

  std::vector<int> of_, size_, hits_, touched_;
};

}  // namespace

Order greedy_order(const Graph& graph, uint64_t seed, Monitor& monitor) {
  int n = graph.size();
  Random random(seed);
  Prefix prefix(graph, monitor);
  Classes classes(n);
  std::vector<std::vector<int>> outside(n);
  std::vector<int> tie(n);
  for (int v = 0; v < n; ++v) {
    outside[v].assign(graph[v].begin(), graph[v].end());
    tie[v] = random.below(1 << 30);
  }
  Order order;
  std::vector<std::tuple<int, int, int, int>> candidates;
  while (std::ssize(order) < n) {
    candidates.clear();
    for (int v = 0; v < n; ++v) {
      if (prefix.contains(v)) continue;
      int open = static_cast<int>(outside[v].size());
      candidates.emplace_back(classes.growth(outside[v], v), open - (graph.degree(v) - open),
                              tie[v], v);
      monitor.spend(12 + 2 * open);
    }
    auto end = candidates.begin() + std::min(kShortlist, candidates.size());
    std::partial_sort(candidates.begin(), end, candidates.end());
    int best = std::get<3>(candidates[0]), fewest = n + 1;
    // The first vertex is drawn at random, so that other seeds start elsewhere.
    if (order.empty() && seed % 2) best = random.below(n), end = candidates.begin();
    for (auto candidate = candidates.begin(); candidate != end; ++candidate) {
      int v = std::get<3>(*candidate);
      prefix.toggle(v);
      if (int groups = prefix.count().groups; groups < fewest) fewest = groups, best = v;
      prefix.toggle(v);
    }
    prefix.toggle(best);
    classes.add(outside[best], best);
    for (int w : outside[best]) std::erase(outside[w], best);
    order.push_back(best);
  }
  return order;
}

}  // namespace cw
