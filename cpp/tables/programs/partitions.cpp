#include "tables/programs/partitions.hpp"

#include <algorithm>

namespace cw {
namespace {

constexpr size_t kFewStates = 16;

Word union_of(const std::vector<Word>& sets) {
  Word all = 0;
  for (Word set : sets) all |= set;
  return all;
}

// Replaces the sets that meet `labels` by their union with `extra`.
void merge(std::vector<Word>& sets, Word labels, Word extra) {
  size_t kept = 0;
  for (Word set : sets) {
    bool meets = set & labels;
    extra |= meets ? set : 0;
    sets[kept] = set, kept += !meets;
  }
  sets.resize(kept);
  sets.push_back(extra);
}

}  // namespace

int PartitionTables::begin() {
  decoded_ = nullptr, shared_ = 0;
  for (auto shared : wiring_.shared) shared_ |= Word{1} << shared.slot;
  return BlockTables::begin();
}

void PartitionTables::advance(const Word* state) {
  decode(state, false, work_);
  choose(0);
}

void PartitionTables::choose(size_t fresh) {
  if (fresh == wiring_.fresh.size()) return finish(work_);
  int slot = wiring_.fresh[fresh];
  auto may_be = [&](int color) { return !run_.domains.bars(wiring_.vertex(slot), color); };
  if (first_edge_ != kNone) {
    if (may_be(0)) choose(fresh + 1);
    auto meets = [&](Word set) { return set & around_[slot]; };
    bool is_edge = wiring_.vertex(slot) >= first_edge_;
    if (is_edge && std::ranges::count_if(work_.sets, meets) != 2) return;
  } else if (may_be(0) && (dominating_ || !(around_[slot] & work_.flagged))) {
    work_.flagged ^= Word{1} << slot;
    choose(fresh + 1);
    work_.flagged ^= Word{1} << slot;
  }
  if (work_.done || !may_be(1)) return;
  work_.sets.push_back(Word{1} << slot);
  choose(fresh + 1);
  work_.sets.pop_back();
}

void PartitionTables::unite(const Word* left, const Word* right) {
  if (std::exchange(decoded_, left) != left) decode(left, false, left_);
  decode(right, true, work_);
  if (left_.done && (work_.done || !work_.sets.empty())) return;
  if (work_.done && !left_.sets.empty()) return;
  work_.done |= left_.done;
  work_.flagged = (work_.flagged & left_.flagged) | ((work_.flagged | left_.flagged) & ~shared_);
  work_.notes.insert(work_.notes.end(), left_.notes.begin(), left_.notes.end());
  size_t apart = left_.sets.size() + work_.sets.size();
  for (Word set : left_.sets) merge(work_.sets, set & shared_, set);
  // Trees are counted without cycles. A cheapest one must allow them, as representatives do.
  if (first_edge_ != kNone && !run_.costs &&
      apart != work_.sets.size() + std::popcount(union_of(work_.sets) & shared_)) {
    return;
  }
  finish(work_);
}

void PartitionTables::describe(const Word* state, bool right, uint8_t* symbols) {
  for (auto shared : wiring_.shared) {
    *symbols++ = field_of(state, right, right ? shared.right : shared.left) >= 2;
  }
}

void PartitionTables::finish(const Blocks& given) {
  run_.monitor.spend(10 + (1 + stars_.size()) * (given.sets.size() + given.notes.size()));
  Word chosen = union_of(given.sets), served = 0;
  Word bare = dominating_ ? 0 : given.flagged | union_of(given.notes);
  result_.sets = given.sets;
  for (auto [center, leaves] : stars_) {
    if (bare & center && bare & leaves) return;
    if (chosen & center) served |= leaves;
    if (chosen & leaves) served |= center;
    if (chosen & center && chosen & leaves) merge(result_.sets, center | leaves, 0);
  }
  if (!carry_components(given.done)) return;
  result_.notes.clear();
  if (!dominating_) {
    result_.flagged = image(bare) & ~group_labels();
    if (Word groups = image(bare) & group_labels()) result_.notes.push_back(groups);
  } else if (!carry_needs(given, served)) {
    return;
  }
  emit(encode(result_), (chosen & closing_) != 0);
}

bool PartitionTables::carry_components(bool done) {
  std::vector<Word>& sets = result_.sets;
  size_t count = sets.size();
  for (size_t i = 0; i < count; ++i) {
    Word set = image(sets[i]);
    if (!set && count > 1) return false;
    size_t at = i;
    for (; at > 0 && sets[at - 1] < set; --at) sets[at] = sets[at - 1];
    sets[at] = set;
  }
  if (count == 1 && !sets[0]) sets.clear(), done = true;
  result_.done = done && run_.plan[step_].parent != kNone;
  if (!group_labels()) return true;
  // Components that meet the same groups are joined together. Their number matters only if the
  // solution could end with them.
  sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
  if (count > 1 && sets.size() == 1) sets.push_back(sets[0]);
  return true;
}

bool PartitionTables::carry_needs(const Blocks& given, Word served) {
  std::vector<Word>& notes = result_.notes;
  Word waiting = given.flagged & ~served;
  result_.flagged = image(waiting & ~closing_);
  if (waiting & closing_) notes.push_back(image(closing_));
  for (Word note : given.notes) {
    if (!(note & served)) notes.push_back(image(note));
  }
  if (notes.empty()) return true;
  std::ranges::sort(notes);
  if (!notes[0]) return false;
  // Whatever serves a vertex also serves one that lies in more groups.
  auto end = notes.begin();
  for (Word note : notes) {
    if (std::none_of(notes.begin(), end, [&](Word less) { return !(less & ~note); })) *end++ = note;
  }
  notes.erase(end, notes.end());
  return true;
}

bool PartitionTables::may_prune(const Table& table) const {
  return table.size >= kFewStates && !group_labels();
}

void PartitionTables::sign(const Word* state, Word* signature) {
  *signature = covered(state) << 1 | (*state & 1);
}

void PartitionTables::mark_needless(const Table& table, std::span<const uint32_t> places,
                                    Marks& needless) {
  if (places.size() < 2) return;
  for (uint32_t place : places) {
    decode_own(table.key(place), work_);
    representatives_.offer(place, run_.costs->get(table.entry(place, run_.semiring)), work_);
  }
  representatives_.mark_others(needless);
}

}  // namespace cw
