// Bounds for trees and tours. The files of the same names in cliquewidth/bounds/ explain them.
//
// The kind of each edge of the graph is its number.
#pragma once

#include <cstdint>

#include "encodings/cuts.hpp"

namespace cw {

struct Ascent {
  int64_t bound = 0;
  std::vector<int64_t>
      with_edge;      // On the trees that hold each edge, and whose leaves are terminals.
  Inequalities cuts;  // Those that were raised. Their columns are arcs.
};
// The first terminal is the root, and all must be connected. The weights add up to less than 2^60.
Ascent dual_ascent(const Graph& numbered, const std::vector<int64_t>& weights,
                   const std::vector<int>& terminals, Monitor& monitor);

class HeldKarp {
 public:
  // The graph has no cut vertex, and must outlive this. No weight exceeds 2^48 / n in size.
  HeldKarp(const Graph& numbered, std::vector<int64_t> weights);

  // Takes steps for about so much work, given the length of a known tour. False once it has
  // settled.
  bool advance(uint64_t work, int64_t length, Monitor& monitor);
  int64_t bound() const;
  // On the tours that hold each edge. It takes quadratic time.
  std::vector<int64_t> with_edge(Monitor& monitor);

 private:
  static constexpr int64_t kUnit = 256;

  int64_t priced(int v, int i) const {
    return weights_[graph_.kind(v, i)] * kUnit + prices_[v] + prices_[graph_[v][i]];
  }
  // Makes a lightest 1-tree under the prices, and returns the bound that it gives.
  int64_t span(Monitor& monitor);

  const Graph& graph_;
  std::vector<int64_t> weights_, prices_, best_prices_, links_;
  std::vector<int> parents_, order_, degrees_, last_slopes_;
  int64_t best_ = INT64_MIN / 2, most_price_ = 0, second_ = 0;
  double pace_ = 1;
  int idle_ = 0;
};

}  // namespace cw
