// Work on dense tables, as sums of terms that treat each axis on its own.
//
// To close v with colour "in" beside the terminal w, in Independent Set:
//
//   axis v      (-, in)                    the operand is read at "in"; the result has no such axis
//   axis w      (out, out)                 w cannot be "in"
//   any other   (out, out), (in, in)
//
// Each choice of one link per axis is an arc: an entry of the result, and one of each operand.
#pragma once

#include <stdexcept>
#include <vector>

#include "tables/table.hpp"

namespace cw {

// A run on dense tables, each of whose axes is a terminal with so many states.
struct DenseRun : Run {
  size_t states;
  // If axes differ in their lengths: that of a terminal of a step. Steps are then not fused.
  std::function<size_t(int step, int vertex)> length{};
};

// States of one axis.
struct Link {
  int out, left, right;
};
using Relation = std::vector<Link>;

// The steps between entries along an axis; 0 for a table without it.
struct Strides {
  size_t out, left, right;
};

struct Term {
  std::vector<const Relation*> relations;  // One for each axis of the result.
  size_t offset = 0;                       // Where the left operand is read on the closed axis.
  int color = 0;
  Cost surcharge = 0;
};

struct Contraction {
  std::vector<int> axes;
  std::vector<size_t> lengths;
  std::vector<Strides> strides;
  std::vector<Term> terms;
  int vertex = kNone;
  size_t summed = 0;  // The result lacks so many last axes, whose links all end in state 0.
};

// The number of entries of a table with so many axes. Throws std::bad_alloc beyond 2^32.
size_t dense_size(const DenseRun& run, size_t axes);
// A contraction with these axes and no terms yet. `right` may be null, here and below.
Contraction align(const DenseRun& run, std::vector<int> axes, std::vector<size_t> lengths,
                  const Table& left, const Table* right);
// The table must have that axis.
size_t length_of(const DenseRun& run, const Table& table, int vertex);
size_t stride_of(const DenseRun& run, const Table& table, int vertex);

// A contraction that is ready to make its result block by block. It must outlive this.
class Blocked {
 public:
  struct Scratch {
    std::vector<Arc> starts, spare;
    std::vector<int> digits;
  };

  // A block lies within the first `axes`.
  Blocked(const DenseRun& run, const Contraction& contraction, size_t axes);

  size_t block_size() const { return block_size_; }
  // Writes so many entries from the `first` on, which are whole blocks. Returns the work done.
  uint64_t fill(std::byte* out, size_t first, size_t count, const std::byte* left,
                const std::byte* right, Scratch& scratch) const;

 private:
  struct BlockTerm {
    const Term* term;
    Batch batch{};
    std::vector<Arc> arcs{{0, 0, 0}};
  };

  const DenseRun& run_;
  const Contraction& contraction_;
  size_t low_ = 0, block_size_ = 1;  // The axes of a block, and its entries.
  std::vector<BlockTerm> terms_;
};

Table contract(const DenseRun& run, const Contraction& contraction, const Table& left,
               const Table* right);

// Visits the arcs into the entry that has these states, each with the number of its term.
void for_each_arc(const DenseRun& run, const Contraction& contraction,
                  const std::vector<int>& states, const std::function<void(Arc, size_t)>& visit);

struct NoOrigin : std::logic_error {
  NoOrigin() : std::logic_error("a state has no origin") {}
};

struct CheapestArc {
  size_t left, right, term;
};
// Among the arcs into the entry that has these states. Needs costs.
CheapestArc cheapest_arc(const DenseRun& run, const Contraction& contraction, const Table& left,
                         const Table* right, const std::vector<int>& states);

}  // namespace cw
