// What the tables of paths and of matchings share: a count of free ends for each label.
#pragma once

#include "tables/plans/extents.hpp"
#include "tables/programs/edge_moves.hpp"
#include "tables/sparse/fields.hpp"
#include "tables/sparse/sparse_tables.hpp"

namespace cw {

// The plan must have simple steps.
class FreeEndTables : public SparseTables {
 public:
  FreeEndTables(const Run& run, size_t beam, int first_edge = kNoEdges, Cost ceiling = kInfinite)
      : SparseTables(run, beam, ceiling),
        first_edge_(first_edge),
        extents_(run.plan, run.monitor, first_edge),
        moves_(run.plan.size()) {}

  // After the trace.
  const std::vector<Move>& moves() const { return moves_; }

 protected:
  // Calls `visit` for each way to take edges of the joins from `first` on, with `ends_` lowered and
  // the edges in `move_`. It recurses once for each join taken: twice at most, in a simple step.
  template <class Visit>
  void take_edges(int first, Visit&& visit) {
    visit();
    for (int join = first; join < std::ssize(wiring_.joins); ++join) {
      auto [a, b] = wiring_.joins[join];
      if (ends_[a] == 0) break;
      int most = std::min(ends_[a], ends_[b]);
      if (most > 1 && !wiring_.is_group(a) && !wiring_.is_group(b)) most = 1;
      for (int count = 1; count <= most; ++count) {
        --ends_[a], --ends_[b];
        move_.edges.emplace_back(join, count);
        take_edges(join + 1, visit);
        move_.edges.pop_back();
      }
      ends_[a] += most, ends_[b] += most;
    }
  }

  // Calls `visit` for each way to share out the ends of a split group.
  template <class Visit>
  void share_out(Visit&& visit) {
    int most = wiring_.split == kNone ? 0 : ends_[wiring_.split];
    for (move_.moved = 0; move_.moved <= most; ++move_.moved) visit();
  }
  // The ends that a slot brings into a label.
  int brought(int slot, int label) const {
    if (slot != wiring_.split) return ends_[slot];
    return label == wiring_.split_from ? ends_[slot] - move_.moved : move_.moved;
  }

  void remember() final {
    moves_[step_] = move_;
    moves_[step_].ends = wiring_.closing == kNone ? 0 : ends_[wiring_.closing];
  }

  int first_edge_;
  Extents extents_;
  Fields fields_, left_fields_, right_fields_;
  std::vector<int> ends_;  // For each slot.
  Move move_;
  Key state_;

 private:
  std::vector<Move> moves_;
};

}  // namespace cw
