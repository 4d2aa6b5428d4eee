// Polynomials over any semiring, cut off at some degree. The degree is the size of a solution.
#pragma once

#include <vector>

#include "tables/semirings/semiring.hpp"

namespace cw {

// An entry is `length` entries of the base, one for each size from 0 on. A vertex of colour c adds
// amounts[c] to the size.
class BySize final : public Semiring {
 public:
  BySize(const Semiring& base, std::vector<size_t> amounts, size_t length)
      : base_(base), amounts_(std::move(amounts)), length_(length) {}

  // Until the next call, the factors of a product are zero from these sizes on.
  void expect(size_t left, size_t right) { left_ = left, right_ = right; }

  size_t bytes() const override { return length_ * base_.bytes(); }
  void set_zero(std::byte* entries, size_t count) const override {
    base_.set_zero(entries, count * length_);
  }
  void set_one(std::byte* entry) const override { set_zero(entry, 1), base_.set_one(entry); }
  bool is_zero(const std::byte* entry) const override;
  void add(const Batch& batch, int vertex, int color) const override;
  void add_products(const Batch& batch) const override;
  void subtract(const Batch& batch) const override;
  bool is_ring() const override { return base_.is_ring(); }
  bool subtracts() const override { return base_.is_ring(); }
  uint64_t work(size_t count, bool products) const override;

 private:
  // Calls `visit` with batches of the base. Their arcs lead to size 0 of the entries.
  template <class Visit>
  void in_chunks(const Batch& batch, bool whole_runs, Visit visit) const;

  const Semiring& base_;
  std::vector<size_t> amounts_;
  size_t length_, left_ = length_, right_ = length_;
};

}  // namespace cw
