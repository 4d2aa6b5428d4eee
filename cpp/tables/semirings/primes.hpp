// The primes that counts are taken modulo.
#pragma once

#include "tables/semirings/lanes.hpp"

namespace cw {

// Miller-Rabin with the bases 2, 7 and 61 is exact for odd numbers from 63 to 2^32 (Jaeschke 1993).
inline bool is_prime(uint64_t n) {
  uint64_t odd = n - 1;
  while (odd % 2 == 0) odd /= 2;
  auto passes = [&](uint64_t base) {
    uint64_t x = power_modulo(base, odd, n), exponent = odd;
    if (x == 1) return true;
    for (; exponent < n - 1 && x != n - 1; exponent *= 2) x = x * x % n;
    return exponent < n - 1;
  };
  return n % 3 && n % 5 && n % 7 && passes(2) && passes(7) && passes(61);
}

// So many, from 2^31 downwards.
inline std::vector<Residue> largest_primes(size_t count) {
  std::vector<Residue> primes;
  for (Residue n = 0x7fffffff; primes.size() < count; n -= 2) {
    if (is_prime(n)) primes.push_back(n);
  }
  return primes;
}

}  // namespace cw
