#include "tables/programs/color_classes.hpp"

#include <algorithm>
#include <numeric>

namespace cw {
namespace {

constexpr size_t kMostCompared = 4096, kMostRivals = 32;

// Matches greedily, so it may say no where a matching exists. Both lists are sorted.
bool fit_into(const std::vector<Word>& small, std::vector<Word> large, Word groups) {
  for (Word set : small) {
    auto holds = [&](Word other) { return !(set & ~other) && !((set ^ other) & ~groups); };
    auto found = std::find_if(large.rbegin(), large.rend(), holds);
    if (found == large.rend()) return false;
    *found = 0;
  }
  return true;
}

}  // namespace

bool ColorClassTables::is_independent(Word slots) const {
  return std::ranges::none_of(
      stars_, [&](Star star) { return slots & star.center && slots & star.leaves; });
}

void ColorClassTables::scale(size_t above, size_t below) {
  if (above > 1) factors_.push_back(int(3 * above));
  if (below > 1) factors_.push_back(int(3 * below + 1));
}

void ColorClassTables::advance(const Word* state) {
  decode(state, false, left_);
  run_.monitor.spend(left_.sets.size() * (3 + stars_.size()));
  if (!std::ranges::all_of(left_.sets, [&](Word set) { return is_independent(set); })) return;
  sets_ = left_.sets;
  sources_.clear();
  for (int i = 0; i < std::ssize(sets_); ++i) sources_.push_back({i, kNone});
  color(0);
}

void ColorClassTables::color(size_t fresh) {
  if (fresh == wiring_.fresh.size()) return finish();
  int slot = wiring_.fresh[fresh];
  for (size_t i = 0; i < sets_.size(); ++i) {
    if (sets_[i] & around_[slot] || (i > 0 && sets_[i] == sets_[i - 1])) continue;
    size_t alike = 1, factors = factors_.size();
    while (i + alike < sets_.size() && sets_[i + alike] == sets_[i]) ++alike;
    scale(alike, 1);
    sets_[i] ^= Word{1} << slot;
    color(fresh + 1);
    sets_[i] ^= Word{1} << slot;
    factors_.resize(factors);
  }
  run_.monitor.spend(2 * sets_.size());
  if (sets_.size() == colors_) return;
  sets_.push_back(Word{1} << slot), sources_.push_back({kNone, kNone});
  color(fresh + 1);
  sets_.pop_back(), sources_.pop_back();
}

// Both operands must split the shared terminals alike: each names the first one of its colour.
void ColorClassTables::describe(const Word* state, bool right, uint8_t* symbols) {
  uint8_t first[66] = {};
  for (size_t i = 0; i < wiring_.shared.size(); ++i) {
    auto shared = wiring_.shared[i];
    uint8_t& name = first[field_of(state, right, right ? shared.right : shared.left)];
    symbols[i] = name = name ? name : uint8_t(i + 1);
  }
}

void ColorClassTables::unite(const Word* left, const Word* right) {
  decode(left, false, left_), decode(right, true, right_);
  Word shared = 0;
  for (auto terminal : wiring_.shared) shared |= Word{1} << terminal.slot;
  size_t unpaired = 0;
  for (auto [sets, stretches] : {std::pair{&left_.sets, &lefts_}, {&right_.sets, &rights_}}) {
    stretches->clear();
    for (int i = 0; i < std::ssize(*sets); ++i) {
      if ((*sets)[i] & shared) continue;
      if (i == 0 || (*sets)[i] != (*sets)[i - 1]) stretches->push_back({i, i});
      ++stretches->back().end, ++unpaired;
    }
  }
  sets_.clear(), sources_.clear();
  for (int i = 0; i < std::ssize(left_.sets); ++i) {
    if (!(left_.sets[i] & shared)) continue;
    int j = 0;
    while (!(left_.sets[i] & right_.sets[j])) ++j;
    sets_.push_back(left_.sets[i] | right_.sets[j]), sources_.push_back({i, j});
    if (!is_independent(sets_.back())) return;
  }
  pair_up(0, unpaired);
}

void ColorClassTables::pair_up(size_t first, size_t unpaired) {
  size_t paired = sets_.size(), factors = factors_.size();
  if (paired + unpaired <= colors_) {
    for (Stretch stretch : lefts_) {
      for (int i = stretch.begin; i < stretch.end; ++i) {
        sets_.push_back(left_.sets[i]), sources_.push_back({i, kNone});
      }
    }
    for (Stretch stretch : rights_) {
      for (int j = stretch.begin; j < stretch.end; ++j) {
        sets_.push_back(right_.sets[j]), sources_.push_back({kNone, j});
      }
    }
    finish();
    sets_.resize(paired), sources_.resize(paired);
  }
  for (size_t cell = first; cell < lefts_.size() * rights_.size(); ++cell) {
    Stretch &a = lefts_[cell / rights_.size()], &b = rights_[cell % rights_.size()];
    run_.monitor.spend(6);
    int most = std::min(a.end - a.begin, b.end - b.begin);
    if (most == 0 || !is_independent(left_.sets[a.begin] | right_.sets[b.begin])) continue;
    for (int count = 1; count <= most; ++count) {
      sets_.push_back(left_.sets[a.begin] | right_.sets[b.begin]);
      scale(a.end - a.begin, count), scale(b.end - b.begin, 1);
      sources_.push_back({a.begin++, b.begin++});
      pair_up(cell + 1, unpaired - 2 * count);
    }
    a.begin -= most, b.begin -= most;
    factors_.resize(factors);
    sets_.resize(paired), sources_.resize(paired);
  }
}

void ColorClassTables::finish() {
  run_.monitor.spend(10 + 8 * sets_.size());
  result_.sets.clear();
  Word everywhere = sets_.size() == colors_ ? group_labels() : 0;
  for (Word set : sets_) {
    Word labels = image(set);
    everywhere &= labels;
    if (labels) result_.sets.push_back(labels);
  }
  // A group is still to get a neighbour, so it must leave a colour free.
  if (everywhere) return;
  std::ranges::sort(result_.sets, std::greater{});
  if (run_.costs) return emit(encode(result_), 0);
  // A block that leaves the labels takes any colour that no other has.
  size_t factors = factors_.size();
  for (size_t j = result_.sets.size(); j < sets_.size(); ++j) factors_.push_back(int(3 * j + 2));
  emit_scaled(encode(result_), factors_);
  factors_.resize(factors);
}

// The blocks that go on have their colours from above. The others take any that are left.
void ColorClassTables::remember() {
  std::vector<int> colors = std::move(block_colors_[step_]), order(sets_.size());
  block_colors_.erase(step_);
  std::vector<bool> taken(sets_.size());
  for (int color : colors) {
    if (color < std::ssize(taken)) taken[color] = true;
  }
  for (int color = 0; colors.size() < sets_.size(); ++color) {
    if (!taken[color]) colors.push_back(color);
  }
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](int i) { return image(sets_[i]); });

  const Plan::Step& info = run_.plan[step_];
  if (info.left != kNone) block_colors_[info.left].resize(left_.sets.size());
  if (info.right != kNone) block_colors_[info.right].resize(right_.sets.size());
  for (size_t place = 0; place < order.size(); ++place) {
    auto [left, right] = sources_[order[place]];
    if (left != kNone) block_colors_[info.left][left] = colors[place];
    if (right != kNone) block_colors_[info.right][right] = colors[place];
    if (sets_[order[place]] & closing_) coloring_[info.vertex] = colors[place];
  }
}

bool ColorClassTables::may_prune(const Table& table) const {
  return prune_ && group_labels() && table.size >= 2 && table.size <= kMostCompared;
}

void ColorClassTables::mark_needless(const Table& table, std::span<const uint32_t> places,
                                     Marks& needless) {
  std::vector<std::pair<int, size_t>> by_weight;
  for (size_t i : places) {
    decode_own(table.key(i), result_);
    by_weight.emplace_back(count_bits(result_.sets.data(), int(result_.sets.size())), i);
  }
  std::ranges::sort(by_weight);
  std::vector<std::vector<Word>> rivals;
  for (auto [_, i] : by_weight) {
    decode_own(table.key(i), result_);
    size_t count = result_.sets.size();
    needless[i] = std::ranges::any_of(rivals, [&](const auto& rival) {
      run_.monitor.spend(15 + count * count / 4);
      return rival.size() <= count && fit_into(rival, result_.sets, group_labels());
    });
    if (!needless[i] && rivals.size() < kMostRivals) rivals.push_back(result_.sets);
  }
}

}  // namespace cw
