// For every vertex at once: the sum over the solutions in which it has one of some colours.
#pragma once

#include "tables/table.hpp"

namespace cw {

// Entries: that of all solutions, and then one for each vertex.
Buffer marginals(const Run& run, const StateSpace& space, ColorSet colors, size_t spare);

}  // namespace cw
