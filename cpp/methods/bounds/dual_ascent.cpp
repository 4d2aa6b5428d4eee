#include "methods/bounds/dual_ascent.hpp"

#include <algorithm>

#include "runtime/sorting.hpp"

namespace cw {
namespace {

// More terms of cuts than this for each edge are not kept.
constexpr size_t kTermsPerEdge = 30;

// From the sources, or with `backwards` to them.
std::vector<Int128> distances(const Graph& graph, const std::vector<Int128>& lengths,
                              std::span<const int> sources, bool backwards) {
  std::vector<Int128> found(graph.size(), kFar);
  MinQueue<std::pair<Int128, int>> queue;
  for (int v : sources) queue.emplace(found[v] = 0, v);
  while (!queue.empty()) {
    auto [distance, v] = queue.top();
    queue.pop();
    for (int i = 0; distance == found[v] && i < graph.degree(v); ++i) {
      Int128 further = distance + lengths[graph.arc(v, i) ^ backwards];
      if (int w = graph[v][i]; further < found[w]) queue.emplace(found[w] = further, w);
    }
  }
  return found;
}

}  // namespace

// The terminal whose cut has the fewest arcs goes first. One that an active terminal reaches drops
// out.
Ascent dual_ascent(const Graph& graph, const std::vector<Int128>& weights,
                   const std::vector<int>& terminals, Monitor& monitor) {
  Ascent result;
  auto& reduced = result.reduced;
  for (Int128 weight : weights) reduced.insert(reduced.end(), 2, weight);
  std::vector<char> active(graph.size());
  MinQueue<std::pair<size_t, int>> queue;
  for (int t : terminals) active[t] = true;
  for (int t : std::span(terminals).subspan(1)) queue.emplace(graph.degree(t), t);
  std::vector<int> seen(graph.size()), stack;
  std::vector<std::pair<int, int>> cut;  // Arcs into the set, with their tails.
  for (int turn = 1; !queue.empty(); ++turn) {
    int t = queue.top().second;
    queue.pop();
    cut.clear(), stack.assign(1, t), seen[t] = turn;
    for (bool first = true; active[t]; first = false) {
      while (!stack.empty() && active[t]) {
        int v = stack.back();
        stack.pop_back();
        if (v != t && active[v]) active[t] = false;
        for (int i = 0; i < graph.degree(v); ++i) {
          int w = graph[v][i], arc = graph.arc(v, i) ^ 1;
          if (seen[w] == turn) continue;
          if (reduced[arc]) {
            cut.push_back({arc, w});
          } else {
            seen[w] = turn, stack.push_back(w);
          }
        }
        monitor.spend(6 + 4 * graph.degree(v));
      }
      std::erase_if(cut, [&](auto arc) { return seen[arc.second] == turn; });
      if (!active[t] || cut.empty()) break;
      if (!first && !queue.empty() && 4 * cut.size() > 5 * queue.top().first) {
        queue.emplace(cut.size(), t);
        break;
      }
      Int128 rise = kFar;
      for (auto [arc, _] : cut) rise = std::min(rise, reduced[arc]);
      result.bound += rise;
      bool kept = result.cuts.columns.size() < kTermsPerEdge * graph.edges();
      for (auto [arc, w] : cut) {
        if (!(reduced[arc] -= rise) && seen[w] != turn) seen[w] = turn, stack.push_back(w);
        if (kept) result.cuts.add(arc, 1);
      }
      if (kept) result.cuts.end_row(1);
      monitor.spend(20 + 6 * cut.size());
    }
  }

  result.from_root = distances(graph, reduced, std::span(terminals).first(1), false);
  result.to_leaf = distances(graph, reduced, std::span(terminals).subspan(1), true);
  monitor.spend(50 * (graph.size() + graph.edges()));
  return result;
}

}  // namespace cw
