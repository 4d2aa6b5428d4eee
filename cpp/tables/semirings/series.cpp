#include "tables/semirings/series.hpp"

#include <algorithm>

#include "tables/semirings/binary_field.hpp"

namespace cw {
namespace {

struct Coefficient {
  Word a, b;
};

// The coefficients follow it. Those past `length` are zero, and are not written.
struct Head {
  int64_t lowest, length;

  Coefficient* begin() { return reinterpret_cast<Coefficient*>(this + 1); }
  const Coefficient* begin() const { return reinterpret_cast<const Coefficient*>(this + 1); }
};

const Head& head(const std::byte* entry) { return *reinterpret_cast<const Head*>(entry); }

// Makes room for `length` coefficients from a power on. Returns those of them that are kept.
std::span<Coefficient> open(Head& out, int64_t terms, int64_t lowest, int64_t length) {
  if (out.length == 0) out.lowest = lowest;
  if (lowest < out.lowest) {
    int64_t shift = std::min(out.lowest - lowest, terms);
    out.length = std::min(out.length + shift, terms);
    std::copy_backward(out.begin(), out.begin() + out.length - shift, out.begin() + out.length);
    std::fill_n(out.begin(), shift, Coefficient{});
    out.lowest = lowest;
  }
  int64_t first = std::min(lowest - out.lowest, terms), end = std::min(first + length, terms);
  for (; out.length < end; ++out.length) out.begin()[out.length] = {};
  return {out.begin() + first, out.begin() + end};
}

// The i-th coefficient of a product, counted from the lowest.
template <class Field>
Coefficient convolve(const Head& left, const Head& right, int64_t i) {
  Wide a, b;
  for (int64_t j = std::max<int64_t>(0, i - right.length + 1); j <= i && j < left.length; ++j) {
    Coefficient x = left.begin()[j], y = right.begin()[i - j];
    a ^= Field::times(x.a, y.a), b ^= Field::times(x.a, y.b), b ^= Field::times(x.b, y.a);
  }
  return {a.reduced(), b.reduced()};
}

template <class Field>
void add_product(Head& out, int64_t terms, const Head& left, const Head& right) {
  auto kept = open(out, terms, left.lowest + right.lowest, left.length + right.length - 1);
  for (size_t i = 0; i < kept.size(); ++i) {
    Coefficient term = convolve<Field>(left, right, int64_t(i));
    kept[i].a ^= term.a, kept[i].b ^= term.b;
  }
}

#ifdef CW_CARRYLESS
CW_CARRYLESS
__attribute__((flatten)) void add_product_carryless(Head& out, int64_t terms, const Head& left,
                                                    const Head& right) {
  add_product<CarrylessField>(out, terms, left, right);
}
#endif

// A series with one coefficient.
struct Monomial {
  Head head;
  Coefficient coefficient;
};

class SeriesOf final : public Series {
 public:
  SeriesOf(std::vector<Word> random, int terms, [[maybe_unused]] bool portable) : terms_(terms) {
    for (size_t i = 0; i + 1 < random.size(); i += 2) {
      weights_.push_back({random[i], PortableField::times(random[i], random[i + 1]).reduced()});
    }
#ifdef CW_CARRYLESS
    if (!portable && CarrylessField::is_available()) add_product_ = add_product_carryless;
#endif
  }

  size_t bytes() const override { return sizeof(Head) + terms_ * sizeof(Coefficient); }
  void set_zero(std::byte* entries, size_t count) const override {
    for (size_t i = 0; i < count; ++i) *reinterpret_cast<Head*>(entries + i * bytes()) = {0, 0};
  }
  void set_one(std::byte* entry) const override {
    *reinterpret_cast<Monomial*>(entry) = {{0, 1}, {1, 0}};
  }
  bool is_zero(const std::byte* entry) const override { return head(entry).length == 0; }
  bool is_ring() const override { return true; }
  uint64_t work(size_t count, bool products) const override {
    return count * terms_ * (products ? 2 + terms_ / 2 : 2);
  }

  void add(const Batch& batch, int vertex, int color) const override {
    if (vertex < 0 || (color != kLeft && color != kRight)) return subtract(batch);
    Monomial weight{{1, 1}, {weights_[vertex].a, color == kLeft ? weights_[vertex].b : 0}};
    each(batch, [&](Head& out, const Head& left, size_t) {
      add_product_(out, terms_, left, weight.head);
    });
  }
  void add_products(const Batch& batch) const override {
    each(batch, [&](Head& out, const Head& left, size_t right) {
      if (!is_zero(batch.right + right)) add_product_(out, terms_, left, head(batch.right + right));
    });
  }
  // The same as adding.
  void subtract(const Batch& batch) const override {
    each(batch, [&](Head& out, const Head& left, size_t) {
      const Coefficient* from = left.begin();
      for (Coefficient& to : open(out, terms_, left.lowest, left.length)) {
        to.a ^= from->a, to.b ^= from->b, ++from;
      }
    });
  }

  std::optional<int64_t> lowest_marked(const std::byte* entry) const override {
    for (int64_t i = 0; i < head(entry).length; ++i) {
      if (head(entry).begin()[i].b) return head(entry).lowest + i;
    }
    return {};
  }

  Word marked_in_product(const std::byte* left, const std::byte* right, size_t count,
                         int64_t power) const override {
    Word sum = 0;
    for (size_t at = 0; at < count * bytes(); at += bytes()) {
      const Head &a = head(left + at), &b = head(right + at);
      int64_t i = power - a.lowest - b.lowest;
      for (int64_t j = std::max<int64_t>(0, i - b.length + 1); j <= i && j < a.length; ++j) {
        Monomial x{{0, 1}, a.begin()[j]}, y{{0, 1}, b.begin()[i - j]}, product{};
        add_product_(product.head, 1, x.head, y.head);
        sum ^= product.coefficient.b;
      }
    }
    return sum;
  }

 private:
  // Visits the arcs whose left entry is not zero.
  template <class Visit>
  void each(const Batch& batch, Visit visit) const {
    for_each_entry(batch, bytes(), [&](std::byte* out, const std::byte* left, size_t right) {
      if (!is_zero(left)) visit(*reinterpret_cast<Head*>(out), head(left), right);
    });
  }

  int64_t terms_;
  std::vector<Coefficient> weights_;  // Of each vertex, on the left.
  void (*add_product_)(Head&, int64_t, const Head&, const Head&) = add_product<PortableField>;
};

}  // namespace

std::unique_ptr<Series> make_series(std::vector<Word> random, int terms, bool portable) {
  return std::make_unique<SeriesOf>(std::move(random), terms, portable);
}

}  // namespace cw
