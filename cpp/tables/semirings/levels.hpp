// The few lowest costs that solutions have, and the number of solutions of each.
#pragma once

#include <exception>
#include <thread>

#include "runtime/monitor.hpp"
#include "tables/semirings/residues.hpp"

namespace cw {

struct TooManyLevels : std::exception {};

// An entry is a length, and room for `most` levels in ascending order. A level is a cost and the
// residues of its count. If the list must be `complete`, a level without room is an error.
class Levels final : public Counts {
 public:
  Levels(std::vector<Residue> primes, Objective objective, size_t most, bool complete,
         Monitor& monitor);

  std::vector<Cost> costs(const std::byte* entry) const;
  // Those of each level in turn.
  std::vector<Residue> residues(const std::byte* entry) const override;

  size_t bytes() const override { return sizeof(uint32_t) + most_ * level_bytes_; }
  void set_zero(std::byte* entries, size_t count) const override;
  void set_one(std::byte* entry) const override;
  bool is_zero(const std::byte* entry) const override;
  void add(const Batch& batch, int vertex, int color) const override;
  void add_products(const Batch& batch) const override;
  void subtract(const Batch&) const override {}
  bool subtracts() const override { return false; }

 private:
  // Adds the levels of an entry, at a higher cost and perhaps times a count.
  void merge(std::byte* out, const std::byte* in, Cost extra, const Residue* factor) const;

  Lanes lanes_;
  Objective objective_;
  size_t most_, level_bytes_;
  bool complete_;
  // One product of long lists can take seconds, so the thread that owns the monitor reports.
  Monitor& monitor_;
  std::thread::id owner_ = std::this_thread::get_id();
};

}  // namespace cw
