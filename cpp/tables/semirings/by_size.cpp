#include "tables/semirings/by_size.hpp"

#include <algorithm>
#include <new>

namespace cw {
namespace {

constexpr size_t kChunk = 64;

}  // namespace

template <class Visit>
void BySize::in_chunks(const Batch& batch, bool whole_runs, Visit visit) const {
  Arc arcs[kChunk];
  size_t count = 0, run = whole_runs ? batch.run : 1;
  auto flush = [&] {
    if (!count) return;
    visit(Batch{batch.out,
                batch.left,
                batch.right,
                {arcs, count},
                run * length_,
                true,
                true,
                batch.surcharge});
    count = 0;
  };
  auto place = [&](size_t entry) {
    if ((entry + run) * length_ > UINT32_MAX) throw std::bad_alloc();
    return uint32_t(entry * length_);
  };
  for (Arc arc : batch.arcs) {
    for (size_t i = 0; i < batch.run; i += run) {
      arcs[count++] = {place(arc.out + i), place(arc.left + i * batch.left_moves),
                       place(batch.right ? arc.right + i * batch.right_moves : 0)};
      if (count == kChunk) flush();
    }
  }
  flush();
}

bool BySize::is_zero(const std::byte* entry) const {
  for (size_t size = 0; size < length_; ++size) {
    if (!base_.is_zero(entry + size * base_.bytes())) return false;
  }
  return true;
}

void BySize::add(const Batch& batch, int vertex, int color) const {
  size_t shift = vertex < 0 ? 0 : amounts_[color];
  if (shift >= length_) return;
  in_chunks(batch, !shift && batch.left_moves, [&](Batch inner) {
    inner.out += shift * base_.bytes(), inner.run -= shift;
    base_.add(inner, vertex, color);
  });
}

void BySize::subtract(const Batch& batch) const {
  in_chunks(batch, batch.left_moves, [&](const Batch& inner) { base_.subtract(inner); });
}

// Each coefficient of the shorter factor multiplies the whole of the other.
void BySize::add_products(const Batch& batch) const {
  bool right_is_short = right_ <= left_;
  in_chunks(batch, false, [&](Batch inner) {
    inner.left_moves = right_is_short, inner.right_moves = !right_is_short;
    for (size_t size = 0; size < std::min(left_, right_); ++size) {
      inner.run = std::min(length_ - size, std::max(left_, right_));
      base_.add_products(inner);
      inner.out += base_.bytes();
      (right_is_short ? inner.right : inner.left) += base_.bytes();
    }
  });
}

uint64_t BySize::work(size_t count, bool products) const {
  size_t runs = count * (products ? std::min(left_, right_) : 1);
  return runs + base_.work(runs * length_, products);
}

}  // namespace cw
