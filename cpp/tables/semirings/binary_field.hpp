// GF(2^64), as polynomials over GF(2) modulo x^64 + x^4 + x^3 + x + 1. Addition is exclusive or.
#pragma once

#include "runtime/bits.hpp"

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#define CW_CARRYLESS __attribute__((target("pclmul")))
#endif

namespace cw {

// A product before its reduction. Sums of these need only one.
struct Wide {
  Word low = 0, high = 0;

  Wide& operator^=(Wide other) { return low ^= other.low, high ^= other.high, *this; }
  Word reduced() const {
    Word folded = high ^ high >> 60 ^ high >> 61 ^ high >> 63;
    return low ^ folded ^ folded << 1 ^ folded << 3 ^ folded << 4;
  }
};

struct PortableField {
  static Wide times(Word a, Word b) {
    Wide product{a & -(b & 1), 0};
    for (int i = 1; i < 64; ++i) {
      Word taken = a & -(b >> i & 1);
      product ^= {taken << i, taken >> (64 - i)};
    }
    return product;
  }
};

#ifdef CW_CARRYLESS
struct CarrylessField {
  static bool is_available() { return __builtin_cpu_supports("pclmul"); }
  CW_CARRYLESS static Wide times(Word a, Word b) {
    __m128i product = _mm_clmulepi64_si128(_mm_cvtsi64_si128(a), _mm_cvtsi64_si128(b), 0);
    return {Word(product[0]), Word(product[1])};
  }
};
#endif

}  // namespace cw
