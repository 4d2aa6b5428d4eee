#include "tables/plans/from_expression.hpp"

#include <algorithm>
#include <map>

#include "runtime/sorting.hpp"

namespace cw {
namespace {

constexpr size_t kFewTwins = 3;

// Twins that are added one by one, `v u v u v u`, are united among themselves first: `v v u v u u`.
// Their steps then have one group, rather than all those of the graph that they are added to.
std::vector<int> gather_twins(const std::vector<Operation>& operations,
                              std::span<const int> given) {
  std::vector<int> sequence(given.begin(), given.end());
  auto code = [&](size_t i) { return operations[sequence[i]].code; };
  for (size_t i = 0, end; i < sequence.size(); i = std::max(end, i + 1)) {
    end = i;
    while (end + 1 < sequence.size() && code(end) == 'v' && code(end + 1) == 'u' &&
           sequence[end] == sequence[i]) {
      end += 2;
    }
    auto at = sequence.begin();
    if (end - i > 2 * kFewTwins) std::rotate(at + i + 1, at + i + 2, at + end);
  }
  return sequence;
}

// For every label argument, last first: will a join use that label after the operation?
std::vector<bool> find_active(const std::vector<Operation>& operations,
                              std::span<const int> sequence, Monitor& monitor) {
  std::vector<bool> flags;
  std::vector<std::vector<int>> stack(1);  // Sorted active labels of the operands still to visit.
  for (size_t i = sequence.size(); i-- > 0;) {
    const auto& [code, labels] = operations[sequence[i]];
    auto& active = stack.back();
    bool any_target = false;
    for (size_t j = labels.size(); j-- > 0;) {
      flags.push_back(std::ranges::binary_search(active, labels[j]));
      any_target = any_target || (j > 0 && flags.back());
    }
    auto activate = [&](int label) {
      auto place = std::ranges::lower_bound(active, label);
      if (place == active.end() || *place != label) active.insert(place, label);
    };
    monitor.spend(20 + active.size());
    if (code == 'j') {
      for (int label : labels) activate(label);
    } else if (code == 'r') {
      std::erase(active, labels[0]);
      if (any_target) activate(labels[0]);
    } else if (code == 'u') {
      stack.push_back(std::vector<int>(active));
    } else if (code != 'x') {
      stack.pop_back();
    }
  }
  return flags;
}

// An operand on the stack: a step, and the operations made since, which wait to become one step.
struct Operand {
  int step = kNone, closing = kNone;
  std::map<int, std::vector<Source>> labels;
  std::vector<Join> joins;

  bool has_work() const { return closing != kNone || !joins.empty(); }
  void add(int label, const std::vector<Source>& sources) {
    auto& held = labels[label];
    for (Source source : sources) {
      if (std::ranges::find(held, source) == held.end()) held.push_back(source);
    }
  }
};

class Lowering {
 public:
  explicit Lowering(Plan& plan) : plan_(plan) {}

  void flush(Operand& operand) {
    if (!operand.has_work()) return;
    for (auto& [a, b] : operand.joins) {
      if (a > b) std::swap(a, b);
    }
    sort_unique(operand.joins);
    operand.step = plan_.add_step(operand.step, operand.joins, operand.closing, regroup(operand));
    operand.closing = kNone;
    operand.joins.clear();
  }

  void close(Operand& operand, int vertex) {
    if (operand.closing != kNone) flush(operand);
    operand.closing = vertex;
  }

  void unite(Operand& a, Operand& b) {
    if (a.step == kNone) std::swap(a, b);
    if (b.step != kNone) flush(b);
    if (b.step != kNone || (a.closing != kNone && b.closing != kNone)) flush(a);
    for (auto& [label, sources] : b.labels) {
      for (Source& source : sources) source += is_vertex(source) ? 0 : plan_.groups(a.step);
      a.add(label, sources);
    }
    if (b.step != kNone) {
      a.step = plan_.add_union(a.step, b.step, regroup(a));
    } else {
      a.closing = std::max(a.closing, b.closing);
      a.joins.insert(a.joins.end(), b.joins.begin(), b.joins.end());
    }
  }

 private:
  // Makes a group of each label, one for all labels of equal content. A label that holds an open
  // vertex holds nothing else, and stays as it is.
  const Groups& regroup(Operand& operand) {
    groups_.clear();
    for (auto& [label, sources] : operand.labels) {
      if (is_vertex(sources[0]) && ~sources[0] != operand.closing) continue;
      std::ranges::sort(sources);
      auto group = std::ranges::find(groups_, sources) - groups_.begin();
      if (group == std::ssize(groups_)) groups_.push_back(sources);
      sources.assign(1, static_cast<Source>(group));
    }
    return groups_;
  }

  Plan& plan_;
  Groups groups_;
};

}  // namespace

Plan plan_expression(const std::vector<Operation>& operations, std::span<const int> given,
                     std::span<const int> subjects, int vertices, int max_labels,
                     Monitor& monitor) {
  std::vector<int> sequence = gather_twins(operations, given);
  std::vector<bool> flags = find_active(operations, sequence, monitor);
  auto next_is_active = [&] {
    bool active = flags.back();
    flags.pop_back();
    return active;
  };
  Plan plan(vertices, max_labels);
  Lowering lowering(plan);
  std::vector<Operand> stack;
  auto subject = subjects.begin();
  for (int index : sequence) {
    const auto& [code, labels] = operations[index];
    if (code == 'v' || code == 't') {
      int vertex = *subject++;
      stack.emplace_back().closing = code == 'v' ? vertex : kNone;
      for (int label : labels) {
        if (next_is_active()) stack.back().add(label, {~vertex});
      }
    } else if (code == 'x') {
      next_is_active();
      lowering.close(stack.back(), *subject++);
    } else if (code == 'u') {
      lowering.unite(stack[stack.size() - 2], stack.back());
      stack.pop_back();
    } else if (Operand& top = stack.back(); code == 'j') {
      for (Source a : top.labels.at(labels[0])) {
        for (Source b : top.labels.at(labels[1])) top.joins.emplace_back(a, b);
      }
      for (int label : labels) {
        if (!next_is_active()) top.labels.erase(label);
      }
    } else {
      next_is_active();
      auto moved = top.labels.extract(labels[0]);
      for (int label : std::span(labels).subspan(1)) {
        if (next_is_active()) top.add(label, moved.mapped());
      }
    }
    monitor.spend(100 + 30 * stack.back().labels.size());
  }
  if (!stack.empty()) lowering.flush(stack.back());
  if (plan.size() == 0) plan.add_step(kNone, {}, kNone, {});
  return plan;
}

}  // namespace cw
