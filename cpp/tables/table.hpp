// A table of a step, and what every kind of table offers the engine.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <vector>

#include "runtime/bits.hpp"
#include "runtime/memory.hpp"
#include "runtime/monitor.hpp"
#include "tables/domains.hpp"
#include "tables/plans/plan.hpp"
#include "tables/semirings/semiring.hpp"

namespace cw {

struct Run {
  const Plan& plan;
  const Domains& domains;
  const Semiring& semiring;
  // The same semiring if it is (min, +), else null. Where only the least cost matters, an entry may
  // stand for its state and all better ones.
  const MinPlus* costs;
  Budget& budget;
  Monitor& monitor;
  int threads;
};

// A sparse table lists the states that occur, as keys. A dense table is an array with one axis per
// label, the fastest first.
struct Table {
  explicit Table(Budget& budget) : entries(budget), keys(budget), origins(budget) {}

  const Word* key(size_t i) const { return keys.data<Word>() + i * words; }
  const std::byte* entry(size_t i, const Semiring& semiring) const {
    return entries.data() + i * semiring.bytes();
  }
  size_t bytes() const { return entries.bytes() + keys.bytes() + origins.bytes(); }

  size_t size = 0;
  Buffer entries, keys;
  Buffer origins;  // Only sparse tables keep them.
  int words = 0;
  std::vector<int> axes;
  std::vector<size_t> lengths;  // Of the axes, if they may differ.
  Cost offset = 0;              // What has been taken off each of its costs.
};

// Names a state, in a way that is up to the kind of table.
using Key = std::vector<Word>;

// How a best entry came about: the colour of the closed vertex, and the states of the operands.
struct Origin {
  int color = 0;
  Key left, right;
  std::vector<int> fused{};  // If the step ends a chain: the colours of its other steps, downwards.
};

// The colours that the closed vertex may take, as a set.
struct ColorSet {
  Word bits;      // Bit 63 stands for all from there on.
  int first = 0;  // The colour of bit 0.
};
constexpr ColorSet kAnyColor{~Word{0}};
inline bool has_color(ColorSet colors, int color) {
  return color >= colors.first && colors.bits >> std::min(color - colors.first, 63) & 1;
}

// The total is linear in each table. The *outside* of a table holds the factor that each entry has
// in it: the sum over all ways to complete that state. This gives the outside of an operand.
using Pull = std::function<Table(bool to_right, ColorSet)>;

// One term of an entry: an entry of each operand, and what the step adds to them.
struct Way {
  size_t left = 0, right = 0;
  int color = 0;
  Cost surcharge = 0;
};
using VisitWay = std::function<void(Way)>;
// Visits the terms of an entry. No two have a solution in common.
using Ways = std::function<void(size_t entry, const VisitWay&)>;

// A kind of table. `right` is null unless the step is a union, and a step without an operand gets
// the table of no vertices: one entry, under a key of one zero word.
class Tables {
 public:
  virtual ~Tables() = default;

  // It may rearrange the operands, but must leave them their size.
  virtual Table make(int step, Table& left, Table* right) = 0;
  // Changes a table that was just made into the form that its parent step takes.
  virtual void hand_over(int, Table&) {}
  // Lets it make chains of steps at once. Returns `firsts` of tables/tiling.hpp, or nothing.
  virtual std::span<const int> fuse() { return {}; }
  // Asks it, before any table is made, to offer the next two for every step. False if it cannot.
  virtual bool make_reversible() { return false; }
  // Given the outside of the step's result. It may rearrange that and the operands.
  virtual Pull puller(int, Table&, Table&, Table*) { return {}; }
  // Into the entries of the step's result, if that has its axes in this order.
  virtual Ways ways(int, const std::vector<int>&, Table&, Table*) { return {}; }
};

// Makes the tables of one problem for any run.
struct StateSpace {
  std::function<std::unique_ptr<Tables>(const Run&)> make;
};

// A kind of table through which a cheapest solution can be followed back.
class TracedTables : public Tables {
 public:
  // Called once for each step, from the root down. Needs costs.
  virtual Origin trace(int step, const Table& left, const Table* right, const Key& target) = 0;
  // The key of the last table's one state.
  virtual Key last_key(const Table&) const { return Key(1); }
};

}  // namespace cw
