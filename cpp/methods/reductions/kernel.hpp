// Safe reductions: a smaller graph, from whose best set one of the whole graph follows.
// src/cliquewidth/methods/reductions/kernel.py states the rules.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "graphs/graph.hpp"
#include "graphs/weights.hpp"
#include "runtime/monitor.hpp"

namespace cw {

using Gains = std::vector<Int128>;

struct Kernel {
  // A vertex that is gone is in the set if `source` is, or with `opposite` if that is not. A
  // negative source is never in the set.
  struct Decision {
    int vertex, source;
    bool opposite;
  };

  // Whether each vertex of the graph is in the set, given that of the kept ones.
  std::vector<int> expand(const std::vector<int>& chosen) const;

  std::vector<int> kept;
  // These go by places in `kept`. The edges are sorted.
  std::vector<int> ends;
  Gains weights;
  std::vector<int> barred, excused;
  std::vector<Decision> decisions;
  // What a set of the whole graph weighs more than the set of the kernel that it comes from.
  Int128 settled = 0;
};

Kernel reduce_independent(const Graph& graph, Gains weights, Monitor& monitor);
// Each vertex that is not `excused` must have one near it that is not `barred`.
Kernel reduce_dominating(const Graph& graph, Gains weights, const std::vector<int>& barred,
                         const std::vector<int>& excused, Monitor& monitor);

// The vertices at which a rule may apply. It runs dry early if the work is out of proportion.
class Agenda {
 public:
  Agenda(const Graph& graph, Monitor& monitor);

  void add(int v) {
    if (!waiting_[v]) waiting_[v] = true, queue_.push_back(v);
  }
  // Negative at the end.
  int next();

 private:
  Monitor& monitor_;
  uint64_t end_;
  std::deque<int> queue_;
  std::vector<char> waiting_;
};

}  // namespace cw
