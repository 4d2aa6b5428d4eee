#include "tables/engine.hpp"

#include <algorithm>
#include <cmath>

namespace cw {
namespace {

// What a table takes besides its buffers.
constexpr size_t kTableOverhead = 192;

}  // namespace

Engine::Engine(const Run& run, Tables& kind, bool fuses)
    : plan_(run.plan),
      relative_(run.costs && run.costs->is_relative() ? run.costs : nullptr),
      kind_(kind),
      firsts_(fuses ? kind.fuse() : std::span<const int>{}),
      unit_(run.budget),
      tables_(plan_.size()),
      sizes_(plan_.size(), -1),
      widest_(plan_.size()),
      below_(plan_.size(), 1),
      bytes_(plan_.size()),
      debt_(plan_.size()) {
  unit_.size = unit_.words = 1;
  unit_.keys.resize(sizeof(Word));
  *unit_.keys.data<Word>() = 0;
  unit_.entries.resize(run.semiring.bytes());
  run.semiring.set_one(unit_.entries.data());
  for (int step = 0; step < plan_.size(); ++step) {
    widest_[step] = std::max<int>(widest_[step], plan_[step].groups + plan_[step].terminals);
    if (int parent = plan_[step].parent; parent != kNone) {
      widest_[parent] = std::max(widest_[parent], widest_[step]);
      below_[parent] += below_[step];
    }
  }
}

// The missing steps, operands first. The wider operand goes first, so that the table that waits
// meanwhile does not wait through the worst.
std::vector<int> Engine::schedule(int root) const {
  std::vector<int> order, stack{root};
  while (!stack.empty()) {
    int step = stack.back();
    stack.pop_back();
    if (step == kNone || tables_[step]) continue;
    order.push_back(step);
    int first = left_of(step), second = right_of(step);
    if (second != kNone && widest_[second] > widest_[first]) std::swap(first, second);
    stack.insert(stack.end(), {first, second});
  }
  std::ranges::reverse(order);
  return order;
}

void Engine::make(int step) {
  Table &left = table(left_of(step)), *right = right_table(step);
  Table made = kind_.make(step, left, right);
  if (relative_) {
    made.offset = left.offset + (right ? right->offset : 0) +
                  relative_->lower(made.entries.data(), made.size);
  }
  sizes_[step] = static_cast<int64_t>(made.size);
  kind_.hand_over(step, made);
  bytes_[step] = double(made.bytes() + kTableOverhead);
  held_ += made.bytes() + kTableOverhead;
  tables_[step] = std::make_unique<Table>(std::move(made));
}

void Engine::drop(int step) {
  if (step == kNone || !tables_[step]) return;
  held_ -= tables_[step]->bytes() + kTableOverhead;
  tables_[step].reset();
}

// The debt of a table is the bytes that must be made to get it again from kept tables. A table is
// kept if its debt is `ratio` times its size or more, which favours small tables that follow large
// ones. The ratio doubles whenever too much is kept.
void Engine::evaluate(int root, size_t spare) {
  std::vector<int> order = schedule(root);
  double ratio = spare ? 1 : HUGE_VAL, kept = 0;
  auto review = [&](int step) {
    debt_[step] = bytes_[step];
    for (int operand : {left_of(step), right_of(step)}) {
      if (operand == kNone || debt_[operand] < 0) continue;
      if (tables_[operand] && debt_[operand] >= ratio * bytes_[operand]) {
        kept += bytes_[operand];
      } else {
        debt_[step] += debt_[operand];
        drop(operand);
      }
    }
  };
  for (size_t i = 0; i < order.size(); ++i) {
    make(order[i]);
    for (review(order[i]); kept > double(spare);) {
      ratio *= 2, kept = 0;
      for (size_t j = 0; j <= i; ++j) review(order[j]);
    }
  }
  // Later calls must leave these tables alone.
  for (int step : order) debt_[step] = -1;
}

const Table& Engine::ascend(size_t spare) {
  spare_ = spare;
  evaluate(plan_.size() - 1, room());
  return *tables_.back();
}

int Engine::first_below(int step) const {
  int left = left_of(step), right = right_of(step);
  return right != kNone && below_[right] <= below_[left] ? right : left;
}

void Engine::descend(const Visit& visit) {
  for (std::vector<int> stack{plan_.size() - 1}; !stack.empty();) {
    int step = stack.back(), left = left_of(step), right = right_of(step);
    stack.pop_back();
    evaluate(left, room());
    evaluate(right, room());
    visit(step, table(left), right_table(step));
    drop(left), drop(right);
    int first = first_below(step);
    if (right != kNone) stack.push_back(left + right - first);
    if (first != kNone) stack.push_back(first);
  }
}

Table Engine::remake(int step) {
  evaluate(step, 0);
  held_ -= tables_[step]->bytes() + kTableOverhead;
  return std::move(*std::exchange(tables_[step], nullptr));
}

std::optional<Cost> least_cost(const Run& run, const Table& last) {
  Cost cost = last.size ? run.costs->get(last.entries.data()) : kInfinite;
  return cost == kInfinite ? std::nullopt : std::optional(cost + last.offset);
}

std::optional<std::pair<Cost, std::vector<int>>> cheapest(const Run& run, Engine& engine,
                                                          TracedTables& kind, size_t spare) {
  const Table& last = engine.ascend(spare);
  auto cost = least_cost(run, last);
  if (!cost) return {};

  std::vector<int> colors(run.plan.vertices());
  std::vector<Key> targets{kind.last_key(last)};
  engine.descend([&](int step, const Table& left, const Table* right) {
    Origin origin = kind.trace(step, left, right, targets.back());
    targets.pop_back();
    origin.fused.insert(origin.fused.begin(), origin.color);
    for (int at = step; int color : origin.fused) {
      if (run.plan[at].vertex != kNone) colors[run.plan[at].vertex] = color;
      at = run.plan[at].left;
    }
    if (engine.first_below(step) != engine.left_of(step)) std::swap(origin.left, origin.right);
    if (right) targets.push_back(std::move(origin.right));
    if (engine.left_of(step) != kNone) targets.push_back(std::move(origin.left));
  });
  return std::pair{*cost, std::move(colors)};
}

}  // namespace cw
