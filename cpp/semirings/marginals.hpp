// For every vertex at once: the solutions in which it has one of some colours.
#pragma once

#include "semirings/residues.hpp"
#include "tables/circuit.hpp"

namespace cw {

// The residues of the total, and then for each vertex those of the total plus its solutions. That
// sum leaves them out if the semiring counts only the cheapest, and they are not.
std::vector<Residue> marginals(const Run& run, const Counts& counts, const StateSpace& space,
                               ColorSet colors, size_t spare);

}  // namespace cw
