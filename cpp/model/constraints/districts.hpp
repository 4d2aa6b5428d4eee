// So many connected parts, each with a weight in one range, and with the cheapest edges between.
#pragma once

#include "graphs/graph.hpp"

namespace cw {

struct Districts {
  Graph numbered;  // The kind of each edge is its number.
  std::vector<int64_t> costs, weights;
  int parts;
  int64_t least, most;  // Of the weight of a part. Both are positive.
};

}  // namespace cw
