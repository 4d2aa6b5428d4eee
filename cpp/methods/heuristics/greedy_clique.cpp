#include <algorithm>

#include "graphs/degeneracy.hpp"
#include "methods/heuristics/heuristics.hpp"

namespace cw {

// From each start, takes the candidate that comes last in a degeneracy order.
std::vector<int> large_clique(const Graph& graph, uint64_t work, Monitor& monitor) {
  Order order = degeneracy_order(graph, monitor);
  Graph sorted = graph.induced(order);
  std::vector<int> best, clique, candidates, rest;
  uint64_t end = monitor.work() + work;
  for (int start = sorted.size(); start-- > 0 && (best.empty() || monitor.work() < end);) {
    clique.assign(1, start);
    candidates.assign(sorted[start].begin(), sorted[start].end());
    while (!candidates.empty() && clique.size() + candidates.size() > best.size()) {
      int v = candidates.back();
      clique.push_back(v);
      rest.clear();
      std::ranges::set_intersection(candidates, sorted[v], std::back_inserter(rest));
      monitor.spend(5 + candidates.size() + sorted.degree(v));
      candidates.swap(rest);
    }
    if (clique.size() > best.size()) best = clique;
  }
  for (int& v : best) v = order[v];
  return best;
}

}  // namespace cw
