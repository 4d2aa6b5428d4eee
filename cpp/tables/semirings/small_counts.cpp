// An entry is a cost and the number of ways to reach it, in 32 bits each. A number that grows too
// large stays at the most that the bits hold. So a result below that is exact.
#include "runtime/simd.hpp"
#include "tables/semirings/residues.hpp"

namespace cw {
namespace {

// The cost is the high half. As signed numbers, entries can be compared by vector instructions.
using Entry = int64_t;
constexpr Entry kMostWays = 0xffffffff, kNever = Entry{0x3fffffff} << 32;

inline Entry sum(Entry a, Entry b) {
  Entry ways = (a & kMostWays) + (b & kMostWays), cost = a & ~kMostWays;
  Entry tie = cost | (ways < kMostWays ? ways : kMostWays), least = a < b ? a : b;
  return cost == (b & ~kMostWays) ? tie : least;
}

inline Entry product(Entry a, Entry b) {
  uint64_t ways = uint64_t{uint32_t(a)} * uint32_t(b);
  return ((a & ~kMostWays) + (b & ~kMostWays)) | (ways >> 32 ? kMostWays : Entry(ways));
}

CW_VECTORIZED void add_batch(const Batch& batch, Entry weight) {
  for (Arc arc : batch.arcs) {
    Entry* __restrict out = reinterpret_cast<Entry*>(batch.out) + arc.out;
    const Entry* left = reinterpret_cast<const Entry*>(batch.left) + arc.left;
    size_t run = batch.run;
    if (batch.left_moves) {
      for (size_t i = 0; i < run; ++i) out[i] = sum(out[i], left[i] + weight);
    } else {
      for (size_t i = 0; i < run; ++i) out[i] = sum(out[i], *left + weight);
    }
  }
}

CW_VECTORIZED void multiply_batch(const Batch& batch) {
  for (Arc arc : batch.arcs) {
    Entry* __restrict out = reinterpret_cast<Entry*>(batch.out) + arc.out;
    const Entry* a = reinterpret_cast<const Entry*>(batch.left) + arc.left;
    const Entry* b = reinterpret_cast<const Entry*>(batch.right) + arc.right;
    size_t run = batch.run;
    if (batch.left_moves && batch.right_moves) {
      for (size_t i = 0; i < run; ++i) out[i] = sum(out[i], product(a[i], b[i]));
      continue;
    }
    if (!batch.left_moves) std::swap(a, b);
    Entry standing = *b;
    if (batch.left_moves || batch.right_moves) {
      for (size_t i = 0; i < run; ++i) out[i] = sum(out[i], product(a[i], standing));
    } else {
      for (size_t i = 0; i < run; ++i) out[i] = sum(out[i], product(*a, standing));
    }
  }
}

class SmallCounts final : public Counts {
 public:
  explicit SmallCounts(Objective objective) : objective_(std::move(objective)) {}

  size_t bytes() const override { return sizeof(Entry); }
  void set_zero(std::byte* entries, size_t count) const override {
    std::fill_n(reinterpret_cast<Entry*>(entries), count, kNever);
  }
  void set_one(std::byte* entry) const override { *reinterpret_cast<Entry*>(entry) = 1; }
  bool is_zero(const std::byte* entry) const override { return !ways(entry); }
  void add(const Batch& batch, int vertex, int color) const override {
    add_batch(batch, Entry(objective_(vertex, color) + batch.surcharge) << 32);
  }
  void add_products(const Batch& batch) const override { multiply_batch(batch); }
  void subtract(const Batch&) const override {}
  bool subtracts() const override { return false; }

  std::vector<Residue> residues(const std::byte* entry) const override { return {ways(entry)}; }

 private:
  static Residue ways(const std::byte* entry) {
    return Residue(*reinterpret_cast<const Entry*>(entry));
  }

  Objective objective_;
};

}  // namespace

std::unique_ptr<Counts> make_small_counts(Objective objective) {
  return std::make_unique<SmallCounts>(std::move(objective));
}

}  // namespace cw
