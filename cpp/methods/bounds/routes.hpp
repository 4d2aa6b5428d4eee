// Bounds for trees and tours. The files of the same names in methods/bounds/ explain them.
//
// The kind of each edge of the graph is its number.
#pragma once

#include <cstdint>

#include "graphs/weights.hpp"
#include "model/constraints/cuts.hpp"

namespace cw {

struct Ascent {
  Int128 bound = 0;
  // On the trees that hold each edge, and whose leaves are terminals.
  std::vector<Int128> with_edge;
  Inequalities cuts;  // Those that were raised. Their columns are arcs.
};
// The first terminal is the root, and all must be connected.
Ascent dual_ascent(const Graph& numbered, const std::vector<Int128>& weights,
                   const std::vector<int>& terminals, Monitor& monitor);

class HeldKarp {
 public:
  // The graph has no cut vertex, and must outlive this. No weight exceeds 2^110 / n in size.
  HeldKarp(const Graph& numbered, std::vector<Int128> weights);

  // Takes steps for about so much work, given the length of a known tour. False once it has
  // settled.
  bool advance(uint64_t work, Int128 length, Monitor& monitor);
  Int128 bound() const;
  // On the tours that hold each edge. It takes quadratic time.
  std::vector<Int128> with_edge(Monitor& monitor);

 private:
  static constexpr Int128 kUnit = 256;

  Int128 priced(int v, int i) const {
    return weights_[graph_.kind(v, i)] * kUnit + prices_[v] + prices_[graph_[v][i]];
  }
  // Makes a lightest 1-tree under the prices, and returns the bound that it gives.
  Int128 span(Monitor& monitor);

  const Graph& graph_;
  std::vector<Int128> weights_, prices_, best_prices_, links_;
  std::vector<int> parents_, order_, degrees_, last_slopes_;
  Int128 best_ = -kMostWeight, most_price_ = 0, second_ = 0;
  double pace_ = 1;
  int idle_ = 0;
};

}  // namespace cw
