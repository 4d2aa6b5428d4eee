// Drops pairings of path ends that others make needless (Cygan, Kratsch and Nederlof 2013).
//
// Give each pairing of e ends a vector over GF(2), with a 1 for each other pairing that closes it
// to one cycle. If a vector is a sum of others, then whatever closes it closes one of those as
// well. The vectors span only 2^(e/2 - 1) dimensions, and are told apart by the pairings that have
// one pair across each gap of   0 | 1 2 | 3 4 | ... | e-1.
#pragma once

#include <span>

#include "tables/sparse/echelon.hpp"

namespace cw {

class PairingBasis {
 public:
  static size_t rank(int ends) { return size_t{1} << (ends / 2 - 1); }

  void start(int ends) {
    ends_ = ends;
    vectors_.start(rank(ends));
  }

  // End i is paired with mates[i]. Returns whether the pairing is needed after those before it.
  bool add(std::span<int> mates) {
    if (vectors_.is_full()) return false;
    mark(mates, 0, 1, 0);
    return vectors_.add();
  }

 private:
  // Pairs the end that is `open` with one of the next two, and leaves the other open.
  void mark(std::span<int> mates, int open, int next, size_t choices) {
    if (next == ends_ - 1) return vectors_.mark(choices);
    for (int choice : {0, 1}) {
      int other = next + choice, a = mates[open], b = mates[other];
      if (a == other) continue;
      mates[a] = b, mates[b] = a;
      mark(mates, next + 1 - choice, next + 2, 2 * choices + choice);
      mates[a] = open, mates[b] = other;
    }
  }

  int ends_ = 0;
  Echelon vectors_;
};

}  // namespace cw
