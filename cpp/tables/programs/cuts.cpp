#include "tables/programs/cuts.hpp"

#include <algorithm>
#include <numeric>

namespace cw {
namespace {

constexpr size_t kShortRunBytes = 64, kLongRunBytes = 256;

}  // namespace

size_t CutTables::whole_size(int step) const {
  size_t size = 1;
  for (Extent extent : extents_[step]) {
    size *= extent.size + 1;
    if (size > size_t{1} << 34) throw std::bad_alloc();
  }
  return size;
}

void CutTables::list_loops(int step, const Table& left, const Table* right) {
  wiring_.connect(run_.plan, step);
  loops_.clear();
  for (int slot = 0; slot < wiring_.slots(); ++slot) {
    size_t size = extents_.of_slot(step, wiring_, slot).size;
    int target = wiring_.target[slot];
    loops_.push_back(
        {size + 1, 0, 0, 0, size, {}, target != kNone && wiring_.sources(target).size() == 1});
  }
  auto set_strides = [&](const Table& table, const std::vector<int>& slots, size_t Loop::* field) {
    for (size_t stride = 1; int label : table.axes) {
      loops_[slots[label]].*field = stride;
      stride *= loops_[slots[label]].count;
    }
  };
  set_strides(left, wiring_.left, &Loop::left);
  if (right) set_strides(*right, wiring_.right, &Loop::right);

  hub_ = wiring_.joins.empty() ? kNone : wiring_.joins[0].first;
  auto member = [&](int slot) { return extents_.of_slot(step, wiring_, slot).member; };
  for (auto [hub, slot] : wiring_.joins) {
    loops_[slot].price = prices_.at(graph_ ? graph_->kind_between(member(hub), member(slot)) : 0);
  }
}

// A step is fast if the axes keep their order and the fastest stay as they are. When that fails,
// the axis that will stay longest is halved, and those that come next go to the front.
std::vector<int> CutTables::choose_axes(int step) const {
  auto extents = extents_[step];
  std::vector<int> axes(extents.size());
  if (axes.empty()) return axes;
  std::iota(axes.begin(), axes.end(), 0);
  auto loop_of = [&](int label) -> const Loop& {
    auto place = [&](int slot) { return loops_[slot].left - 1; };
    return loops_[std::ranges::min(wiring_.sources(label), {}, place)];
  };
  std::ranges::sort(axes, {}, [&](int label) {
    return std::tuple{loop_of(label).left - 1, loop_of(label).right - 1, label};
  });
  auto move_to = [&](int label, size_t place) {
    std::erase(axes, label);
    axes.insert(axes.begin() + place, label);
  };

  const Loop& slowest = *std::ranges::max_element(loops_, {}, &Loop::left);
  if (slowest.sole) {
    move_to(wiring_.target[&slowest - loops_.data()], axes.size() - 1);
    size_t run = 1;
    for (size_t i = 0; i < axes.size() && loop_of(axes[i]).left == run; ++i) {
      if (!loop_of(axes[i]).sole || &loop_of(axes[i]) - loops_.data() == hub_) break;
      run *= loop_of(axes[i]).count;
    }
    if (run * run_.semiring.bytes() >= kShortRunBytes) return axes;
  }
  std::vector<int> by_rest = axes;
  std::ranges::stable_sort(by_rest, std::greater{}, [&](int label) {
    return std::pair{loop_of(label).sole, extents[label].rest};
  });
  move_to(by_rest[0], axes.size() - 1);
  for (size_t i = 1, run = run_.semiring.bytes(); i < axes.size() && run < kLongRunBytes; ++i) {
    move_to(by_rest[i], i - 1);
    run *= extents[by_rest[i]].size + 1;
  }
  return axes;
}

void CutTables::unfold(int step, Table& table) {
  size_t bytes = run_.semiring.bytes(), whole = whole_size(step);
  table.entries.resize(whole * bytes);
  std::byte* entries = table.entries.data();
  copy_reversed(bytes, entries, whole - table.size, entries + table.size * bytes);
  run_.monitor.spend(3 * run_.semiring.work(whole - table.size));
}

Table CutTables::make(int step, Table& left, Table* right) {
  list_loops(step, left, right);
  if (right && right->size > left.size) {
    for (Loop& loop : loops_) std::swap(loop.left, loop.right);
  }
  Table out(run_.budget);
  out.axes = choose_axes(step);
  out.size = whole_size(step);
  size_t stride = 1, half = 1, bytes = run_.semiring.bytes();
  for (int label : out.axes) {
    for (int slot : wiring_.sources(label)) loops_[slot].out = stride;
    half = stride * (extents_[step][label].size / 2 + 1);
    stride *= extents_[step][label].size + 1;
  }
  // If the halved axis is a sum of counters, then both halves are made and one is cut off.
  int halved = out.axes.empty() ? kNone : wiring_.sources(out.axes.back())[0];
  if (halved != kNone && loops_[halved].sole) {
    loops_[halved].count = loops_[halved].size / 2 + 1;
    out.size = half;
  } else {
    halved = kNone;
  }
  const Plan::Step& info = run_.plan[step];
  if (!left.axes.empty() && wiring_.left[left.axes.back()] != halved) unfold(info.left, left);
  if (right && !right->axes.empty() && wiring_.right[right->axes.back()] != halved) {
    unfold(info.right, *right);
  }
  out.entries.resize(out.size * bytes);
  bool swapped = right && right->size > left.size;
  sweep(run_, loops_, hub_, swapped ? *right : left, swapped ? &left : right, out);
  out.size = half;
  for (Table* table : {&out, &left, right}) {
    if (table) table->entries.resize(table->size * bytes);
  }
  return out;
}

Origin CutTables::trace(int step, const Table& left, const Table* right, const Key& target) {
  list_loops(step, left, right);
  const Plan::Step& info = run_.plan[step];
  size_t left_size = whole_size(info.left), right_size = whole_size(info.right);
  auto read = [&](const Table& table, size_t whole, size_t entry) {
    return run_.costs->get(table.entry(std::min(entry, whole - 1 - entry), run_.semiring));
  };
  // The first source of each label takes what the others leave of its counter.
  std::vector<int> open = wiring_.dropped;
  for (int label = 0; label < wiring_.labels(); ++label) {
    for (int slot : wiring_.sources(label).subspan(1)) open.push_back(slot);
  }
  std::vector<size_t> values(loops_.size()), best;
  Cost least = kInfinite;
  while (true) {
    bool possible = true;
    for (int label = 0; label < wiring_.labels(); ++label) {
      auto sources = wiring_.sources(label);
      values[sources[0]] = target[label];
      for (int slot : sources.subspan(1)) values[sources[0]] -= values[slot];
      possible = possible && values[sources[0]] <= loops_[sources[0]].size;
    }
    if (possible) {
      size_t l = 0, r = 0;
      for (size_t i = 0; i < loops_.size(); ++i) {
        l += values[i] * loops_[i].left, r += values[i] * loops_[i].right;
      }
      Cost cost = read(left, left_size, l) + (right ? read(*right, right_size, r) : 0);
      for (auto [hub, slot] : wiring_.joins) {
        cost += join_price<Cost>(loops_[slot], values[slot], loops_[hub].size, values[hub]);
      }
      if (cost < least) least = cost, best = values;
    }
    run_.monitor.spend(10 + 3 * loops_.size());
    size_t carried = 0;
    for (; carried < open.size(); values[open[carried++]] = 0) {
      if (++values[open[carried]] < loops_[open[carried]].count) break;
    }
    if (carried == open.size()) break;
  }
  Origin origin;
  if (wiring_.closing != kNone) origin.color = static_cast<int>(best[wiring_.closing]);
  for (int slot : wiring_.left) origin.left.push_back(best[slot]);
  for (int slot : wiring_.right) origin.right.push_back(best[slot]);
  return origin;
}

}  // namespace cw
