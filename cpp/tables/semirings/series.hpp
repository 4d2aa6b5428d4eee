// The semiring of Cut&Count. tables/programs/cut_and_count.py explains it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "runtime/bits.hpp"
#include "tables/semirings/semiring.hpp"

namespace cw {

// Power series in z, whose coefficients are a + bε with a and b in GF(2^64), and ε² = 0. An entry
// holds a fixed number of them, from the lowest power that it could have if nothing cancelled.
class Series : public Semiring {
 public:
  // The colours of the two sides of the cut. Any other weighs one.
  static constexpr int kLeft = 0, kRight = 1;

  // The lowest power at which b is not zero, as far as the entry reaches.
  virtual std::optional<int64_t> lowest_marked(const std::byte* entry) const = 0;
  // The b at this power, in the sum of the products of `count` pairs of entries.
  virtual Word marked_in_product(const std::byte* left, const std::byte* right, size_t count,
                                 int64_t power) const = 0;
};

// With x = random[2v] and y = random[2v + 1], vertex v weighs xz(1 + yε) on the left and xz on the
// right. Unless it must be `portable`, it multiplies with the processor's instruction if there is
// one.
std::unique_ptr<Series> make_series(std::vector<Word> random, int terms, bool portable);

}  // namespace cw
