// Many of the cheapest solutions in one pass down the plan: by their indices, or at random.
#pragma once

#include <optional>
#include <vector>

#include "tables/recorder.hpp"
#include "tables/semirings/min_plus.hpp"

namespace cw {

struct Picks {
  std::optional<Cost> cost;      // None if there is no solution.
  Word total = 0;                // By index: the number of solutions, up to 2^62.
  std::vector<uint16_t> colors;  // A row for each solution.
  size_t rows = 0;
  std::vector<Cost> costs{};     // Of each row, if they are the cheapest of all solutions.
  std::vector<int64_t> sizes{};  // Then also: the states of each table.
};

// Indices are taken modulo the total.
Picks pick_by_index(Recorder& recorder, const Objective& objective,
                    const std::vector<Word>& indices, size_t spare);
// Very rarely, it returns fewer than `count`.
Picks pick_at_random(Recorder& recorder, const Objective& objective, size_t count, Word seed,
                     size_t spare);

}  // namespace cw
