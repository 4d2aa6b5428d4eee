// Any kind of table, for the solutions of some sizes only.
//
// Each state of the inner kind becomes one state for each size. The inner kind does not notice: it
// runs in a semiring of polynomials (tables/semirings/by_size.hpp), whose coefficients are those
// states.
#pragma once

#include "tables/table.hpp"

namespace cw {

// A vertex of colour c adds amounts[c] to the size. A solution may have a size if that is
// `allowed`.
StateSpace sized_space(StateSpace inner, std::vector<size_t> amounts, std::vector<bool> allowed);

}  // namespace cw
