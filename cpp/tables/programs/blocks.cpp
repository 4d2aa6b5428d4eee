#include "tables/programs/blocks.hpp"

#include <algorithm>

#include "runtime/sorting.hpp"

namespace cw {
namespace {

constexpr int kMostSlots = 63;

Graph edges_between_vertices(const Plan& plan) {
  std::vector<Edge> edges;
  for (int step = 0; step < plan.size(); ++step) {
    for (auto [a, b] : plan.joins(step)) {
      if (is_vertex(a) && is_vertex(b)) edges.push_back(std::minmax({~a, ~b}));
    }
  }
  sort_unique(edges);
  return Graph(plan.vertices(), edges);
}

}  // namespace

BlockTables::BlockTables(const Run& run, size_t most_items, Cost ceiling)
    : SparseTables(run, 0, ceiling),
      most_items_(most_items),
      common_(new Common{edges_between_vertices(run.plan), std::vector<int>(run.plan.size()),
                         std::vector<std::atomic<int>>(run.plan.size())}) {}

void BlockTables::lay_out(int step, Format& format) const {
  size_t terminals = run_.plan.terminals(step).size();
  format.groups = run_.plan.groups(step);
  format.items = format.groups ? common_->room[step] : 0;
  format.terminals.resize(terminals);
  format.fields.clear();
  format.fields.add(1);
  for (size_t i = 0; i < terminals; ++i) format.fields.add(1 + std::min(terminals, most_items_));
  for (int i = 0; i < format.items; ++i) format.fields.add(Word{1} << format.groups);
}

int BlockTables::begin() {
  const Plan::Step& info = run_.plan[step_];
  if (std::max(wiring_.slots(), wiring_.labels()) > kMostSlots) throw std::bad_alloc();
  // A new vertex brings a block or a note, and so may the closed one.
  size_t room = wiring_.fresh.size() + 2;
  for (int operand : {info.left, info.right}) {
    room += operand == kNone ? 0 : common_->used[operand].load();
  }
  common_->room[step_] = int(std::min(room, most_items_));

  lay_out(step_, own_), lay_out(info.left, left_), lay_out(info.right, right_);
  right_.first_group = left_.groups;
  for (size_t i = 0; i < own_.terminals.size(); ++i) {
    own_.terminals[i] = Word{1} << (own_.groups + i);
  }
  for (auto [format, slots] : {std::pair{&left_, &wiring_.left}, {&right_, &wiring_.right}}) {
    for (size_t i = 0; i < format->terminals.size(); ++i) {
      format->terminals[i] = Word{1} << (*slots)[format->groups + i];
    }
  }

  closing_ = wiring_.closing == kNone ? 0 : Word{1} << wiring_.closing;
  terminal_slots_ = ((Word{1} << own_.terminals.size()) - 1) << wiring_.groups;
  images_.assign(wiring_.slots(), 0);
  gathered_slots_ = 0;
  for (int g = 0; g < own_.groups; ++g) {
    for (int slot : wiring_.sources(g)) {
      images_[slot] |= Word{1} << g, gathered_slots_ |= Word{1} << slot;
    }
  }
  find_stars();
  state_.resize(own_.fields.words());
  return own_.fields.words();
}

void BlockTables::find_stars() {
  around_.assign(wiring_.slots(), 0);
  stars_.clear();
  auto join = [&](int a, int b) {
    if (around_[a] >> b & 1) return;
    around_[a] |= Word{1} << b, around_[b] |= Word{1} << a;
    if (stars_.empty() || stars_.back().center != Word{1} << a) stars_.push_back({Word{1} << a, 0});
    stars_.back().leaves |= Word{1} << b;
  };
  for (auto [a, b] : wiring_.joins) {
    if (wiring_.is_group(a) || wiring_.is_group(b)) join(a, b);
  }
  Word in_left = 0, in_right = 0;
  for (Word bit : left_.terminals) in_left |= bit;
  for (Word bit : right_.terminals) in_right |= bit;
  for (int a = wiring_.slots(); a-- > wiring_.groups;) {
    if (in_left >> a & 1) continue;
    for (int b = wiring_.groups; b < wiring_.slots(); ++b) {
      bool met = (in_right >> a) & (in_right >> b) & 1;
      if (!met && common_->edges.has_edge(wiring_.vertex(a), wiring_.vertex(b))) {
        join(a, b);
      }
    }
  }
}

void BlockTables::decode(const Word* state, const Format& format, Blocks& blocks) const {
  int terminals = static_cast<int>(format.terminals.size());
  Word found[kMostSlots + 2], last = 1;
  std::fill_n(found, terminals + 2, 0);
  for (int i = 0; i < terminals; ++i) {
    Word value = format.fields.get(state, 1 + i);
    found[value] |= format.terminals[i], last = std::max(last, value);
  }
  blocks.done = *state & 1;
  blocks.flagged = found[1];
  blocks.sets.assign(found + 2, found + last + 1);
  blocks.notes.clear();
  Word is_note = Word{1} << format.groups;
  for (int i = 0; i < format.items; ++i) {
    Word item = format.fields.get(state, 1 + terminals + i);
    Word groups = (item & ~is_note) << format.first_group;
    if (Word(i) + 2 <= last) {
      blocks.sets[i] |= groups;
    } else if (item) {
      (item & is_note ? blocks.notes : blocks.sets).push_back(groups);
    } else {
      break;
    }
  }
}

const Word* BlockTables::encode(const Blocks& blocks) {
  Word* state = state_.data();
  std::ranges::fill(state_, 0);
  *state = blocks.done;
  auto write = [&](Word labels, Word value) {
    for (Word rest = labels >> own_.groups; rest; rest &= rest - 1) {
      own_.fields.set(state, 1 + std::countr_zero(rest), value);
    }
  };
  write(blocks.flagged, 1);
  for (size_t i = 0; i < blocks.sets.size(); ++i) write(blocks.sets[i], 2 + i);
  std::atomic<int>& used = common_->used[step_];
  int items = int(blocks.sets.size() + blocks.notes.size()), most = used;
  while (most < items && !used.compare_exchange_weak(most, items)) continue;
  if (own_.groups) {
    int at = 1 + static_cast<int>(own_.terminals.size());
    for (Word set : blocks.sets) own_.fields.set(state, at++, set & group_labels());
    for (Word note : blocks.notes) own_.fields.set(state, at++, note | Word{1} << own_.groups);
  }
  return state;
}

}  // namespace cw
