#include "tables/programs/matched_covers.hpp"

#include <algorithm>

namespace cw {
namespace {

constexpr int kTaken = 0, kUntouched = 1, kFree = 2;

}  // namespace

void MatchedCoverTables::lay_out(int step, Fields& fields) const {
  fields.clear();
  for (Extent extent : extents_[step]) fields.add(2 * Word(extent.size) + 1);
}

int MatchedCoverTables::begin() {
  lay_out(step_, fields_);
  lay_out(run_.plan[step_].left, left_fields_);
  lay_out(run_.plan[step_].right, right_fields_);
  ends_.resize(wiring_.slots());
  outside_.resize(wiring_.slots());
  state_.resize(fields_.words());
  return fields_.words();
}

void MatchedCoverTables::unpack(const Word* state, const Fields& fields,
                                const std::vector<int>& slots) {
  for (int label = 0; int slot : slots) {
    Word field = fields.get(state, label++);
    ends_[slot] = int(field >> 1), outside_[slot] = field & 1;
  }
}

void MatchedCoverTables::advance(const Word* state) {
  unpack(state, left_fields_, wiring_.left);
  int hub = wiring_.joins.empty() ? kNone : wiring_.joins[0].first;
  bool fresh_hub = std::ranges::count(wiring_.fresh, hub);
  for (int outside = 0; outside <= fresh_hub; ++outside) {
    for (int slot : wiring_.fresh) ends_[slot] = 1, outside_[slot] = false;
    if (outside) ends_[hub] = 0, outside_[hub] = true;
    undecided_.clear();
    if (hub == kNone || !outside_[hub]) {
      std::ranges::remove_copy(wiring_.fresh, std::back_inserter(undecided_), hub);
    } else if (std::ranges::any_of(wiring_.joins,
                                   [&](auto join) { return outside_[join.second]; })) {
      continue;
    }
    choose_fresh();
  }
}

// Counts through the choices in binary.
void MatchedCoverTables::choose_fresh() {
  for (size_t carried = 0; carried < std::max<size_t>(undecided_.size(), 1);) {
    take_edges(0, [&] { close(); });
    for (carried = 0; carried < undecided_.size(); ++carried) {
      int slot = undecided_[carried];
      ends_[slot] = outside_[slot];
      if ((outside_[slot] ^= 1)) break;
    }
    if (undecided_.empty()) return;
  }
}

void MatchedCoverTables::close() {
  int v = wiring_.closing;
  share_out([&] { finish(v == kNone || outside_[v] ? kOutside : kMatched); });
  if (v == kNone || ends_[v] == 0) return;
  ends_[v] = 0;
  share_out([&] { finish(kAlone); });
  ends_[v] = 1;
}

void MatchedCoverTables::finish(CoverColor color) {
  for (int slot : wiring_.dropped) {
    if (ends_[slot]) return;
  }
  std::ranges::fill(state_, 0);
  auto extents = extents_[step_];
  for (int label = 0, groups = run_.plan.groups(step_); label < wiring_.labels(); ++label) {
    int ends = 0, outside = 0;
    for (int slot : wiring_.sources(label)) ends += brought(slot, label), outside |= outside_[slot];
    if (label < groups && ends > std::min(extents[label].size, extents[label].reach)) return;
    fields_.set(state_.data(), label, Word(ends) << 1 | outside);
  }
  emit(state_.data(), color);
}

void MatchedCoverTables::unite(const Word* left, const Word* right) {
  unpack(left, left_fields_, wiring_.left);
  unpack(right, right_fields_, wiring_.right);
  for (auto shared : wiring_.shared) {
    if (left_fields_.get(left, shared.left) == kTaken) ends_[shared.slot] = 0;
  }
  move_.moved = 0;
  finish(kOutside);
}

void MatchedCoverTables::describe(const Word* state, bool right, uint8_t* symbols) {
  for (auto shared : wiring_.shared) {
    *symbols++ = uint8_t(right ? right_fields_.get(state, shared.right)
                               : left_fields_.get(state, shared.left));
  }
}

bool MatchedCoverTables::compatible(int, int left, int right) const {
  if (left == kUntouched || right == kUntouched) return left == right;
  return left == kFree || right == kFree;
}

}  // namespace cw
