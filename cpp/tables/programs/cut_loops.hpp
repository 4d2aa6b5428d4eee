// A nest of loops over three arrays, which is all that a step of Max Cut needs.
//
// Each loop runs over the values of one counter. Its strides say where that counter goes:
//
//   it stays as it is        its own strides in the result and in an operand
//   it is added to another   the same stride in the result as that other
//   it is dropped            stride 0 in the result
//
// Each turn lowers an entry of the result to the sum of the operands' entries and the prices.
#pragma once

#include <vector>

#include "tables/table.hpp"

namespace cw {

// What each edge of a join costs: if it is cut, or else if it is not.
struct EdgePrice {
  Cost amount = 0;
  bool if_cut = false;
};

inline std::vector<EdgePrice> edge_prices(const std::vector<std::pair<Cost, bool>>& pairs) {
  std::vector<EdgePrice> prices;
  for (auto [amount, if_cut] : pairs) prices.push_back({amount, if_cut});
  return prices;
}

struct Loop {
  size_t count, out, left, right;
  size_t size;      // The vertices that it counts among.
  EdgePrice price;  // Of its join with the hub.
  bool sole;        // Is it alone in moving along an axis of the result?
};

// The price of a join whose sides have a and b of their vertices on side one.
template <class T>
T join_price(const Loop& loop, size_t a, size_t hub_size, size_t b) {
  size_t cut = a * (hub_size - b) + (loop.size - a) * b;
  return T(T(loop.price.amount) * T(loop.price.if_cut ? cut : loop.size * hub_size - cut));
}

// `hub` is the loop that all joins meet, or kNone. `right` may be null.
void sweep(const Run& run, const std::vector<Loop>& loops, int hub, const Table& left,
           const Table* right, Table& out);

// Copies `count` entries, the last first.
void copy_reversed(size_t bytes, const std::byte* from, size_t count, std::byte* to);

}  // namespace cw
