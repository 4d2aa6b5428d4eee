#include <algorithm>

#include "tables/programs/colors/dense.hpp"

namespace cw {

void describe_dense_step(const Context& context, const Relations& relations, int step,
                         Contraction& whole, const Table& left, bool is_union) {
  const Rule& rule = context.rule;
  Term term{std::vector(whole.axes.size(), &relations.copy)};
  if (is_union) {
    for (size_t i = 0; i < whole.axes.size(); ++i) {
      if (whole.strides[i].left && whole.strides[i].right) term.relations[i] = &relations.shared;
    }
    whole.terms.push_back(std::move(term));
    return;
  }

  whole.vertex = context.plan[step].vertex;
  std::vector<size_t> neighbors = joined_axes(context.plan, step, whole);
  std::ranges::sort(neighbors, std::greater{});
  auto filter = [&](size_t axis, Relations::Filter kind) {
    term.relations[axis] = &relations.neighbor(term.color, kind, !whole.strides[axis].left);
  };
  size_t stride = stride_of(context, left, whole.vertex);
  for (size_t s = 0; s < rule.states.size(); ++s) {
    bool met = rule.states[s] & rule.met;
    term.color = int(rule.states[s] & rule.color_mask);
    if ((met && !stride) || context.domains.bars(whole.vertex, term.color)) continue;
    term.offset = s * stride;
    for (size_t axis : neighbors) filter(axis, Relations::kAny);
    if (met || !rule.needy[term.color] || context.domains.excuses(whole.vertex)) {
      whole.terms.push_back(term);
      continue;
    }
    // The need must be met now. There is a term for each neighbour that may be the first to do so.
    for (size_t axis : neighbors) {
      filter(axis, Relations::kSupplier);
      whole.terms.push_back(term);
      filter(axis, Relations::kNoSupplier);
    }
  }
}

Origin trace_dense_step(const Context& context, const DenseSteps& steps, int step,
                        const Table& left, const Table* right, const Key& target) {
  const Rule& rule = context.rule;
  const Plan& plan = context.plan;
  Layout layout(context, step);
  auto found = steps.trace(step, left, right, [&](int v) {
    size_t at = terminal_place(context, step, layout, v);
    return rule.state_of[field(target.data(), at, (Word{1} << rule.terminal_bits) - 1)];
  });
  Origin origin{found.choices[0].color, key_at(context, plan[found.first].left, left, found.left),
                right ? key_at(context, plan[found.first].right, *right, found.right) : Key{}};
  for (auto choice : std::span(found.choices).subspan(1)) origin.fused.push_back(choice.color);
  return origin;
}

}  // namespace cw
