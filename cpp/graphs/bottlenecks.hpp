// The heaviest edge on the path between any two vertices of a lightest spanning tree.
//
// It is as heavy as the heaviest link that Prim's method has taken between the two.
#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include "graphs/weights.hpp"

namespace cw {

class Bottlenecks {
 public:
  Bottlenecks() = default;
  // Prim's method has reached the vertices in this order, and vertex v by the weight `links[v]`.
  Bottlenecks(const std::vector<int>& order, const std::vector<Int128>& links)
      : place_(links.size()), heaviest_(1) {
    for (int v : order) place_[v] = int(heaviest_[0].size()), heaviest_[0].push_back(links[v]);
    for (size_t half = 1; 2 * half <= order.size(); half *= 2) {
      auto next = heaviest_.back();
      for (size_t i = 0; i + half < next.size(); ++i) next[i] = std::max(next[i], next[i + half]);
      heaviest_.push_back(std::move(next));
    }
  }

  // For two distinct vertices of the tree.
  Int128 between(int v, int w) const {
    auto [first, last] = std::minmax(place_[v], place_[w]);
    int level = std::bit_width(unsigned(last - first)) - 1;
    return std::max(heaviest_[level][first + 1], heaviest_[level][last + 1 - (1 << level)]);
  }

 private:
  std::vector<int> place_;
  std::vector<std::vector<Int128>> heaviest_;  // Of 2^level links from each place on.
};

}  // namespace cw
