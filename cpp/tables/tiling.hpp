// Chains of dense steps that are made in one pass, without the tables between them.
//
// The later steps of a chain close vertices, and leave most axes alone. Those can be *outer* axes:
// for each choice of their states, the whole chain runs on a *tile*, which has only the others. So
// the cache holds what would go through memory, and a wide union is never held whole.
#pragma once

#include <vector>

#include "tables/plans/plan.hpp"

namespace cw {

// A step is fast if it can work in runs of so many bytes.
constexpr size_t kShortRunBytes = 48;

struct Tiling {
  // For the last step of a chain its first, and kNone for its other steps. Most are their own.
  std::vector<int> firsts;
  // For the last step of a chain: the fewest axes that its widest tile can have.
  std::vector<int> tile_axes;
};

// For tables whose axes have so many states, and whose entries so many bytes.
Tiling find_tiling(const Plan& plan, size_t states, size_t bytes);

// Does the step close or join the vertex?
bool touches(const Plan& plan, int step, int vertex);

}  // namespace cw
