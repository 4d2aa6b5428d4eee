// Plans a given expression, without listing its edges.
#pragma once

#include <span>
#include <vector>

#include "runtime/monitor.hpp"
#include "tables/plans/plan.hpp"

namespace cw {

// An operation of the flat form, which cliquewidth/expressions/flat.py defines.
struct Operation {
  char code;
  std::vector<int> labels;
};

// The expression is operations[sequence[0]], operations[sequence[1]], ... `subjects` holds the
// vertex of each `v`, `t` and `x` in turn. Only active labels become groups.
Plan plan_expression(const std::vector<Operation>& operations, std::span<const int> sequence,
                     std::span<const int> subjects, int vertices, int max_labels, Monitor& monitor);

}  // namespace cw
