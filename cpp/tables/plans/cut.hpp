// The groups of a set A of closed vertices, as they change while A grows along an order.
#pragma once

#include <vector>

#include "graphs/graph.hpp"
#include "runtime/bits.hpp"
#include "runtime/monitor.hpp"
#include "tables/plans/plan.hpp"
#include "widths/basis.hpp"

namespace cw {

struct Cut {
  // One vertex of A for each distinct, non-empty neighbourhood outside it.
  std::vector<int> rows;
  // Each group as a set of rows. Every N(w) ∩ A is a union of groups.
  BitRows groups;

  static Cut of_vertex(int v);
  // The rows and groups of both, side by side.
  static Cut beside(const Cut& left, const Cut& right);
};

// Works on a graph whose vertices are numbered in the order in which they are closed.
class Regrouper {
 public:
  // Terminals need no group. In an exposed graph, all vertices have a further common neighbour.
  Regrouper(const Graph& graph, const std::vector<bool>& terminal, bool exposed, Monitor& monitor);

  // Gives the cut the groups that the vertices from `outside` on need. Returns them as unions of
  // its former groups.
  Groups regroup(Cut& cut, int outside);
  // Groups that together are the neighbours of v in the cut.
  std::vector<Source> neighbors(const Cut& cut, int v);
  // After regroup: the vertices outside that have a neighbour in the cut.
  const std::vector<int>& boundary() const { return boundary_; }
  // After regroup: does boundary()[i] have a group to itself, which it could replace as a terminal?
  std::vector<bool> own_group() const;

 private:
  std::vector<Source> cover(const BitRows& groups, const Word* set);

  const Graph& graph_;
  const std::vector<bool>& terminal_;
  bool exposed_;
  Monitor& monitor_;
  UnionBasis basis_;
  BitRows columns_;
  std::vector<int> column_of_, boundary_, kept_;
  // A vertex has one column for each kind of its edges into the cut.
  struct Column {
    int kind, next;
  };
  std::vector<Column> chain_;
};

}  // namespace cw
