// Sums of Boltzmann weights, in floating point with an exponent that cannot overflow.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "tables/semirings/min_plus.hpp"

namespace cw {

// The number mantissa * 2^(256 * exponent), from 0 on. Unless it is zero, the mantissa is within a
// factor of 2^256 of one. Sums and products round once, as those of plain doubles do.
struct Real {
  static constexpr double kUp = 0x1p256, kDown = 0x1p-256, kLog = 256 * std::numbers::ln2;

  static Real exp(double x) {
    double exponent = std::round(x / kLog);
    return {std::exp((x / kLog - exponent) * kLog), exponent};
  }
  double log() const { return std::log(mantissa) + exponent * kLog; }
  // For a whole that is no smaller.
  double share_of(Real whole) const {
    return mantissa ? scaled(mantissa / whole.mantissa, exponent - whole.exponent) : 0;
  }

  Real operator*(Real other) const {
    Real product{mantissa * other.mantissa, exponent + other.exponent};
    if (product.mantissa < kDown) return {product.mantissa * kUp, product.exponent - 1};
    return product.lowered();
  }
  Real operator+(Real other) const {
    if (exponent == other.exponent) return Real{mantissa + other.mantissa, exponent}.lowered();
    if (!mantissa || !other.mantissa) return mantissa ? *this : other;
    auto [high, low] =
        exponent > other.exponent ? std::pair{*this, other} : std::pair{other, *this};
    high.mantissa += scaled(low.mantissa, low.exponent - high.exponent);
    return high.lowered();
  }

  double mantissa = 0, exponent = -HUGE_VAL;

 private:
  Real lowered() const { return mantissa < kUp ? *this : Real{mantissa * kDown, exponent + 1}; }
  static double scaled(double x, double exponent) {
    if (exponent == -1) return x * kDown;
    return exponent < -6 ? 0 : std::ldexp(x, 256 * int(std::min(exponent, 6.0)));
  }
};

// A solution weighs exp(-rate * its cost).
class Reals final : public Semiring {
 public:
  Reals(Objective objective, double rate) : objective_(std::move(objective)), rate_(rate) {}

  static const Real& get(const std::byte* entry) { return *reinterpret_cast<const Real*>(entry); }
  Real weight(int vertex, int color, Cost surcharge) const {
    Cost cost = objective_(vertex, color) + surcharge;
    if (!cost) return {1, 0};
    // A sparse table asks for the same few weights with each of its states.
    thread_local std::pair<double, Real> recent[4] = {{NAN, {}}, {NAN, {}}, {NAN, {}}, {NAN, {}}};
    auto& [exponent, known] = recent[color & 3];
    if (double own = -rate_ * double(cost); own != exponent) known = Real::exp(exponent = own);
    return known;
  }

  size_t bytes() const override { return sizeof(Real); }
  void set_zero(std::byte* entries, size_t count) const override {
    std::fill_n(reinterpret_cast<Real*>(entries), count, Real{});
  }
  void set_one(std::byte* entry) const override { *reinterpret_cast<Real*>(entry) = {1, 0}; }
  bool is_zero(const std::byte* entry) const override { return !get(entry).mantissa; }
  void add(const Batch& batch, int vertex, int color) const override {
    Real factor = weight(vertex, color, batch.surcharge);
    accumulate(batch, [factor](size_t) { return factor; });
  }
  void add_products(const Batch& batch) const override {
    accumulate(batch, [right = batch.right](size_t at) { return get(right + at); });
  }
  void subtract(const Batch&) const override {}
  bool subtracts() const override { return false; }
  bool is_plain() const override { return true; }

 private:
  template <class Factor>
  static void accumulate(Batch batch, Factor factor) {
    for_each_entry(batch, sizeof(Real), [&](std::byte* out, const std::byte* left, size_t right) {
      Real term = get(left) * factor(right), sum = get(out);
      *reinterpret_cast<Real*>(out) = sum.mantissa ? sum + term : term;
    });
  }

  Objective objective_;
  double rate_;
};

}  // namespace cw
