// Max Coverage with exactly k vertices. methods/reductions/few_candidates.py explains it.
#pragma once

#include <cstdint>

#include "graphs/graph.hpp"
#include "graphs/weights.hpp"
#include "runtime/monitor.hpp"

namespace cw {

class CoverageSearch {
 public:
  // Weights are from 0 on, and add up to less than kMostWeight / kUnit / (k + 1). There must be k
  // or more candidates. The graph must outlive this.
  CoverageSearch(const Graph& graph, std::vector<Int128> weights, std::vector<int> candidates,
                 int k);

  // Takes so many steps, unless the bound meets the value before.
  void advance(int steps, Monitor& monitor);

  std::vector<int> best;        // The chosen vertices.
  Int128 value = -1, bound;     // What they cover, and what no k vertices exceed.
  std::vector<int> candidates;  // A solution with any other vertex is worse than the best.

 private:
  static constexpr Int128 kUnit = 1 << 12;

  template <class Visit>
  void around(int v, Visit visit) const {
    visit(v);
    for (int w : graph_[v]) visit(w);
  }
  void improve(Monitor& monitor);
  void drop_candidates(Int128 total);

  const Graph& graph_;
  std::vector<Int128> weights_, prices_, gains_;
  std::vector<int> covers_, reached_;
  size_t k_;
  double pace_ = 1;
  Int128 lowest_ = kMostWeight;
  int idle_ = 0, steps_ = 0;
};

}  // namespace cw
