// Arithmetic on a row of residues, each modulo its own odd prime below 2^31.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace cw {

using Residue = uint32_t;

// On plain numbers below 2^32.
inline uint64_t power_modulo(uint64_t base, uint64_t exponent, uint64_t modulus) {
  uint64_t result = 1;
  for (; exponent; exponent /= 2, base = base * base % modulus) {
    if (exponent % 2) result = result * base % modulus;
  }
  return result;
}

// Residues are kept in Montgomery form, x * 2^32 mod p, so that products need no division.
class Lanes {
 public:
  explicit Lanes(std::vector<Residue> primes) : primes_(std::move(primes)) {
    for (Residue p : primes_) {
      Residue inverse = p;
      for (int i = 0; i < 4; ++i) inverse *= 2 - p * inverse;
      negated_inverses_.push_back(-inverse);
    }
  }

  size_t size() const { return primes_.size(); }
  Residue prime(size_t lane) const { return primes_[lane]; }
  Residue negated_inverse(size_t lane) const { return negated_inverses_[lane]; }
  Residue encode(Residue x, size_t lane) const { return (uint64_t{x} << 32) % primes_[lane]; }
  std::vector<Residue> decode(const Residue* row) const {
    std::vector<Residue> plain(size());
    each([&](size_t i) { plain[i] = product(row[i], 1, primes_[i], negated_inverses_[i]); });
    return plain;
  }

  void add(Residue* __restrict out, const Residue* __restrict in) const {
    const Residue* __restrict p = primes_.data();
    each([&](size_t i) { out[i] = reduce(out[i] + in[i], p[i]); });
  }
  void subtract(Residue* __restrict out, const Residue* __restrict in) const {
    const Residue* __restrict p = primes_.data();
    each([&](size_t i) { out[i] = reduce(out[i] + p[i] - in[i], p[i]); });
  }
  void add_product(Residue* __restrict out, const Residue* a, const Residue* b) const {
    const Residue* __restrict p = primes_.data();
    const Residue* __restrict q = negated_inverses_.data();
    each([&](size_t i) { out[i] = reduce(out[i] + product(a[i], b[i], p[i], q[i]), p[i]); });
  }

  static Residue reduce(Residue x, Residue p) { return std::min(x, x - p); }
  static Residue product(Residue a, Residue b, Residue p, Residue negated_inverse) {
    uint64_t wide = uint64_t{a} * b;
    Residue multiple = static_cast<Residue>(wide) * negated_inverse;
    return reduce(static_cast<Residue>((wide + uint64_t{multiple} * p) >> 32), p);
  }

 private:
  // Eight lanes at a time, which compilers turn into one vector instruction per operation.
  template <class Operation>
  void each(Operation operation) const {
    size_t i = 0, count = size();
    for (; i + 8 <= count; i += 8) {
#pragma GCC unroll 1
      for (size_t j = 0; j < 8; ++j) operation(i + j);
    }
    for (; i < count; ++i) operation(i);
  }

  std::vector<Residue> primes_, negated_inverses_;
};

}  // namespace cw
