// The weight of a vertex or an edge, and any sum of them, for methods that must be exact.
#pragma once

namespace cw {

// A float is the decimal that it prints as, so 17 digits for each weight are common.
__extension__ using Int128 = __int128;

// The sizes of the weights that a method is given add up to less than this, which leaves room to
// add a few such sums. It is MOST_WEIGHT in cliquewidth/graphs/scaled.py.
constexpr Int128 kMostWeight = Int128{1} << 124;
// It stands for an infinite distance.
constexpr Int128 kFar = 2 * kMostWeight;

constexpr Int128 magnitude(Int128 weight) { return weight < 0 ? -weight : weight; }

}  // namespace cw
