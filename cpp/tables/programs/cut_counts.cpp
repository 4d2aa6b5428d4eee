#include "tables/programs/cut_counts.hpp"

namespace cw {

int CutCountTables::begin() {
  auto lay_out = [&](int step, Fields& fields) {
    fields.clear();
    for (Extent extent : extents_[step]) fields.add(extent.size);
  };
  lay_out(step_, fields_);
  lay_out(run_.plan[step_].left, operand_fields_[0]);
  lay_out(run_.plan[step_].right, operand_fields_[1]);
  auto extent = [&](int slot) { return extents_.of_slot(step_, wiring_, slot); };
  counters_.resize(wiring_.slots());
  sizes_.clear(), leaves_.clear();
  for (int slot = 0; slot < wiring_.slots(); ++slot) sizes_.push_back(extent(slot).size);
  for (auto [hub, slot] : wiring_.joins) {
    Loop& leaf = leaves_.emplace_back();
    leaf.size = sizes_[slot];
    leaf.price =
        prices_.at(graph_ ? graph_->kind_between(extent(hub).member, extent(slot).member) : 0);
  }
  state_.resize(fields_.words());
  return fields_.words();
}

void CutCountTables::unpack(const Word* state, bool right) {
  const auto& slots = right ? wiring_.right : wiring_.left;
  for (int label = 0; label < std::ssize(slots); ++label) {
    counters_[slots[label]] = operand_fields_[right].get(state, label);
  }
}

void CutCountTables::advance(const Word* state) {
  unpack(state, false);
  place(0);
}

void CutCountTables::unite(const Word* left, const Word* right) {
  unpack(left, false), unpack(right, true);
  place(0);
}

void CutCountTables::describe(const Word* state, bool right, uint8_t* symbols) {
  for (auto shared : wiring_.shared) {
    *symbols++ = uint8_t(operand_fields_[right].get(state, right ? shared.right : shared.left));
  }
}

void CutCountTables::place(size_t fresh) {
  if (fresh < wiring_.fresh.size()) {
    int slot = wiring_.fresh[fresh];
    for (int side : {0, 1}) {
      counters_[slot] = side;
      if (!run_.domains.bars(wiring_.vertex(slot), side)) place(fresh + 1);
    }
    return;
  }
  Cost price = 0;
  for (size_t i = 0; i < leaves_.size(); ++i) {
    auto [hub, slot] = wiring_.joins[i];
    price += join_price<Cost>(leaves_[i], counters_[slot], sizes_[hub], counters_[hub]);
  }
  std::ranges::fill(state_, 0);
  for (int label = 0; label < wiring_.labels(); ++label) {
    size_t sum = 0;
    for (int slot : wiring_.sources(label)) sum += counters_[slot];
    fields_.set(state_.data(), label, sum);
  }
  emit(state_.data(), wiring_.closing == kNone ? 0 : int(counters_[wiring_.closing]), price);
}

}  // namespace cw
