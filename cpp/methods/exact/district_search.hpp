// methods/exact/district_search.py explains it.
#pragma once

#include <optional>

#include "model/constraints/districts.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// The part of each vertex in a cheapest plan, if that costs at most the budget.
std::optional<std::vector<int>> cheapest_districts(const Districts& districts, int64_t budget,
                                                   Monitor& monitor);

}  // namespace cw
