#include "tables/plans/extents.hpp"

#include <algorithm>

namespace cw {

Extents::Extents(const Plan& plan, Monitor& monitor, int first_edge)
    : plan_(plan), monitor_(monitor), first_edge_(std::min(first_edge, plan.vertices())) {
  Wiring wiring;
  for (int step = 0; step < plan.size(); ++step) {
    wiring.connect(plan, step);
    monitor.spend(150 + 25 * wiring.slots());
    closed_.push_back(plan[step].vertex != kNone && plan[step].vertex < first_edge);
    for (int operand : {plan[step].left, plan[step].right}) {
      if (operand != kNone) closed_.back() += closed_[operand];
    }
    for (int label = 0; label < wiring.labels(); ++label) {
      Extent whole{0};
      for (int slot : wiring.sources(label)) {
        Extent part = of_slot(step, wiring, slot);
        whole = {std::min(whole.size + part.size, plan.vertices()), part.member};
      }
      all_.push_back(whole);
    }
    starts_.push_back(all_.size());
  }
  auto degree = look_ahead(&Extent::reach, &Extent::joined, true,
                           [](Extent, Extent other) { return other.size; });
  look_ahead(&Extent::forced, &Extent::forced_below, false, [&](Extent side, Extent other) {
    return other.size == 1 && degree[other.member] == 2 && first_edge == kNoEdges ? side.size : 0;
  });
}

Extent Extents::of_slot(int step, const Wiring& wiring, int slot) const {
  if (!wiring.is_group(slot)) return {1, wiring.vertex(slot)};
  int first = plan_.groups(plan_[step].left);
  return slot < first ? (*this)[plan_[step].left][slot] : (*this)[plan_[step].right][slot - first];
}

template <class Across>
std::vector<int64_t> Extents::look_ahead(int Extent::* field, int Extent::* behind,
                                         bool through_merges, Across across) {
  std::vector<int64_t> total(plan_.vertices()), sums, below(all_.size());
  auto capped = [&](int64_t sum) { return int(std::min<int64_t>(sum, plan_.vertices() + 3)); };
  Wiring wiring;
  auto sum_joins = [&](int step) {
    wiring.connect(plan_, step);
    sums.assign(wiring.slots(), 0);
    for (auto [a, b] : wiring.joins) {
      Extent first = of_slot(step, wiring, a), second = of_slot(step, wiring, b);
      sums[a] += across(first, second), sums[b] += across(second, first);
    }
  };
  auto for_operand_labels = [&](int step, auto visit) {
    for (size_t i = 0; i < wiring.left.size(); ++i) visit(plan_[step].left, i, wiring.left[i]);
    for (size_t i = 0; i < wiring.right.size(); ++i) visit(plan_[step].right, i, wiring.right[i]);
  };

  // What lies ahead of a group lies on its way to the root.
  for (int step = plan_.size(); step-- > 0;) {
    sum_joins(step);
    monitor_.spend(300 + 50 * wiring.slots());
    for (int g = 0; g < plan_.groups(step); ++g) {
      if (!through_merges && wiring.sources(g).size() > 1) continue;
      for (int slot : wiring.sources(g)) sums[slot] += at(step)[g].*field;
    }
    for (int slot = wiring.groups; slot < wiring.slots(); ++slot) {
      total[wiring.vertex(slot)] += sums[slot];
    }
    for_operand_labels(step, [&](int operand, size_t label, int slot) {
      Extent& extent = at(operand)[label];
      extent.*field = capped(sums[slot]);
      int target = wiring.target[slot];
      bool stays = target != kNone && slot != wiring.closing && wiring.sources(target).size() == 1;
      extent.rest = stays ? at(step)[target].rest + 1 : 0;
    });
  }
  // A terminal is also joined in other branches, so for it that is all but what lies below.
  for (int step = 0; step < plan_.size(); ++step) {
    sum_joins(step);
    for_operand_labels(step, [&](int operand, size_t label, int slot) {
      sums[slot] += below[starts_[operand] + label];
    });
    for (int label = plan_.groups(step); label < wiring.labels(); ++label) {
      int slot = wiring.sources(label)[0];
      below[starts_[step] + label] = sums[slot];
      at(step)[label].*behind = capped(sums[slot]);
      at(step)[label].*field = capped(total[wiring.vertex(slot)] - sums[slot]);
    }
  }
  return total;
}

}  // namespace cw
