// The tables of Max Cut: arrays with one counter for each label, of its vertices on side one.
//
// Swapping the sides turns each counter around, and so entry i into the i-th from the end. Only the
// first half of the slowest axis is stored.
#pragma once

#include "graphs/graph.hpp"
#include "tables/plans/extents.hpp"
#include "tables/programs/cut_loops.hpp"

namespace cw {

// The plan must have disjoint groups and simple steps, and make no edge twice.
class CutTables final : public TracedTables {
 public:
  // There is a price for each kind of edge in the graph. With one price, the graph may be null.
  CutTables(const Run& run, const Graph* graph, const std::vector<EdgePrice>& prices)
      : run_(run), graph_(graph), prices_(prices), extents_(run.plan, run.monitor) {}

  Table make(int step, Table& left, Table* right) override;
  // A key lists the counters, and the colour of a vertex is its side.
  Origin trace(int step, const Table& left, const Table* right, const Key& target) override;

 private:
  // Gives each slot a loop, without its stride in the result.
  void list_loops(int step, const Table& left, const Table* right);
  std::vector<int> choose_axes(int step) const;
  // The entries of a table of the step, if both halves were stored.
  size_t whole_size(int step) const;
  void unfold(int step, Table& table);

  Run run_;
  const Graph* graph_;
  const std::vector<EdgePrice>& prices_;
  Extents extents_;
  Wiring wiring_;
  std::vector<Loop> loops_;
  int hub_ = kNone;
};

}  // namespace cw
