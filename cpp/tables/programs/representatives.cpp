#include "tables/programs/representatives.hpp"

#include <algorithm>
#include <tuple>

namespace cw {
namespace {

constexpr int kMostChosen = 16, kMostRanked = 12;
constexpr size_t kFewPartitions = 5;

constexpr int row_of(int j) { return j * (j - 1) / 2; }

}  // namespace

void Representatives::offer(uint32_t place, Cost cost, const Blocks& blocks) {
  Word all = 0;
  for (Word set : blocks.sets) all |= set;
  if (states_.empty()) chosen_ = std::popcount(all);
  if (chosen_ > kMostChosen) return;
  Pairs pairs = 0;
  for (Word set : blocks.sets) {
    for (Word earlier = 0; set; set &= set - 1) {
      int j = std::popcount(all & ((set & -set) - 1));
      pairs |= Pairs{earlier} << row_of(j);
      earlier |= Word{1} << j;
    }
  }
  int flaws = int(blocks.sets.size()) + std::popcount(blocks.flagged);
  states_.push_back({cost, pairs, blocks.flagged, place, flaws});
  monitor_.spend(40 + 4 * chosen_);
}

void Representatives::mark_others(Marks& needless) {
  auto cheaper = [](const State& a, const State& b) {
    return std::tie(a.cost, a.flaws, a.place) < std::tie(b.cost, b.flaws, b.place);
  };
  std::ranges::sort(states_, cheaper);
  auto end = states_.begin();
  for (const State& state : states_) {
    auto better = std::find_if(states_.begin(), end, [&](const State& other) {
      return !((other.waiting & ~state.waiting) | (state.pairs & ~other.pairs));
    });
    monitor_.spend(10 + (better - states_.begin()) / 2);
    if (better == end) {
      *end++ = state;
    } else {
      needless[state.place] = true;
    }
  }
  states_.erase(end, states_.end());
  if (states_.size() >= kFewPartitions) {
    std::ranges::sort(states_, [&](const State& a, const State& b) {
      return a.waiting != b.waiting ? a.waiting < b.waiting : cheaper(a, b);
    });
    for (auto first = states_.begin(); first != states_.end(); first = end) {
      end = std::find_if(first, states_.end(),
                         [&](const State& state) { return state.waiting != first->waiting; });
      if (size_t(end - first) >= kFewPartitions) mark_by_rank({first, end}, needless);
    }
  }
  states_.clear();
}

// Terminals that are connected in all the states count as one, an atom.
void Representatives::mark_by_rank(std::span<const State> states, Marks& needless) {
  auto earlier = [](Pairs pairs, int j) { return Word(pairs >> row_of(j)) & ((Word{1} << j) - 1); };
  Pairs common = ~Pairs{0};
  for (const State& state : states) common &= state.pairs;
  int firsts[kMostChosen], atom_of[kMostChosen], atoms = 0;
  for (int j = 0; j < chosen_; ++j) {
    if (!earlier(common, j)) atom_of[j] = atoms, firsts[atoms++] = j;
  }
  if (atoms > kMostRanked) return;
  size_t cuts = size_t{1} << (atoms - 1);
  vectors_.start(cuts);
  for (const State& state : states) {
    if ((needless[state.place] = vectors_.is_full())) continue;
    // The first atom stays on one side. Each block without it is named by its own first atom.
    Word blocks[kMostRanked] = {}, free[kMostRanked], cut = 0;
    for (int atom = 1; atom < atoms; ++atom) {
      Word others = earlier(state.pairs, firsts[atom]);
      blocks[others ? atom_of[std::countr_zero(others)] : atom] |= Word{1} << (atom - 1);
    }
    int count = int(std::remove_copy(blocks + 1, blocks + atoms, free, 0) - free);
    vectors_.mark(0);
    for (Word i = 1; i >> count == 0; ++i) vectors_.mark(cut ^= free[std::countr_zero(i)]);
    needless[state.place] = !vectors_.add();
    monitor_.spend(20 + 3 * atoms + (Word{1} << count) +
                   std::min(cuts, states.size()) * (1 + cuts / 256));
  }
}

}  // namespace cw
