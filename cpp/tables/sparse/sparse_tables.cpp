#include "tables/sparse/sparse_tables.hpp"

#include <algorithm>
#include <stdexcept>

#include "tables/sparse/symbols.hpp"

namespace cw {

void SparseTables::start(int step) {
  step_ = step;
  wiring_.connect(run_.plan, step);
  words_ = begin();
  run_.monitor.spend(400 + 30 * wiring_.slots());
}

std::byte* SparseTables::entry_of(const Word* state) {
  run_.monitor.spend(40 + 2 * wiring_.slots() + run_.semiring.work(1, right_));
  return out_ ? find_entry(state) : post_term(state);
}

std::byte* SparseTables::find_entry(const Word* state) {
  size_t i = keys_->insert(state), bytes = run_.semiring.bytes();
  if (i == out_->size) {
    out_->entries.reserve(++out_->size * bytes);
    run_.semiring.set_zero(out_->entries.data() + i * bytes, 1);
  }
  return out_->entries.data() + i * bytes;
}

void SparseTables::add_origin(std::byte* entry, int vertex, int color, Cost surcharge) const {
  Arc arc{0, uint32_t(origin_), uint32_t(origin_ >> 32)};
  Batch batch{entry, left_->entries.data(), right_ ? right_->entries.data() : nullptr, {&arc, 1}};
  batch.surcharge = surcharge;
  right_ ? run_.semiring.add_products(batch) : run_.semiring.add(batch, vertex, color);
}

void SparseTables::emit_scaled(const Word* state, std::span<const int> colors,
                               std::span<const int> factors) {
  if (colors.empty() && factors.empty()) return add_origin(entry_of(state), kNone, 0, 0);
  const Semiring& semiring = run_.semiring;
  size_t bytes = semiring.bytes();
  scratch_.resize(3 * bytes);
  std::byte *from = scratch_.data(), *to = from + bytes, *twin = to + bytes;
  auto add = [&](std::byte* out, const std::byte* in, int vertex = kNone, int color = 0) {
    constexpr Arc kFirst{0, 0, 0};
    semiring.add({out, in, nullptr, {&kFirst, 1}}, vertex, color);
    run_.monitor.spend(10 + semiring.work(1, true));
  };
  semiring.set_zero(from, 1);
  add_origin(from, kNone, 0, 0);
  for (int factor : factors) {
    std::copy_n(from, bytes, to);
    for (int bit = std::bit_width(unsigned(factor)) - 1; bit-- > 0;) {
      std::copy_n(to, bytes, twin), add(to, twin);
      if (factor >> bit & 1) add(to, from);
    }
    std::swap(from, to);
  }
  if (colors.empty()) return add(entry_of(state), from);
  for (int color : colors.first(colors.size() - 1)) {
    semiring.set_zero(to, 1), add(to, from, 0, color);
    std::swap(from, to);
  }
  add(entry_of(state), from, 0, colors.back());
}

void SparseTables::emit(const Word* state, int color, Cost surcharge) {
  int vertex = run_.plan[step_].vertex;
  if (run_.domains.bars(vertex, color)) return;
  if (!run_.costs) return add_origin(entry_of(state), vertex, color, surcharge);
  const MinPlus& costs = *run_.costs;
  Cost price = costs.weight(vertex, color) + surcharge;
  if (wanted_) {
    if (price < least_price_ && same_bits(state, wanted_, words_)) {
      least_price_ = price, color_ = color;
      remember();
    }
    return;
  }
  if (cost_ + price >= ceiling_) return;
  if (!out_) return post(state, cost_ + price);
  run_.monitor.spend((out_->size < 50'000 ? 20 : 60) + 2 * wiring_.slots());
  keep(state, cost_ + price, origin_);
}

void SparseTables::keep(const Word* state, Cost cost, Word origin) {
  const MinPlus& costs = *run_.costs;
  size_t i = keys_->insert(state), bytes = costs.bytes();
  if (i == out_->size) {
    out_->entries.reserve(++out_->size * bytes);
    out_->origins.reserve(out_->size * sizeof(Word));
  } else if (costs.get(out_->entries.data() + i * bytes) <= cost) {
    return;
  }
  costs.set(out_->entries.data() + i * bytes, cost);
  out_->origins.data<Word>()[i] = origin;
}

void SparseTables::follow(Word origin) {
  size_t i = origin & 0xffffffff, j = origin >> 32;
  origin_ = origin;
  if (const MinPlus* costs = run_.costs) {
    cost_ = costs->get(left_->entry(i, *costs));
    if (right_) cost_ += costs->get(right_->entry(j, *costs));
  }
  if (cost_ < ceiling_) right_ ? unite(left_->key(i), right_->key(j)) : advance(left_->key(i));
  run_.monitor.spend(right_ ? 15 + 3 * wiring_.slots() : 10 + 2 * wiring_.slots());
}

Table SparseTables::make(int step, Table& left, Table* right) {
  start(step);
  Table out(run_.budget);
  out.words = words_;
  wanted_ = nullptr, out_ = &out, left_ = &left, right_ = right;
  keys_.emplace(run_.budget, words_, std::max(left.size, right ? right->size : 0));
  start_pool(left.size + (right ? right->size : 0));
  if (right) {
    unite_all(left, *right);
  } else {
    for (size_t i = 0; i < left.size; ++i) hand_out(i);
  }
  finish_rounds();
  out.keys = std::move(*keys_).release();
  keys_.reset();
  out_ = nullptr;
  if (run_.costs) prune(out);
  out.keys.resize(out.size * words_ * sizeof(Word));
  out.entries.resize(out.size * run_.semiring.bytes());
  return out;
}

void SparseTables::unite_all(const Table& left, const Table& right) {
  int length = static_cast<int>(wiring_.shared.size());
  auto sorted = [&](const Table& table, bool is_right) {
    return SortedSymbols(run_, table.size, length, [&](size_t i, uint8_t* symbols) {
      describe(table.key(i), is_right, symbols);
    });
  };
  for_compatible_pairs(
      sorted(left, false), sorted(right, true), run_.monitor,
      [&](int place, int a, int b) { return compatible(place, a, b); },
      [&](size_t i, size_t j) { hand_out(i | j << 32); });
}

Key SparseTables::key_at(const Table& table, size_t i) {
  Key key(table.key(i), table.key(i) + table.words);
  key.push_back(table.origins.bytes() ? table.origins.data<Word>()[i] : 0);
  return key;
}

Origin SparseTables::trace(int step, const Table& left, const Table* right, const Key& target) {
  start(step);
  out_ = nullptr, wanted_ = target.data(), least_price_ = kInfinite;
  size_t i = target.back() & 0xffffffff, j = target.back() >> 32;
  right ? unite(left.key(i), right->key(j)) : advance(left.key(i));
  if (least_price_ == kInfinite) throw std::logic_error("a state has no origin");
  return {color_, key_at(left, i), right ? key_at(*right, j) : Key{}};
}

}  // namespace cw
