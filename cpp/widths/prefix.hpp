// A set A of vertices that changes one vertex at a time, and the number of groups that it needs.
#pragma once

#include <vector>

#include "graphs/graph.hpp"
#include "runtime/bits.hpp"
#include "runtime/monitor.hpp"
#include "widths/basis.hpp"

namespace cw {

// Holds the adjacency matrix, so it is for graphs of some thousand vertices. Sets N(w) ∩ A are told
// apart by a hash: a collision would misjudge an order, but cannot make a plan wrong.
class Prefix {
 public:
  Prefix(const Graph& graph, Monitor& monitor);

  bool contains(int v) const { return has_bit(inside_.data(), v); }
  void toggle(int v);

  struct Count {
    int groups, classes;  // The classes are the distinct non-empty sets N(w) ∩ A.
  };
  // Without `find_groups`, every class counts as a group.
  Count count(bool find_groups = true);
  // The states of one counter for each class, to whose range each vertex w adds ranges[w].
  double counter_states(const std::vector<double>& ranges);

 private:
  // Finds a head and a slot for each class, and shows `visit` each vertex that is in one.
  template <class Visit>
  void classify(Visit&& visit);

  const Graph& graph_;
  Monitor& monitor_;
  BitRows adjacent_, sets_;
  std::vector<Word> inside_, key_, signature_, seen_, used_;
  std::vector<int> heads_, slots_, live_words_;
  std::vector<double> range_;
  UnionBasis basis_;
};

}  // namespace cw
