// methods/tours/held_karp.py explains the bound.
#pragma once

#include "graphs/graph.hpp"
#include "graphs/weights.hpp"
#include "runtime/monitor.hpp"

namespace cw {

class HeldKarp {
 public:
  static constexpr int kPlaces = 8;  // Prices have so many binary places.

  // The graph has no cut vertex, and must outlive this. The kind of each edge is its number. No
  // weight exceeds 2^110 / n in size. The prices to start from may be empty.
  HeldKarp(const Graph& numbered, std::vector<Int128> weights, std::vector<Int128> prices,
           Monitor& monitor);

  // Takes steps for about so much work, given the length of a known tour. False once it has
  // settled.
  bool advance(uint64_t work, Int128 length, Monitor& monitor);
  Int128 bound() const;
  const std::vector<Int128>& prices() const { return prices_; }
  // For each edge: does the bound leave room for a tour with it that is shorter than this?
  std::vector<char> may_shorten(Int128 length, Monitor& monitor) const;
  // Each vertex's few edges that add least to the bound, and as many of its lightest.
  std::vector<int> promising(int count, Monitor& monitor) const;

  // Let each vertex have a place of three coordinates, and any two weigh no less than 0, and than
  // their distance less the slack. Returns pairs that are no edges but might lower the bound, and
  // whether those are all.
  std::pair<std::vector<int>, bool> missing_pairs(std::span<const double> places, double slack,
                                                  Monitor& monitor) const;

 private:
  template <class Weight>
  struct OneTree {
    Weight total, second;  // The weight of the heavier edge at vertex 0.
    std::vector<Weight> links;
    std::vector<int> order, parents, degrees;
  };

  template <class Weight>
  static OneTree<Weight> span(const Graph& graph, const std::vector<Weight>& weights,
                              const std::vector<Weight>& prices, Monitor& monitor);
  // Calls visit(v, i, extra) with what the i-th edge at v adds to the best tree.
  template <class Visit>
  void for_each_extra(Monitor& monitor, Visit visit) const;
  void find_clusters(Monitor& monitor);
  void prove(Monitor& monitor);
  void widen_core(const OneTree<Int128>& tree, std::vector<int> more);

  const Graph& graph_;
  std::vector<Int128> weights_, prices_;
  OneTree<Int128> tree_;  // That of the best prices.
  // The steps are taken in floating point, and on few edges.
  Graph core_;
  std::vector<std::pair<Edge, int>> core_edges_;
  std::vector<double> rough_, trial_, best_trial_, direction_;
  struct Cluster {
    int first, last;  // In `order_`.
    double weight;
  };
  Order order_;
  std::vector<Cluster> clusters_;
  double most_price_ = 0, best_estimate_ = 0, pace_ = 1;
  int idle_ = 0;
  uint64_t unproved_work_ = 0;
};

// Each of the places, of three coordinates, with so many that are nearest to it.
std::vector<int> nearest_pairs(std::span<const double> places, int count, Monitor& monitor);

}  // namespace cw
