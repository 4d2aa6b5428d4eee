// Many solutions in one pass down the plan: the cheapest ones, or draws by their weights.
//
// A partial solution has colours for the vertices above some steps, and an entry in the table of
// each of these. An entry sums up all ways to go on, so no choice ever has to be taken back.
#pragma once

#include "tables/semirings/reals.hpp"
#include "tables/semirings/sampling.hpp"

namespace cw {

// The `count` cheapest solutions in ascending order, or all if there are fewer. The run's semiring
// is that of the `costs`.
Picks pick_cheapest(const Run& run, const MinPlus& costs, const StateSpace& space, size_t count,
                    size_t spare);
// Independent draws. There are none if there is no solution.
Picks pick_by_weight(const Run& run, const Reals& reals, const StateSpace& space, size_t count,
                     Word seed, size_t spare);

}  // namespace cw
