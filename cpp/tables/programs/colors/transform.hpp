// A union in time about linear in the number of states, rather than quadratic.
//
// The key of a union is the bitwise or of its operands' keys. The zeta transform replaces each
// entry by the sum over all keys below it; in that form the union is a pointwise product, and the
// Möbius transform leads back. Both visit only keys above one that occurs and short of a dead one.
// That gives the paper's (2^q - 2)^k for q-colouring, where all keys would be 2^(qk).
#pragma once

#include <optional>

#include "tables/programs/colors/layout.hpp"

namespace cw {

// The same as Pairing(left, right, agree).multiply(), or as good where only least costs matter.
// Gives up if it would take more than about `effort` look-ups.
std::optional<Table> unite_by_transform(const Context& context, const Layout& layout,
                                        const Table& left, const Table& right, const Key& agree,
                                        uint64_t effort);

}  // namespace cw
