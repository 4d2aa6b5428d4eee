// A semiring: what a table entry holds, and the loops that combine entries.
//
// Tables decide which entries meet, and hand that over in batches of arcs. So tables know nothing
// of semirings, semirings know nothing of states, and one virtual call covers many entries.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace cw {

__extension__ using Cost = unsigned __int128;
constexpr Cost kInfinite = ~Cost{0};

// Positions of entries, counted from the start of each table in a batch.
struct Arc {
  uint32_t out, left, right;
};

// Each arc stands for `run` consecutive entries. An operand that does not move repeats one entry.
struct Batch {
  std::byte* out;
  const std::byte* left;
  const std::byte* right;
  std::span<const Arc> arcs;
  size_t run = 1;
  bool left_moves = true, right_moves = true;
  Cost surcharge = 0;  // Added to the weight by `add`, if the semiring has costs.
  // The entries of the result hold nothing yet, and each has one arc. Only if the semiring
  // `assigns`.
  bool is_first = false;
};

// Visits each entry of the result with that of the left operand, and the offset in the right one.
template <class Visit>
void for_each_entry(const Batch& batch, size_t bytes, Visit visit) {
  for (Arc arc : batch.arcs) {
    for (size_t i = 0; i < batch.run; ++i) {
      visit(batch.out + (arc.out + i) * bytes,
            batch.left + (arc.left + i * batch.left_moves) * bytes,
            (arc.right + i * batch.right_moves) * bytes);
    }
  }
}

// A commutative semiring, with a weight for each vertex and colour.
class Semiring {
 public:
  virtual ~Semiring() = default;

  virtual size_t bytes() const = 0;
  virtual void set_zero(std::byte* entries, size_t count) const = 0;
  virtual void set_one(std::byte* entry) const = 0;
  virtual bool is_zero(const std::byte* entry) const = 0;

  // out += left * weight(vertex, color). A negative vertex has weight one.
  virtual void add(const Batch& batch, int vertex, int color) const = 0;
  // out += left * right.
  virtual void add_products(const Batch& batch) const = 0;
  // Undoes out += left, for runs of one. An entry that a minimum has hidden stays lost.
  virtual void subtract(const Batch& batch) const = 0;
  // Do `add` and `add_products` heed `is_first`? That saves clearing the result, and reading it.
  virtual bool assigns() const { return false; }
  // Does `subtract` never lose anything?
  virtual bool is_ring() const { return false; }
  // May `subtract` be called at all?
  virtual bool subtracts() const { return true; }
  // Is an entry a short value, so that a thread can compute a term by itself and hand it over?
  virtual bool is_plain() const { return false; }

  // Work units for `count` additions, or products.
  virtual uint64_t work(size_t count, bool products = false) const {
    return count * bytes() / (products ? 8 : 24);
  }
};

// (min, +) over the non-negative integers. Solutions can be traced back through these.
class MinPlus : public Semiring {
 public:
  virtual Cost get(const std::byte* entry) const = 0;
  virtual void set(std::byte* entry, Cost cost) const = 0;
  virtual Cost weight(int vertex, int color) const = 0;

  // Costs may be *relative* to an offset for each table, so that a narrow type holds large ones.
  // A cost that the type cannot hold then counts as the most it can, and each is only a lower
  // bound.
  virtual bool is_relative() const = 0;
  // If they are getting high, takes the least of these entries off all. Returns what it took.
  virtual Cost lower(std::byte* entries, size_t count) const = 0;
};

}  // namespace cw
