// An entry is a cost followed by the residues of the number of ways to reach it.
#include <cstring>

#include "runtime/simd.hpp"
#include "tables/semirings/residues.hpp"

namespace cw {
namespace {

constexpr Cost kNever = kInfinite >> 1;

Cost cost_of(const std::byte* entry) {
  Cost cost;
  std::memcpy(&cost, entry, sizeof cost);
  return cost;
}

const Residue* ways(const std::byte* entry) {
  return reinterpret_cast<const Residue*>(entry + sizeof(Cost));
}
Residue* ways(std::byte* entry) { return reinterpret_cast<Residue*>(entry + sizeof(Cost)); }

size_t entry_bytes(const Lanes& lanes) { return sizeof(Cost) + lanes.size() * sizeof(Residue); }

void reset(const Lanes& lanes, std::byte* entry, Cost cost) {
  std::memcpy(entry, &cost, sizeof cost);
  std::fill_n(ways(entry), lanes.size(), 0);
}

template <bool products>
CW_VECTORIZED void run_batch(const Lanes& lanes, const Batch& batch, Cost weight) {
  for_each_entry(batch, entry_bytes(lanes), [&](std::byte* out, const std::byte* left, size_t at) {
    Cost cost = cost_of(left) + (products ? cost_of(batch.right + at) : weight);
    if (cost >= kNever || cost > cost_of(out)) return;
    if (cost < cost_of(out)) reset(lanes, out, cost);
    if constexpr (products) {
      lanes.add_product(ways(out), ways(left), ways(batch.right + at));
    } else {
      lanes.add(ways(out), ways(left));
    }
  });
}

class CountingMinPlus final : public Counts {
 public:
  CountingMinPlus(std::vector<Residue> primes, Objective objective)
      : lanes_(std::move(primes)), objective_(std::move(objective)) {}

  size_t bytes() const override { return entry_bytes(lanes_); }
  void set_zero(std::byte* entries, size_t count) const override {
    for (size_t i = 0; i < count; ++i) reset(lanes_, entries + i * bytes(), kNever);
  }
  void set_one(std::byte* entry) const override {
    reset(lanes_, entry, 0);
    for (size_t lane = 0; lane < lanes_.size(); ++lane) ways(entry)[lane] = lanes_.encode(1, lane);
  }
  bool is_zero(const std::byte* entry) const override { return cost_of(entry) == kNever; }
  void add(const Batch& batch, int vertex, int color) const override {
    run_batch<false>(lanes_, batch, objective_(vertex, color) + batch.surcharge);
  }
  void add_products(const Batch& batch) const override { run_batch<true>(lanes_, batch, 0); }
  void subtract(const Batch& batch) const override {
    for_each_entry(batch, bytes(), [&](std::byte* out, const std::byte* left, size_t) {
      if (cost_of(out) == cost_of(left)) lanes_.subtract(ways(out), ways(left));
    });
  }

  std::vector<Residue> residues(const std::byte* entry) const override {
    return lanes_.decode(ways(entry));
  }

 private:
  Lanes lanes_;
  Objective objective_;
};

}  // namespace

std::unique_ptr<Counts> make_counting_min_plus(std::vector<Residue> primes, Objective objective) {
  return std::make_unique<CountingMinPlus>(std::move(primes), std::move(objective));
}

}  // namespace cw
