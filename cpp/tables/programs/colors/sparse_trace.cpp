// Tables hold no pointers back. The way to a state is found again by trying the operand's states.
#include <map>
#include <stdexcept>

#include "tables/programs/colors/sparse.hpp"

namespace cw {
namespace {

struct Choice {
  Cost cost = kInfinite;
  size_t entry = 0;
  int color = 0;
};

// The cheapest entries whose results do no more harm than the target and agree with it: one for
// each part of the target's helpful bits that they bring, or only for the whole of them.
std::map<Key, Choice> choices(const Context& context, int step, bool right, const Table& operand,
                              const Layout& layout, const Key& target, bool whole) {
  Transition transition(context, step, right, layout);
  Key helpful = layout.helpful(), harmful = layout.harmful(), brought(target.size());
  const Key& settled = transition.settled();
  std::map<Key, Choice> best;
  for (size_t i = 0; i < operand.size; ++i) {
    transition.apply(operand.key(i), [&](const Word* key, int color) {
      for (size_t w = 0; w < target.size(); ++w) {
        Word extra = key[w] & ~target[w], lacking = target[w] & ~key[w];
        if ((extra | lacking) & settled[w] || extra & harmful[w]) return;
        if (whole && lacking & helpful[w]) return;
        brought[w] = key[w] & target[w] & helpful[w];
      }
      Cost cost = context.costs->get(operand.entry(i, context.semiring)) +
                  context.costs->weight(context.plan[step].vertex, color);
      if (Choice& choice = best[brought]; cost < choice.cost) choice = {cost, i, color};
    });
  }
  if (best.empty()) throw std::logic_error("a state has no origin");
  return best;
}

Key key_of(const Table& table, size_t i) { return Key(table.key(i), table.key(i + 1)); }

}  // namespace

Origin trace_sparse_step(const Context& context, int step, const Table& operand,
                         const Key& target) {
  Layout layout(context, step);
  Choice best = choices(context, step, false, operand, layout, target, true).begin()->second;
  return {best.color, key_of(operand, best.entry), {}};
}

Origin trace_sparse_union(const Context& context, int step, const Table& left, const Table& right,
                          const Key& target) {
  Layout layout(context, step);
  auto lefts = choices(context, step, false, left, layout, target, false);
  auto rights = choices(context, step, true, right, layout, target, false);
  Key missing(target.size()), helpful = layout.helpful();
  Cost least = kInfinite;
  std::pair<size_t, size_t> best;
  for (const auto& [from_left, a] : lefts) {
    for (size_t w = 0; w < target.size(); ++w) missing[w] = target[w] & helpful[w] & ~from_left[w];
    for (const auto& [from_right, b] : rights) {
      if (a.cost + b.cost < least && is_subset(missing.data(), from_right.data(), layout.words())) {
        least = a.cost + b.cost, best = {a.entry, b.entry};
      }
    }
    context.monitor.spend(8 * rights.size());
  }
  if (least == kInfinite) throw std::logic_error("a state has no origin");
  return {0, key_of(left, best.first), key_of(right, best.second)};
}

}  // namespace cw
