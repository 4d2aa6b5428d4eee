#include "tables/semirings/min_plus.hpp"

#include <algorithm>
#include <stdexcept>

#include "runtime/simd.hpp"

namespace cw {
namespace {

// Half the range: two entries add without overflow, and a minimum brings the sum back in range.
template <class T>
constexpr T kNever = T(~T{0}) >> 1;

// If it is the `first` to write an entry, that counts as never reached.
template <class T, bool first>
inline void lower(T& out, T value) {
  out = std::min(first ? kNever<T> : out, value);
}

template <class T, bool first>
inline void lower_run(T* __restrict out, const T* __restrict in, T extra, size_t count) {
  // The last pack overlaps the one before it: a run of 3^k entries never ends on a whole one.
  if constexpr (sizeof(T) <= 4) {
    using P = Pack<T>;
    if (count >= P::kSize) {
      auto lower_pack = [&](size_t i, typename P::Vector& result) {
        typename P::Vector sum, old = typename P::Vector{} + kNever<T>;
        P::load(sum, in + i);
        if (!first) P::load(old, out + i);
        sum += extra;
        result = sum < old ? sum : old;
      };
      size_t end = count - P::kSize;
      typename P::Vector last, pack;
      lower_pack(end, last);
      for (size_t i = 0; i < end; i += P::kSize) lower_pack(i, pack), P::store(out + i, pack);
      P::store(out + end, last);
      return;
    }
  }
  for (size_t i = 0; i < count; ++i) lower<T, first>(out[i], T(in[i] + extra));
}

template <class T, bool first>
CW_VECTORIZED void add_batch(const Batch& batch, T weight) {
  T* __restrict out = reinterpret_cast<T*>(batch.out);
  const T* in = reinterpret_cast<const T*>(batch.left);
  size_t run = batch.run;
  if (run == 1) {
    for (Arc arc : batch.arcs) lower<T, first>(out[arc.out], T(in[arc.left] + weight));
  } else if (batch.left_moves) {
    for (Arc arc : batch.arcs) lower_run<T, first>(out + arc.out, in + arc.left, weight, run);
  } else {
    for (Arc arc : batch.arcs) {
      T value = T(in[arc.left] + weight);
      for (size_t i = 0; i < run; ++i) lower<T, first>(out[arc.out + i], value);
    }
  }
}

template <class T, bool first>
CW_VECTORIZED void multiply_batch(const Batch& batch) {
  T* __restrict out = reinterpret_cast<T*>(batch.out);
  const T* left = reinterpret_cast<const T*>(batch.left);
  const T* right = reinterpret_cast<const T*>(batch.right);
  size_t run = batch.run;
  if (run == 1) {
    for (auto [o, l, r] : batch.arcs) lower<T, first>(out[o], T(left[l] + right[r]));
  } else if (!batch.right_moves) {
    for (auto [o, l, r] : batch.arcs) lower_run<T, first>(out + o, left + l, right[r], run);
  } else if (!batch.left_moves) {
    for (auto [o, l, r] : batch.arcs) lower_run<T, first>(out + o, right + r, left[l], run);
  } else {
    for (auto [o, l, r] : batch.arcs) {
      for (size_t i = 0; i < run; ++i) lower<T, first>(out[o + i], T(left[l + i] + right[r + i]));
    }
  }
}

template <class T>
CW_VECTORIZED T take_off_least(T* costs, size_t count) {
  T least = kNever<T>;
  for (size_t i = 0; i < count; ++i) least = std::min(least, costs[i]);
  for (size_t i = 0; least && i < count; ++i) costs[i] = T(costs[i] - least);
  return least;
}

template <class T>
class MinPlusOf final : public MinPlus {
 public:
  MinPlusOf(Objective objective, bool relative)
      : objective_(std::move(objective)), relative_(relative) {}

  size_t bytes() const override { return sizeof(T); }
  void set_zero(std::byte* entries, size_t count) const override {
    std::fill_n(reinterpret_cast<T*>(entries), count, kNever<T>);
  }
  void set_one(std::byte* entry) const override { set(entry, 0); }
  bool is_zero(const std::byte* entry) const override { return get(entry) == kInfinite; }
  void add(const Batch& batch, int vertex, int color) const override {
    T weight = T(std::min<Cost>(objective_(vertex, color) + batch.surcharge, kNever<T> - 1));
    batch.is_first ? add_batch<T, true>(batch, weight) : add_batch<T, false>(batch, weight);
  }
  void add_products(const Batch& batch) const override {
    batch.is_first ? multiply_batch<T, true>(batch) : multiply_batch<T, false>(batch);
  }
  bool assigns() const override { return true; }
  void subtract(const Batch& batch) const override {
    T* out = reinterpret_cast<T*>(batch.out);
    const T* in = reinterpret_cast<const T*>(batch.left);
    for (Arc arc : batch.arcs) {
      if (out[arc.out] == in[arc.left]) out[arc.out] = kNever<T>;
    }
  }

  Cost get(const std::byte* entry) const override {
    T value = *reinterpret_cast<const T*>(entry);
    return value == kNever<T> && !relative_ ? kInfinite : value;
  }
  void set(std::byte* entry, Cost cost) const override {
    *reinterpret_cast<T*>(entry) = static_cast<T>(std::min<Cost>(cost, kNever<T>));
  }
  Cost weight(int vertex, int color) const override { return objective_(vertex, color); }

  bool is_relative() const override { return relative_; }
  Cost lower(std::byte* entries, size_t count) const override {
    T* costs = reinterpret_cast<T*>(entries);
    for (size_t i = 0, stride = count / kSample | 1; i < count; i += stride) {
      if (costs[i] <= kNever<T> / 6 || costs[count - 1 - i] <= kNever<T> / 6) return 0;
    }
    return take_off_least(costs, count);
  }

 private:
  static constexpr size_t kSample = 64;

  Objective objective_;
  bool relative_;
};

}  // namespace

std::unique_ptr<MinPlus> make_min_plus(Objective objective, int bytes, bool relative) {
  if (bytes == 1) return std::make_unique<MinPlusOf<uint8_t>>(std::move(objective), relative);
  if (bytes == 2) return std::make_unique<MinPlusOf<uint16_t>>(std::move(objective), relative);
  if (bytes == 4) return std::make_unique<MinPlusOf<uint32_t>>(std::move(objective), relative);
  if (bytes == 8) return std::make_unique<MinPlusOf<uint64_t>>(std::move(objective), relative);
  if (bytes == 16) return std::make_unique<MinPlusOf<Cost>>(std::move(objective), relative);
  throw std::invalid_argument("no cost type has that size");
}

}  // namespace cw
