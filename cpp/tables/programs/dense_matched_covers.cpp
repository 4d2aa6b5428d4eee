#include "tables/programs/matched_covers.hpp"

namespace cw {
namespace {

// In the order of an axis. A vertex that no operand holds is read at stride 0, and is not taken.
constexpr int kUntouched = 0, kFree = 1, kTaken = 2;

const Relation kAny{
    {kUntouched, kUntouched, kUntouched}, {kFree, kFree, kFree}, {kTaken, kTaken, kTaken}};
const Relation kAnyFresh(kAny.begin(), kAny.end() - 1);
const Relation kTouched(kAny.begin() + 1, kAny.end());
const Relation kTouchedFresh{kAny[kFree]};
const Relation kPartner{{kTaken, kFree, 0}};
const Relation kShared{
    kAny[kUntouched], kAny[kFree], {kTaken, kTaken, kFree}, {kTaken, kFree, kTaken}};

Key key_at(const Table& table, size_t entry) {
  Key key;
  for (int v : table.axes) key.insert(key.end(), {Word(v), entry % 3}), entry /= 3;
  return key;
}

}  // namespace

DenseMatchedCoverTables::DenseMatchedCoverTables(const Run& run)
    : run_{run, 3},
      steps_(run_, false, [this](auto&&... arguments) { describe(arguments...); }),
      moves_(run.plan.size()) {}

void DenseMatchedCoverTables::describe(int step, Contraction& whole, const Table& left,
                                       bool is_union) const {
  Term any;
  for (Strides strides : whole.strides) {
    bool shared = strides.left && strides.right, fresh = !strides.left && !strides.right;
    any.relations.push_back(shared ? &kShared : fresh ? &kAnyFresh : &kAny);
  }
  if (is_union) {
    whole.terms.push_back(std::move(any));
    return;
  }

  whole.vertex = run_.plan[step].vertex;
  std::vector<size_t> neighbors = joined_axes(run_.plan, step, whole);
  size_t stride = stride_of(run_, left, whole.vertex);
  auto add_term = [&](int state, CoverColor color) -> auto& {
    whole.terms.push_back({any.relations, state * stride, color});
    return whole.terms.back().relations;
  };
  auto& untouched = add_term(kUntouched, kOutside);
  for (size_t axis : neighbors) {
    untouched[axis] = whole.strides[axis].left ? &kTouched : &kTouchedFresh;
  }
  if (stride) add_term(kTaken, kMatched);
  add_term(kFree, kAlone);
  for (size_t axis : neighbors) add_term(kFree, kMatched)[axis] = &kPartner;
}

Origin DenseMatchedCoverTables::trace(int step, const Table& left, const Table* right,
                                      const Key& target) {
  auto found = steps_.trace(step, left, right, [&](int v) {
    size_t i = 0;
    while (target[i] != Word(v)) i += 2;
    return static_cast<int>(target[i + 1]);
  });
  Origin origin{found.choices[0].color, key_at(left, found.left),
                right ? key_at(*right, found.right) : Key{}};
  for (auto [at, color, terms_after] : found.choices) {
    int join = int(run_.plan[at].joins) - 1 - int(terms_after);
    if (join >= 0) moves_[at].edges.emplace_back(join, 1);
    if (at != step) origin.fused.push_back(color);
  }
  return origin;
}

}  // namespace cw
