// Plans for the nodes of a network, from those for the graph that was planned.
#pragma once

#include "model/network/network.hpp"
#include "tables/plans/plan.hpp"

namespace cw {

// The kind of tables that a network is to run on. The network must outlive it.
struct NetworkTables {
  const Network* network;
  Stances allowed;
  bool sparse;
  int grouped;  // If the plan has groups: the number of nodes that are vertices of the graph.
};

// Vertex v of the plan, which has no groups, is node `planned[v]`. The nodes that are `spanning`
// are closed last, and any other just before the first of its planned neighbours.
//
// All joins of a step lead from one node, its *hub*, which comes first in each. An edge that is not
// live gets no join.
Plan network_plan(const Plan& plan, const Network& network, std::span<const int> planned,
                  std::span<const int> spanning, std::span<const uint8_t> live, Monitor& monitor);

// For a plan with groups, whose vertices are the first nodes: it closes the others at the end.
Plan with_last_nodes(const Plan& plan, int nodes);

// For a union, that is kNone.
inline int hub_of(const Plan& plan, int step) {
  return plan.joins(step).empty() ? plan[step].vertex : ~plan.joins(step)[0].first;
}

// In how many ways an edge can change the counters of this end, at most.
int branching(const Side& side);

}  // namespace cw
