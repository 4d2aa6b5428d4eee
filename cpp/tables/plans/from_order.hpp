// Plans a graph from an order of its skeleton.
#pragma once

#include <vector>

#include "runtime/monitor.hpp"
#include "tables/plans/plan.hpp"
#include "widths/modules.hpp"

namespace cw {

struct OrderedPlan {
  Plan plan;
  // For each skeleton vertex, the most vertices that stood outside a cut at which it had no group
  // to itself. Where that is small, it loses little as a terminal.
  std::vector<int> crowding;
};

// Closes the vertices of each module in the given order: one after another if `chain`, and else
// along the order's elimination forest. A vertex marked in `terminal` takes its edges from earlier
// vertices as a terminal, and any other through groups. The mark means nothing for a module.
OrderedPlan plan_order(const Modules& tree, const Order& order, const std::vector<bool>& terminal,
                       bool chain, int max_labels, Monitor& monitor);

}  // namespace cw
