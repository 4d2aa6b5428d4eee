// Edges that are in no lightest Steiner tree, or in all. methods/reductions/tree_edges.py explains
// the tests. The kind of each edge is its number, and the graph is connected.
#pragma once

#include "graphs/bottlenecks.hpp"
#include "methods/bounds/dual_ascent.hpp"

namespace cw {

// Upper bounds on the *special distance* of two vertices: the least, over all paths between them,
// of the longest stretch that has no terminal inside.
class SpecialDistances {
 public:
  struct Near {
    Int128 distance;
    int vertex;
  };

  SpecialDistances(const Graph& numbered, const std::vector<Int128>& weights,
                   const std::vector<int>& terminals, Monitor& monitor);

  Int128 between(int u, int v) const;
  // A few, of which the first is nearest.
  const std::vector<Near>& terminals_near(int v) const { return terminals_near_[v]; }

 private:
  std::vector<std::vector<Near>> terminals_near_, vertices_near_;
  Bottlenecks bottlenecks_;  // Of a lightest tree on the terminals.
};

struct TreeEdges {
  std::vector<int> in_none, in_all;
};
// Some tree must weigh at most the `ceiling`. Only trees whose leaves are terminals count.
TreeEdges tree_edges(const Graph& numbered, const std::vector<Int128>& weights,
                     const std::vector<int>& terminals, const std::vector<Ascent>& ascents,
                     Int128 ceiling, Monitor& monitor);

}  // namespace cw
