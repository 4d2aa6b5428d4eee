// Disjoint sets of the numbers below a bound, with path halving.
#pragma once

#include <numeric>
#include <vector>

namespace cw {

class DisjointSets {
 public:
  explicit DisjointSets(size_t bound = 0) { reset(bound); }

  // Each number is alone again.
  void reset(size_t bound) {
    leader_.resize(bound);
    std::iota(leader_.begin(), leader_.end(), 0);
  }
  int find(int i) {
    while (leader_[i] != i) i = leader_[i] = leader_[leader_[i]];
    return i;
  }
  // The leader of b's set leads both. Returns false if they were one set already.
  bool unite(int a, int b) {
    a = find(a), b = find(b);
    leader_[a] = b;
    return a != b;
  }

 private:
  std::vector<int> leader_;
};

}  // namespace cw
