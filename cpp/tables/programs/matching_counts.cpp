#include "tables/programs/matching_counts.hpp"

namespace cw {

int MatchingCountTables::begin() {
  auto lay_out = [&](int step, Fields& fields) {
    fields.clear();
    for (Extent extent : extents_[step]) fields.add(extent.size);
  };
  lay_out(step_, fields_);
  lay_out(run_.plan[step_].left, left_fields_);
  lay_out(run_.plan[step_].right, right_fields_);
  ends_.resize(wiring_.slots());
  state_.resize(fields_.words());
  return fields_.words();
}

void MatchingCountTables::unpack(const Word* state, bool right) {
  for (int label = 0; int slot : right ? wiring_.right : wiring_.left) {
    ends_[slot] = int((right ? right_fields_ : left_fields_).get(state, label++));
  }
}

void MatchingCountTables::advance(const Word* state) {
  unpack(state, false);
  for (int slot : wiring_.fresh) ends_[slot] = 1;
  take_edges(0, [&] { finish(); });
}

void MatchingCountTables::unite(const Word* left, const Word* right) {
  unpack(left, false), unpack(right, true);
  for (auto shared : wiring_.shared) ends_[shared.slot] &= int(left_fields_.get(left, shared.left));
  finish();
}

void MatchingCountTables::describe(const Word* state, bool right, uint8_t* symbols) {
  for (auto shared : wiring_.shared) {
    *symbols++ = uint8_t(right ? right_fields_.get(state, shared.right)
                               : left_fields_.get(state, shared.left));
  }
}

void MatchingCountTables::finish() {
  for (int slot : wiring_.dropped) {
    if (perfect_ && ends_[slot]) return;
  }
  std::ranges::fill(state_, 0);
  for (int label = 0; label < wiring_.labels(); ++label) {
    int ends = 0;
    for (int slot : wiring_.sources(label)) ends += ends_[slot];
    if (perfect_ && ends > extents_[step_][label].reach) return;
    fields_.set(state_.data(), label, ends);
  }
  // A simple step takes edges of one join at most.
  colors_.clear(), factors_.clear();
  for (auto [join, count] : move_.edges) {
    auto [a, b] = wiring_.joins[join];
    colors_.assign(count, 1);
    add_factors(ends_[a] + count, ends_[b] + count, count);
  }
  emit_scaled(state_.data(), colors_, factors_);
}

// That number is the binomial coefficient of a and count, times b (b - 1) ... (b - count + 1). The
// primes of the coefficient come from Legendre's formula, as a semiring cannot divide.
void MatchingCountTables::add_factors(int a, int b, int count) {
  for (int factor = b; factor > std::max(b - count, 1); --factor) factors_.push_back(factor);
  if (count == a) return;
  if (count == 1) return factors_.push_back(a);
  for (int p = primes_.back() + 1; primes_.back() < a; ++p) {
    if (std::ranges::all_of(primes_, [&](int q) { return p % q; })) primes_.push_back(p);
  }
  for (int p : primes_) {
    for (int64_t power = p; power <= a; power *= p) {
      if (a / power > count / power + (a - count) / power) factors_.push_back(p);
    }
  }
}

}  // namespace cw
