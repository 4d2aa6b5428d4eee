// The tables of a network as arrays. Each axis is as long as its node has states at that step.
#pragma once

#include <deque>

#include "tables/dense_steps.hpp"
#include "tables/programs/network/automata.hpp"

namespace cw {

class DenseNetworkTables final : public TracedTables {
 public:
  DenseNetworkTables(const Run& run, const Network* network, const Stances& allowed);

  Table make(int step, Table& left, Table* right) override {
    return steps_.make(step, left, right);
  }
  bool make_reversible() override { return true; }
  Pull puller(int step, Table& outside, Table& left, Table* right) override {
    return steps_.puller(step, outside, left, right);
  }
  Ways ways(int step, const std::vector<int>& axes, Table& left, Table* right) override {
    return steps_.ways(step, axes, left, right);
  }
  // A key has the state of each terminal.
  Origin trace(int step, const Table& left, const Table* right, const Key& target) override;

 private:
  // What an edge does from one state of the hub: its next state, and the change of the far end.
  using Moves = std::vector<std::pair<int, const Relation*>>;

  void describe(int step, Contraction& whole, const Table& left, bool is_union);
  const Relation* copy(size_t length);
  const Relation* united(const Point& point);
  const std::vector<Moves>& crossing(const Point& hub, const Point& far);

  Automata automata_;
  DenseRun run_;
  DenseSteps steps_;
  std::map<size_t, Relation> copies_;
  std::map<std::pair<int, int>, Relation> single_;
  std::map<const Point*, Relation> unions_;
  std::map<std::pair<const Point*, const Point*>, std::vector<Moves>> crossings_;
  std::deque<Relation> changes_;
};

}  // namespace cw
