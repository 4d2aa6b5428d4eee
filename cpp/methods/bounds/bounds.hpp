// Packings that bound the cost from below. Each has a file of its own, and all are in integers.
#pragma once

#include <cstdint>

#include "graphs/graph.hpp"
#include "graphs/weights.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// Clique i has members[starts[i]..starts[i + 1]).
struct Cliques {
  std::vector<int> starts{0}, members;
  std::vector<Int128> amounts;
};

// The amounts of the cliques at each vertex add up to its weight, if that is positive.
Cliques partition_into_cliques(const Graph& graph, std::vector<Int128> weights, Monitor& monitor);

// Packs frustrated cycles: those with an odd number of edges of positive weight. There is a weight
// for each kind of edge. The graph must outlive it.
class CyclePacking {
 public:
  CyclePacking(const Graph& graph, const std::vector<Int128>& weights);
  // Returns whether there is more to do.
  bool advance(uint64_t work, Monitor& monitor);
  Int128 packed() const { return packed_; }

 private:
  bool pack_one(int root, Monitor& monitor);
  Int128& left(int v, int w);

  const Graph& graph_;
  std::vector<size_t> starts_;
  std::vector<Int128> left_;  // For each vertex and neighbour: the weight that is not used yet.
  std::vector<int> parent_, depth_, side_, queue_;
  Int128 packed_ = 0;
  int root_ = 0, radius_ = 1;
};

}  // namespace cw
