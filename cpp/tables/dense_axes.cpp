// A step is fast when it leaves the fastest axes alone. Reordering them takes one slow pass, so the
// axes moved to the front are those that the coming steps leave alone for longest.
#include "tables/dense_axes.hpp"

#include <algorithm>

#include "tables/tiling.hpp"
#include "tables/transposition.hpp"

namespace cw {
namespace {

constexpr size_t kSmallTable = 512, kLongRunBytes = 160;
constexpr int kLookAhead = 64;

bool holds(std::span<const int> vertices, int v) {
  return std::ranges::find(vertices, v) != vertices.end();
}

bool is_shared(const Plan& plan, int step, int v) {
  return plan.holds(plan[step].left, v) && plan.holds(plan[step].right, v);
}

// For how many steps from this one on is the terminal left alone? This one may share it.
int rest(const Plan& plan, int step, int v) {
  int steps = 0;
  for (; steps < kLookAhead && plan[step].dense; step = plan[step].parent, ++steps) {
    if (touches(plan, step, v) || (steps && is_shared(plan, step, v))) break;
  }
  return steps;
}

}  // namespace

void lead_with(const DenseRun& run, Table& table, std::vector<int> front) {
  for (int v : table.axes) {
    if (!holds(front, v)) front.push_back(v);
  }
  if (front != table.axes) table = transpose(run, table, std::move(front));
}

std::vector<int> result_axes(const Plan& plan, int step, const Table& left, const Table* right) {
  std::vector<int> axes = right && right->size > left.size ? right->axes : left.axes;
  std::erase(axes, plan[step].vertex);
  for (int v : plan.terminals(step)) {
    if (!holds(axes, v)) axes.push_back(v);
  }
  return axes;
}

void arrange(const DenseRun& run, int step, int steps, Table& left, Table* right, bool pointwise) {
  Table& large = right && right->size > left.size ? *right : left;
  if (large.size < kSmallTable) return;
  auto times = [&](size_t& bytes, int v) { bytes *= length_of(run, large, v); };
  size_t entry = run.semiring.bytes(), leading_bytes = entry, alone_bytes = entry,
         front_bytes = entry;

  // The axes that could form a run, each with its rest.
  std::vector<std::pair<int, int>> alone, shared;
  size_t leading = 0;
  for (int v : large.axes) {
    if (int steps_alone = rest(run.plan, step, v); steps_alone >= steps) {
      bool is_alone = !is_shared(run.plan, step, v);
      (is_alone ? alone : shared).emplace_back(steps_alone, v);
      if (is_alone) times(alone_bytes, v);
    }
    if (alone.size() > leading && large.axes[leading] == v) ++leading, times(leading_bytes, v);
  }
  if (leading_bytes >= kShortRunBytes) return;

  bool by_shared = pointwise && alone_bytes < kShortRunBytes && shared.size() > alone.size();
  auto& rests = by_shared ? shared : alone;
  std::ranges::stable_sort(rests, std::greater{}, &std::pair<int, int>::first);
  std::vector<int> front;
  for (auto [_, v] : rests) {
    if (front_bytes < kLongRunBytes) front.push_back(v), times(front_bytes, v);
  }
  if (by_shared) {
    lead_with(run, *right, front);
    lead_with(run, left, front);
  } else if (front_bytes > leading_bytes) {
    lead_with(run, large, front);
  }
}

}  // namespace cw
