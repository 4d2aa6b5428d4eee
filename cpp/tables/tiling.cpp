#include "tables/tiling.hpp"

#include <algorithm>
#include <numeric>

namespace cw {
namespace {

// Smaller tables stay in the cache anyway, and so do tiles up to that size.
constexpr double kCacheBytes = 1 << 20;
// A larger tile is worth it if the step shrinks the table, and the tile is a small part of that.
constexpr double kLeastTiles = 16;

}  // namespace

bool touches(const Plan& plan, int step, int vertex) {
  auto joins = [&](Join join) { return ~join.first == vertex || ~join.second == vertex; };
  return plan[step].vertex == vertex || std::ranges::any_of(plan.joins(step), joins);
}

Tiling find_tiling(const Plan& plan, size_t states, size_t bytes) {
  Tiling chains{std::vector<int>(plan.size()), std::vector<int>(plan.size())};
  std::iota(chains.firsts.begin(), chains.firsts.end(), 0);
  if (states < 2) return chains;
  std::vector<double> size(plan.max_labels() + 66, double(bytes));
  for (size_t axes = 1; axes < size.size(); ++axes) size[axes] = size[axes - 1] * double(states);
  int run = int(std::ranges::lower_bound(size, kShortRunBytes) - size.begin());

  for (int first = 0; first < plan.size(); ++first) {
    int widest = plan[first].terminals;
    if (chains.firsts[first] != first || !plan[first].dense || size[widest] < kCacheBytes) continue;
    // The axes that the later steps leave alone, and of those the ones that the first does too.
    std::vector<int> alone(plan.terminals(first).begin(), plan.terminals(first).end());
    int larger = plan[first].left, other = plan[first].right;
    if (plan.labels(other) > plan.labels(larger)) std::swap(larger, other);
    auto idle = [&](int v) {
      return plan.holds(larger, v) && !plan.holds(other, v) && !touches(plan, first, v);
    };
    int needed = std::min(run, int(std::ranges::count_if(alone, idle)));

    for (int last = first, next; (next = plan[last].parent) != kNone; last = next) {
      if (!plan[next].dense || plan[next].right != kNone) break;
      std::erase_if(alone, [&](int v) { return touches(plan, next, v); });
      widest = std::max<int>(widest, plan[last].terminals);
      int outer = int(std::ssize(alone)) - run;
      if (outer < 1 || std::ranges::count_if(alone, idle) < needed) break;
      bool shrinks = plan[next].terminals < plan[last].terminals;
      double tile = size[widest - outer];
      if (tile > kCacheBytes && !(shrinks && tile * kLeastTiles <= size[widest])) break;
      chains.firsts[last] = kNone, chains.firsts[next] = first;
      chains.tile_axes[last] = 0, chains.tile_axes[next] = widest - outer;
    }
  }
  return chains;
}

}  // namespace cw
