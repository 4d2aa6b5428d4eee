// Between the dense and the sparse form of a table.
#include <algorithm>
#include <cstring>

#include "tables/programs/colors/dense.hpp"

namespace cw {
namespace {

// Where each axis stands in a key.
std::vector<size_t> places(const Context& context, int step, const Layout& layout,
                           const std::vector<int>& axes) {
  std::vector<size_t> result;
  for (int v : axes) result.push_back(terminal_place(context, step, layout, v));
  return result;
}

void write_key(const Rule& rule, const std::vector<size_t>& places, size_t entry, Word* key) {
  for (size_t at : places) {
    set_field(key, at, rule.states[entry % rule.states.size()]);
    entry /= rule.states.size();
  }
}

// In a dense table of costs, "not met" stands for "met or not".
void include_met(const Context& context, Table& table) {
  const Rule& rule = context.rule;
  size_t states = rule.states.size();
  for (size_t stride = 1; stride < table.size; stride *= states) {
    for (size_t start = 0; start < table.size; start += stride) {
      if (!(rule.states[start / stride % states] & rule.met)) continue;
      Arc arc{uint32_t(start - stride), uint32_t(start), 0};
      std::byte* entries = table.entries.data();
      context.semiring.add({entries, entries, nullptr, {&arc, 1}, stride}, kNone, 0);
      context.monitor.spend(20 + context.semiring.work(stride));
    }
  }
}

}  // namespace

size_t terminal_place(const Context& context, int step, const Layout& layout, int vertex) {
  return layout.terminal(context.plan.place(step, vertex));
}

Key key_at(const Context& context, int step, const Table& dense, size_t entry) {
  Layout layout(context, step);
  Key key(layout.words());
  write_key(context.rule, places(context, step, layout, dense.axes), entry, key.data());
  return key;
}

Table to_dense(const Context& context, int step, const Table& sparse) {
  const Rule& rule = context.rule;
  size_t bytes = context.semiring.bytes();
  Layout layout(context, step);
  Table out(context.budget);
  out.axes.assign(context.plan.terminals(step).begin(), context.plan.terminals(step).end());
  out.size = dense_size(context, out.axes.size());
  out.entries.resize(out.size * bytes);
  context.semiring.set_zero(out.entries.data(), out.size);
  Word mask = (Word{1} << rule.terminal_bits) - 1;
  for (size_t i = 0; i < sparse.size; ++i) {
    size_t entry = 0;
    for (int axis = int(out.axes.size()); axis-- > 0;) {
      entry = entry * rule.states.size() +
              rule.state_of[field(sparse.key(i), layout.terminal(axis), mask)];
    }
    std::memcpy(out.entries.data() + entry * bytes, sparse.entry(i, context.semiring), bytes);
    context.monitor.spend(10 + 2 * out.axes.size());
  }
  if (context.costs && rule.has_needs) include_met(context, out);
  return out;
}

Table to_sparse(const Context& context, int step, const Table& dense) {
  const Semiring& semiring = context.semiring;
  Layout layout(context, step);
  std::vector<size_t> at = places(context, step, layout, dense.axes);
  Table out(context.budget);
  out.words = layout.words();
  for (size_t i = 0; i < dense.size; ++i) out.size += !semiring.is_zero(dense.entry(i, semiring));
  if (out.size >> 32) throw std::bad_alloc();
  out.entries.resize(out.size * semiring.bytes());
  out.keys.resize(out.size * out.words * sizeof(Word));
  std::fill_n(out.keys.data<Word>(), out.size * out.words, 0);
  for (size_t i = 0, kept = 0; i < dense.size; ++i) {
    context.monitor.spend(10);
    if (semiring.is_zero(dense.entry(i, semiring))) continue;
    write_key(context.rule, at, i, out.keys.data<Word>() + kept * out.words);
    std::memcpy(out.entries.data() + kept++ * semiring.bytes(), dense.entry(i, semiring),
                semiring.bytes());
    context.monitor.spend(4 * at.size());
  }
  return out;
}

}  // namespace cw
