// Random numbers that are the same on every platform, which those of <random> are not.
#pragma once

#include <cstdint>

#include "runtime/bits.hpp"

namespace cw {

class Random {
 public:
  explicit Random(uint64_t seed) : state_(scramble(seed)) {}
  Word next() { return scramble(state_ += 0x9e3779b97f4a7c15); }
  int below(int bound) { return static_cast<int>((next() >> 32) * bound >> 32); }
  // In (0, 1].
  double fraction() { return static_cast<double>((next() >> 11) + 1) * 0x1p-53; }

 private:
  Word state_;
};

}  // namespace cw
