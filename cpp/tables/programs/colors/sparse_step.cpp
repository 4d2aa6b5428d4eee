#include "tables/programs/colors/builder.hpp"
#include "tables/programs/colors/sparse.hpp"

namespace cw {

Table map_states(const Context& context, Transition& transition, const Table& operand, int words,
                 int vertex) {
  Builder out(context, context.semiring, words, operand.size);
  std::vector<std::vector<Arc>> arcs(vertex == kNone ? 1 : context.rule.colors);
  auto flush = [&](int color) {
    context.semiring.add({out.entries(), operand.entries.data(), nullptr, arcs[color]}, vertex,
                         color);
    out.settle(arcs[color]);
  };
  for (auto& list : arcs) list.reserve(std::min(operand.size, Builder::kBatch));
  for (uint32_t i = 0; i < operand.size; ++i) {
    transition.apply(operand.key(i), [&](const Word* key, int color) {
      arcs[color].push_back({out.keys.insert(key), i, 0});
      if (arcs[color].size() == Builder::kBatch) flush(color);
    });
  }
  for (int color = 0; color < std::ssize(arcs); ++color) flush(color);
  return std::move(out).finish();
}

Table sparse_step(const Context& context, int step, const Table& operand) {
  Layout layout(context, step);
  Transition transition(context, step, false, layout);
  return map_states(context, transition, operand, layout.words(), context.plan[step].vertex);
}

}  // namespace cw
