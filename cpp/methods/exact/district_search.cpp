#include "methods/exact/district_search.hpp"

#include <algorithm>
#include <array>

#include "runtime/sorting.hpp"

namespace cw {
namespace {

constexpr int kFree = -1;

struct Search {
  const Districts& given;
  Monitor& monitor;
  int64_t budget;
  std::vector<int> part;       // Or kFree.
  std::vector<int> by_weight;  // The heaviest first.
  std::optional<std::vector<int>> best{};
};

// Takes one part out of the free vertices, in each way that may lead to a plan within the budget.
class Peeling {
 public:
  Peeling(Search& search, int parts, int64_t spent)
      : search_(search),
        given_(search.given),
        graph_(given_.numbered),
        parts_(parts),
        spent_(spent),
        sides_(graph_.size(), kOpen),
        costs_(graph_.size()),
        touches_(graph_.size()) {}

  void run() {
    int64_t total = 0;
    if (!may_divide(total)) return;
    if (parts_ == 1) {
      search_.best = search_.part, search_.budget = spent_ - 1;
      std::ranges::replace(*search_.best, kFree, 0);
      return;
    }
    least_ = std::max(given_.least, total - (parts_ - 1) * given_.most);
    most_ = std::min(given_.most, total - (parts_ - 1) * given_.least);
    for (int v = 0; v < graph_.size(); ++v) sides_[v] = search_.part[v] == kFree ? kOpen : kGone;
    // The part has one of the vertices as its heaviest. Of two parts, one has the very heaviest.
    for (int root : search_.by_weight) {
      if (sides_[root] == kGone) continue;
      branch(root, kInside);
      if (total -= given_.weights[root]; parts_ == 2 || total < least_) break;
      decide(root, kOutside, 1);
    }
  }

 private:
  enum Side : int8_t { kInside, kOutside, kOpen, kGone };

  // Each component of the free vertices must have room for a whole number of parts.
  bool may_divide(int64_t& total) {
    int64_t fewest = 0, most = 0;
    for (int root = 0; root < graph_.size(); ++root) {
      if (search_.part[root] != kFree || sides_[root] != kOpen) continue;
      int64_t weight = 0;
      for (frontier_.assign(1, root), sides_[root] = kInside; !frontier_.empty();) {
        int v = frontier_.back();
        frontier_.pop_back(), weight += given_.weights[v];
        for (int w : graph_[v]) {
          if (search_.part[w] == kFree && sides_[w] == kOpen)
            sides_[w] = kInside, frontier_.push_back(w);
        }
      }
      int64_t needed = std::max<int64_t>((weight + given_.most - 1) / given_.most, 1);
      if (needed > weight / given_.least) return false;
      fewest += needed, most += weight / given_.least, total += weight;
    }
    search_.monitor.spend(200 + 20 * graph_.size());
    return fewest <= parts_ && parts_ <= most;
  }

  int64_t least_of(int v) const { return std::min(costs_[v][kInside], costs_[v][kOutside]); }

  // A `sign` of -1 takes it back.
  void decide(int v, Side side, int sign) {
    sides_[v] = sign > 0 ? side : kOpen;
    border_ += sign * (costs_[v][!side] - least_of(v));
    weight_ += side == kInside ? sign * given_.weights[v] : 0;
    for (int i = 0; int w : graph_[v]) {
      int64_t cost = sign * given_.costs[graph_.kind(v, i++)];
      if (sides_[w] != kOpen) continue;
      border_ -= least_of(w), costs_[w][side] += cost, border_ += least_of(w);
      if (side == kInside && (touches_[w] += sign) == 1 && sign > 0) frontier_.push_back(w);
    }
  }

  void branch(int v, Side side) {
    size_t size = frontier_.size();
    decide(v, side, 1);
    if (weight_ <= most_ && border_ * parts_ <= 2 * (search_.budget - spent_)) go_on();
    decide(v, side, -1), frontier_.resize(size);
  }

  // It goes along the border, where each decision costs.
  void go_on() {
    int next = -1;
    auto urgency = [&](int v) {
      if (weight_ + given_.weights[v] > most_) return INT64_MAX;
      return 8 * least_of(v) + costs_[v][kInside] + costs_[v][kOutside];
    };
    int64_t highest = -1;
    for (int v : frontier_) {
      if (sides_[v] == kOpen && urgency(v) > highest) highest = urgency(next = v);
    }
    search_.monitor.spend(40 + frontier_.size());
    if (next >= 0) return branch(next, kInside), branch(next, kOutside);
    if (weight_ < least_) return;
    auto give = [&](int part) {
      for (int v = 0; v < graph_.size(); ++v) {
        if (sides_[v] == kInside) search_.part[v] = part;
      }
    };
    give(parts_ - 1), Peeling(search_, parts_ - 1, spent_ + border_).run(), give(kFree);
  }

  Search& search_;
  const Districts& given_;
  const Graph& graph_;
  int parts_;
  int64_t spent_, least_ = 0, most_ = 0, weight_ = 0;
  // The edges between the two sides, and for each open vertex those to the side that costs less.
  int64_t border_ = 0;
  std::vector<Side> sides_;
  std::vector<std::array<int64_t, 2>> costs_;  // Of the edges of an open vertex to each side.
  std::vector<int> touches_, frontier_;
};

}  // namespace

std::optional<std::vector<int>> cheapest_districts(const Districts& districts, int64_t budget,
                                                   Monitor& monitor) {
  int n = districts.numbered.size();
  Order by_weight = order_by(n, [&](int v) { return -districts.weights[v]; });
  Search search{districts, monitor, budget, std::vector(n, kFree), std::move(by_weight)};
  Peeling(search, districts.parts, 0).run();
  return std::move(search.best);
}

}  // namespace cw
