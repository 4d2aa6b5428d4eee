#include "tables/programs/path_systems.hpp"

#include <algorithm>
#include <numeric>

namespace cw {
namespace {

constexpr Word kUnused = 0, kFull = 1, kOneEnd = 2;
constexpr size_t kFewStates = 200;
constexpr int kMostRankedEnds = 26;

int terminal_ends(Word field) { return field == kUnused ? 2 : field != kFull; }

// Each component holds a group, or two terminals.
int component_bits(const Plan& plan, int step) {
  return std::bit_width(plan.groups(step) + plan.terminals(step).size() / 2);
}

}  // namespace

PathSystemTables::Range PathSystemTables::range_of(Extent extent) {
  return {extent.forced, std::min(2 * extent.size, std::min(2, extent.size) * extent.reach)};
}

void PathSystemTables::lay_out(int step, Fields& fields) const {
  const Plan& plan = run_.plan;
  fields.clear();
  int bits = component_bits(plan, step);
  for (int g = 0; g < plan.groups(step); ++g) {
    fields.add((Word(range_of(extents_[step][g]).most + 1) << bits) - 1);
  }
  size_t terminals = plan.terminals(step).size();
  for (size_t i = 0; i < terminals; ++i) fields.add(1 + plan.groups(step) + terminals / 2);
}

int PathSystemTables::begin() {
  lay_out(step_, fields_);
  lay_out(run_.plan[step_].left, left_fields_);
  lay_out(run_.plan[step_].right, right_fields_);
  ends_.resize(wiring_.slots());
  component_.resize(wiring_.slots());
  leader_.resize(wiring_.slots() + wiring_.left.size() + wiring_.right.size());
  std::iota(leader_.begin(), leader_.end(), 0);
  name_.assign(leader_.size(), kNone);
  totals_.resize(run_.plan.groups(step_));
  leads_.resize(totals_.size());
  ranges_.clear();
  for (Extent extent : extents_[step_]) ranges_.push_back(range_of(extent));
  watched_.clear();
  for (int slot : wiring_.dropped) {
    if (run_.plan[step_].vertex < first_edge_) watched_.push_back({slot, {0, 0}});
  }
  auto watch = [&](int slot) {
    if (wiring_.is_group(slot) || slot == wiring_.closing) return;
    watched_.emplace_back(slot, ranges_[wiring_.target[slot]]);
  };
  if (!wiring_.joins.empty()) watch(wiring_.joins[0].first);
  for (auto join : wiring_.joins) watch(join.second);
  state_.resize(fields_.words());
  return fields_.words();
}

// A terminal without edges is a component by itself, numbered as its slot.
void PathSystemTables::unpack(const Word* state, bool right, int first) {
  int operand = right ? run_.plan[step_].right : run_.plan[step_].left;
  const Fields& fields = right ? right_fields_ : left_fields_;
  const auto& slots = right ? wiring_.right : wiring_.left;
  int groups = run_.plan.groups(operand), bits = component_bits(run_.plan, operand);
  for (int label = 0; label < groups; ++label) {
    Word field = fields.get(state, label);
    ends_[slots[label]] = int(field >> bits);
    component_[slots[label]] = first + int(field & ((Word{1} << bits) - 1));
  }
  for (int label = groups; label < std::ssize(slots); ++label) {
    Word field = fields.get(state, label);
    ends_[slots[label]] = terminal_ends(field);
    component_[slots[label]] = field < kOneEnd ? slots[label] : first + int(field - kOneEnd);
  }
}

int PathSystemTables::find(int component) const {
  while (leader_[component] != component) component = leader_[component];
  return component;
}

void PathSystemTables::merge(int a, int b) {
  a = find(a), b = find(b);
  if (a == b) return;
  leader_[a] = b;
  merged_.push_back(a);
}

void PathSystemTables::undo_merges(size_t kept) {
  for (; merged_.size() > kept; merged_.pop_back()) leader_[merged_.back()] = merged_.back();
}

void PathSystemTables::advance(const Word* state) {
  unpack(state, false, wiring_.slots());
  for (int slot : wiring_.fresh) ends_[slot] = 2, component_[slot] = slot;
  take_edges(0, [&] {
    if (run_.plan[step_].vertex >= first_edge_ && ends_[wiring_.closing] == 1) return;
    for (auto [slot, range] : watched_) {
      if (!range.holds(ends_[slot])) return;
    }
    linked_.clear();
    for (auto [join, count] : move_.edges) {
      auto [a, b] = wiring_.joins[join];
      merge(component_[a], component_[b]);
      linked_.push_back(component_[a]);
    }
    share_out([&] {
      size_t kept = merged_.size();
      finish();
      undo_merges(kept);
    });
    undo_merges(0);
  });
}

void PathSystemTables::unite(const Word* left, const Word* right) {
  unpack(right, true, wiring_.slots() + static_cast<int>(wiring_.left.size()));
  unpack(left, false, wiring_.slots());
  linked_.clear();
  for (auto [slot, _, label] : wiring_.shared) {
    Word field = right_fields_.get(right, label);
    if (field >= kOneEnd) {
      int other = wiring_.slots() + int(wiring_.left.size() + field - kOneEnd);
      merge(component_[slot], other);
      linked_.push_back(other);
    }
    ends_[slot] += terminal_ends(field) - 2;
  }
  move_.moved = 0;
  finish();
  undo_merges(0);
}

void PathSystemTables::describe(const Word* state, bool right, uint8_t* symbols) {
  for (auto shared : wiring_.shared) {
    *symbols++ = uint8_t(terminal_ends(right ? right_fields_.get(state, shared.right)
                                             : left_fields_.get(state, shared.left)));
  }
}

bool PathSystemTables::compatible(int shared, int left, int right) const {
  return ranges_[wiring_.target[wiring_.shared[shared].slot]].holds(left + right - 2);
}

void PathSystemTables::finish() {
  int groups = static_cast<int>(totals_.size()), bits = component_bits(run_.plan, step_);
  for (int g = 0; g < groups; ++g) {
    totals_[g] = 0;
    for (int slot : wiring_.sources(g)) {
      int ends = brought(slot, g);
      if (ends && totals_[g]) merge(component_[slot], leads_[g]);
      if (ends) totals_[g] += ends, leads_[g] = component_[slot];
    }
    if (!ranges_[g].holds(totals_[g])) return;
  }
  auto name_of = [&](int component) {
    int leader = find(component);
    if (name_[leader] == kNone) name_[leader] = int(named_.size()), named_.push_back(leader);
    return Word(name_[leader]);
  };
  std::ranges::fill(state_, 0);
  for (int g = 0; g < groups; ++g) {
    if (totals_[g]) fields_.set(state_.data(), g, Word(totals_[g]) << bits | name_of(leads_[g]));
  }
  bool open = false;
  for (int label = groups, slot = wiring_.groups; label < wiring_.labels(); ++label, ++slot) {
    open |= ends_[slot] == 2;
    if (ends_[slot] == 2) continue;
    fields_.set(state_.data(), label, ends_[slot] ? kOneEnd + name_of(component_[slot]) : kFull);
  }
  // A component without free ends must be the whole cycle.
  bool viable = true;
  for (int component : linked_) {
    int leader = find(component);
    if (name_[leader] != kNone) continue;
    viable = viable && !open && named_.empty() && leader == find(linked_[0]) &&
             extents_.is_complete(step_);
  }
  for (; !named_.empty(); named_.pop_back()) name_[named_.back()] = kNone;
  if (viable) emit(state_.data(), run_.plan[step_].vertex >= first_edge_ && !linked_.empty());
}

// Where every label is a single vertex, the components are just pairs of ends.
bool PathSystemTables::may_prune(const Table& table) const {
  return table.size >= kFewStates && std::ranges::max(extents_[step_], {}, &Extent::size).size <= 1;
}

// The signature is the degrees.
void PathSystemTables::sign(const Word* state, Word* signature) {
  int groups = run_.plan.groups(step_), bits = component_bits(run_.plan, step_);
  for (int label = 0; label < wiring_.labels(); ++label) {
    Word field = fields_.get(state, label);
    fields_.set(signature, label, label < groups ? field >> bits : std::min(field, kOneEnd));
  }
}

void PathSystemTables::mark_needless(const Table& table, std::span<const uint32_t> places,
                                     Marks& needless) {
  // Two distinct pairings are never equal as vectors.
  if (places.size() < 3) return;
  int groups = run_.plan.groups(step_), bits = component_bits(run_.plan, step_);
  // The component of a label with one free end, or kNone.
  auto path_at = [&](int label, Word field) {
    if (label >= groups) return field < kOneEnd ? kNone : int(field - kOneEnd);
    return field >> bits == 1 ? int(field - (Word{1} << bits)) : kNone;
  };
  first_end_.assign(wiring_.labels(), kNone);
  // A pairing is needless only beside ones that cost no more.
  by_cost_.assign(places.begin(), places.end());
  if (first_edge_ != kNoEdges) {
    std::ranges::stable_sort(
        by_cost_, {}, [&](uint32_t i) { return run_.costs->get(table.entry(i, run_.semiring)); });
  }
  for (uint32_t place : by_cost_) {
    mates_.clear();
    for (int label = 0; label < wiring_.labels(); ++label) {
      int path = path_at(label, fields_.get(table.key(place), label));
      if (path == kNone) continue;
      int end = static_cast<int>(mates_.size()), &first = first_end_[path];
      mates_.push_back(first);
      if (first != kNone) mates_[first] = end;
      first = first == kNone ? end : kNone;
    }
    int ends = static_cast<int>(mates_.size());
    if (place == by_cost_[0]) {
      if (ends > kMostRankedEnds || 2 * places.size() < PairingBasis::rank(ends)) return;
      basis_.start(ends);
    }
    needless[place] = !basis_.add(mates_);
    size_t rank = PairingBasis::rank(ends);
    run_.monitor.spend(2 * wiring_.labels() + rank * (2 + rank / 512));
  }
}

}  // namespace cw
