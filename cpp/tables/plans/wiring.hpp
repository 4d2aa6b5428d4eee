// The labels that take part in one step, numbered as slots.
//
// The groups of the operands come first, then the terminals of the result, then the vertex that is
// closed. The labels of a table are its groups, and then its terminals.
#pragma once

#include <vector>

#include "tables/plans/plan.hpp"

namespace cw {

struct Wiring {
  // Its lists are used again from step to step.
  void connect(const Plan& plan, int step);

  int slots() const { return groups + static_cast<int>(vertices.size()); }
  bool is_group(int slot) const { return slot < groups; }
  int vertex(int slot) const { return vertices[slot - groups]; }
  int labels() const { return static_cast<int>(starts.size()) - 1; }
  // The slots that make up a label of the result.
  std::span<const int> sources(int label) const {
    return {gathered.data() + starts[label], gathered.data() + starts[label + 1]};
  }

  int groups = 0, closing = kNone;
  std::vector<int> vertices;
  std::vector<int> left, right;  // The slot of each label of an operand.
  std::vector<int> fresh;        // The slots of vertices that no operand holds.
  std::vector<int> dropped;      // The slots that go into no label.
  // A terminal of both operands: its slot, and its label in each.
  struct Shared {
    int slot, left, right;
  };
  std::vector<Shared> shared;
  // If all joins have one slot in common, it comes first in each.
  std::vector<std::pair<int, int>> joins;
  // For each slot: a label that it goes into, or kNone.
  std::vector<int> target;
  // A slot that goes into two labels, and the earlier of these. `target` has the later one.
  int split = kNone, split_from = kNone;

  std::vector<int> gathered, starts, held;
};

}  // namespace cw
