#pragma once

#include <span>
#include <vector>

#include "runtime/monitor.hpp"
#include "tables/semirings/lanes.hpp"

namespace cw {

// Takes the values of a polynomial at 0, 1, 2, ... to its coefficients. Both are laid out as rows
// with one residue per prime, and there are fewer rows than any prime.
std::vector<Residue> interpolate(std::vector<Residue> primes, std::span<const Residue> values,
                                 Monitor& monitor);

}  // namespace cw
