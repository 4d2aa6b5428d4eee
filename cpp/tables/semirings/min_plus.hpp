#pragma once

#include <memory>
#include <vector>

#include "tables/semirings/semiring.hpp"

namespace cw {

// Vertex v pays prices[firsts[v] + c] for colour c. Without `firsts`, all is free.
struct Objective {
  std::vector<size_t> firsts;
  std::vector<Cost> prices;

  Cost operator()(int vertex, int color) const {
    return vertex < 0 || firsts.empty() ? 0 : prices[firsts[vertex] + color];
  }
};

// Entries of 1, 2, 4, 8 or 16 bytes. No colouring may cost as much as 2^(8 * bytes - 1) - 1.
std::unique_ptr<MinPlus> make_min_plus(Objective objective, int bytes, bool relative = false);

}  // namespace cw
