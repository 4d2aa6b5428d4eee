// Finds a smallest connected set, and not just its size.
#pragma once

#include "tables/circuit_tables.hpp"
#include "tables/engine.hpp"
#include "tables/semirings/series.hpp"

namespace cw {

// After the way up has found that the total is marked at this power. Returns a 1 for each vertex of
// the set.
//
// The total is a sum over connected sets. On the way down, each vertex is left out if the sum over
// the sets that remain is still not zero, and else taken. So a connected set remains in the end.
std::vector<int> connected_set(const Run& run, const Series& series, CircuitTables& tables,
                               Engine& engine, int64_t size);

}  // namespace cw
