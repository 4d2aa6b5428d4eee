#include "tables/plans/wiring.hpp"

#include <algorithm>

namespace cw {

void Wiring::connect(const Plan& plan, int step) {
  const Plan::Step& info = plan[step];
  auto terminals = plan.terminals(step);
  groups = plan.groups(info.left) + plan.groups(info.right);
  vertices.assign(terminals.begin(), terminals.end());
  closing = info.vertex == kNone ? kNone : slots();
  if (closing != kNone) vertices.push_back(info.vertex);
  auto slot_of = [&](Source source) {
    if (!is_vertex(source)) return source;
    if (~source == info.vertex) return closing;
    return groups + int(std::ranges::lower_bound(terminals, ~source) - terminals.begin());
  };

  for (auto* list : {&left, &right, &fresh, &dropped, &gathered}) list->clear();
  shared.clear();
  held.assign(slots(), kNone);
  int first = 0;
  for (auto [operand, list] : {std::pair{info.left, &left}, std::pair{info.right, &right}}) {
    for (int g = 0; g < plan.groups(operand); ++g) list->push_back(first++);
    for (int v : plan.terminals(operand)) {
      int slot = slot_of(~v), label = static_cast<int>(list->size());
      if (held[slot] != kNone) shared.push_back({slot, held[slot], label});
      held[slot] = label;
      list->push_back(slot);
    }
  }

  joins.clear();
  for (auto [a, b] : plan.joins(step)) joins.emplace_back(slot_of(a), slot_of(b));
  if (!joins.empty()) {
    auto [a, b] = joins[0];
    int hub = joins.size() == 1                             ? std::max(a, b)
              : a == joins[1].first || a == joins[1].second ? a
                                                            : b;
    for (auto& join : joins) {
      if (join.second == hub) std::swap(join.first, join.second);
    }
  }

  starts.assign(1, 0);
  target.assign(slots(), kNone);
  split = split_from = kNone;
  auto gather = [&](int slot) {
    if (target[slot] != kNone) split = slot, split_from = target[slot];
    target[slot] = labels();
    gathered.push_back(slot);
  };
  for (int g = 0; g < plan.groups(step); ++g) {
    for (Source source : plan.sources(step, g)) gather(slot_of(source));
    starts.push_back(static_cast<int>(gathered.size()));
  }
  for (int i = 0; i < std::ssize(terminals); ++i) {
    gather(groups + i);
    starts.push_back(static_cast<int>(gathered.size()));
  }
  for (int slot = 0; slot < slots(); ++slot) {
    if (target[slot] == kNone) dropped.push_back(slot);
    if (!is_group(slot) && held[slot] == kNone) fresh.push_back(slot);
  }
}

}  // namespace cw
