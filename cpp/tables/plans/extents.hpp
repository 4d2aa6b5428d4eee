// How far each label of a plan extends: the vertices that it holds, and those it will be joined to.
#pragma once

#include <span>
#include <vector>

#include "runtime/monitor.hpp"
#include "tables/plans/wiring.hpp"

namespace cw {

// `size` and `reach` are exact if groups are disjoint and no edge is made twice, else upper bounds.
struct Extent {
  int size = 1;
  int member = kNone;  // One of its vertices.
  int reach = 0;       // Its neighbours by the joins that are not at or below the step.
  int forced = 0;      // At least so many of those edges lead to a vertex of degree two.
  // For a terminal, the same two numbers for the joins at or below the step.
  int joined = 0, forced_below = 0;
  int rest = 0;  // For how many more steps it stays as it is.
};

constexpr int kNoEdges = INT32_MAX;

class Extents {
 public:
  // The vertices from `first_edge` on stand for edges (tables/plans/rewrite.hpp), and force
  // nothing.
  Extents(const Plan& plan, Monitor& monitor, int first_edge = kNoEdges);

  // One for each label of the step, which may be kNone.
  std::span<const Extent> operator[](int step) const {
    if (step == kNone) return {};
    return {all_.data() + starts_[step], all_.data() + starts_[step + 1]};
  }
  const std::vector<Extent>& all() const { return all_; }
  // The size and a member of what a slot of the step holds.
  Extent of_slot(int step, const Wiring& wiring, int slot) const;
  // Is every vertex but the edges closed at or below the step, or a terminal of it?
  bool is_complete(int step) const {
    return closed_[step] + std::ssize(plan_.terminals(step)) == first_edge_;
  }

 private:
  // Sums what `across(side, other)` gives for each join that is still to come, into a field of
  // every label, and for the other joins into `behind`. Returns the sum over all joins for each
  // vertex.
  template <class Across>
  std::vector<int64_t> look_ahead(int Extent::* field, int Extent::* behind, bool through_merges,
                                  Across across);
  Extent* at(int step) { return step == kNone ? nullptr : all_.data() + starts_[step]; }

  const Plan& plan_;
  Monitor& monitor_;
  int first_edge_;
  std::vector<size_t> starts_{0};
  std::vector<Extent> all_;
  std::vector<int> closed_;
};

}  // namespace cw
