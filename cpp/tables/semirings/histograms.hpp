// How many entries have each cost: a ring in which (min, +) can be done with subtraction.
#pragma once

#include <algorithm>
#include <cstdint>

#include "tables/semirings/semiring.hpp"

namespace cw {

// Polynomials of bounded length with coefficients modulo 2^64. A union counts pairs of entries,
// and there are fewer than 2^64, so a coefficient that ends as zero is zero.
class Histograms final : public Semiring {
 public:
  explicit Histograms(size_t length) : length_(length) {}

  static uint64_t* bins(std::byte* entry) { return reinterpret_cast<uint64_t*>(entry); }
  static const uint64_t* bins(const std::byte* entry) {
    return reinterpret_cast<const uint64_t*>(entry);
  }
  // The first bin that is not empty, or the length.
  size_t lowest(const std::byte* entry) const {
    return std::find_if(bins(entry), bins(entry) + length_, [](uint64_t x) { return x; }) -
           bins(entry);
  }

  size_t bytes() const override { return length_ * sizeof(uint64_t); }
  void set_zero(std::byte* entries, size_t count) const override {
    std::fill_n(bins(entries), count * length_, 0);
  }
  void set_one(std::byte* entry) const override { set_zero(entry, 1), bins(entry)[0] = 1; }
  bool is_zero(const std::byte* entry) const override { return lowest(entry) == length_; }
  void add(const Batch& batch, int, int) const override { add_multiple(batch, 1); }
  void subtract(const Batch& batch) const override { add_multiple(batch, ~uint64_t{0}); }
  bool is_ring() const override { return true; }

  void add_products(const Batch& batch) const override {
    for (Arc arc : batch.arcs) {
      for (size_t i = 0; i < batch.run; ++i) {
        uint64_t* out = bins(batch.out) + (arc.out + i) * length_;
        const uint64_t* left = bins(batch.left) + (arc.left + i) * length_;
        const uint64_t* right = bins(batch.right) + (arc.right + i) * length_;
        for (size_t a = 0; a < length_; ++a) {
          for (size_t b = 0; left[a] && a + b < length_; ++b) out[a + b] += left[a] * right[b];
        }
      }
    }
  }

 private:
  void add_multiple(const Batch& batch, uint64_t factor) const {
    for (Arc arc : batch.arcs) {
      uint64_t* out = bins(batch.out) + arc.out * length_;
      const uint64_t* in = bins(batch.left) + arc.left * length_;
      for (size_t i = 0; i < batch.run * length_; ++i) out[i] += factor * in[i];
    }
  }

  size_t length_;
};

}  // namespace cw
