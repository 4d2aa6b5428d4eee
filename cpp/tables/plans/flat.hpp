// A plan as a list of numbers, to send it to another process of the same version.
#pragma once

#include "tables/plans/plan.hpp"

namespace cw {

std::vector<int> flatten(const Plan& plan);
Plan unflatten(std::span<const int> numbers);

}  // namespace cw
