// The types of a step: the distinct non-empty sets of groups that a closed vertex lies in.
//
// Vertices of one type get the same neighbours from then on, so one bit per type can say whether
// any of them still waits for a supplier, and one counter how many lie on a side of a cut.
#pragma once

#include <vector>

#include "runtime/bits.hpp"
#include "runtime/monitor.hpp"
#include "tables/plans/plan.hpp"

namespace cw {

class Types {
 public:
  // Lists nothing, and returns false, if a step has too many types to give each a bit.
  bool find(const Plan& plan, Monitor& monitor);

  bool known() const { return !steps_.empty(); }
  int count(int step) const { return step == kNone ? 0 : steps_[step].count; }
  bool has_finished(int step) const { return step != kNone && steps_[step].finished; }
  const Word* groups(int step, int type) const {
    return sets_.data() + steps_[step].first + size_t(type) * steps_[step].words;
  }
  // For each type of the operands and then the closed vertex: its type after the step, or kNone.
  std::span<const int> successors(int step) const {
    return std::span(successors_).subspan(steps_[step].first_successor, steps_[step].successors);
  }

 private:
  struct Listed {
    size_t first;
    int count, words;
    bool finished;  // Is some closed vertex in no group?
    size_t first_successor, successors;
  };
  std::vector<Listed> steps_;
  std::vector<Word> sets_;
  std::vector<int> successors_;
};

// For each step, its types and one more if some vertex is in no group. Empty if there are too many.
std::vector<int> count_classes(const Plan& plan, Monitor& monitor);

// For each group of the operands, and last for the closed vertex: the groups that it goes into.
BitRows destinations(const Plan& plan, int step);

}  // namespace cw
