#include "tables/semirings/vector_products.hpp"

#include <utility>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace cw {
namespace {

constexpr size_t kVector = 8;

#ifdef __x86_64__
#define CW_AVX2 __attribute__((target("avx2")))

// An entry that stands is repeated up to a whole number of vectors, but not beyond this.
constexpr size_t kLongestRepeat = 512;

CW_AVX2 inline __m256i load(const Residue* at) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
}

// As Lanes::product. The even and the odd residues are multiplied as 64-bit numbers.
template <bool first>
CW_AVX2 inline void add_product(Residue* out, __m256i x, __m256i y, __m256i p, __m256i q) {
  __m256i even = _mm256_mul_epu32(x, y);
  __m256i odd = _mm256_mul_epu32(_mm256_srli_epi64(x, 32), _mm256_srli_epi64(y, 32));
  even = _mm256_add_epi64(even, _mm256_mul_epu32(_mm256_mul_epu32(even, q), p));
  __m256i multiple = _mm256_mul_epu32(odd, _mm256_srli_epi64(q, 32));
  odd = _mm256_add_epi64(odd, _mm256_mul_epu32(multiple, _mm256_srli_epi64(p, 32)));
  __m256i sum = _mm256_blend_epi32(_mm256_srli_epi64(even, 32), odd, 0b10101010);
  if (!first) sum = _mm256_add_epi32(_mm256_min_epu32(sum, _mm256_sub_epi32(sum, p)), load(out));
  sum = _mm256_min_epu32(sum, _mm256_sub_epi32(sum, p));
  _mm256_storeu_si256(reinterpret_cast<__m256i*>(out), sum);
}

// A run is a row of residues, whose primes repeat with a `period`. So does a factor that stands.
template <bool first>
CW_AVX2 void multiply_rows(const Batch& batch, const Residue* weight, size_t lanes, size_t period,
                           const Residue* primes, const Residue* inverses) {
  bool swapped = !batch.left_moves && batch.run > 1;
  bool stands = weight || (batch.run > 1 && !(batch.left_moves && batch.right_moves));
  size_t count = batch.run * lanes, whole = count - count % kVector;
  Residue repeated[kLongestRepeat];
  const Residue* repeated_from = nullptr;
  for (Arc arc : batch.arcs) {
    Residue* out = reinterpret_cast<Residue*>(batch.out) + arc.out * lanes;
    auto a = reinterpret_cast<const Residue*>(batch.left) + arc.left * lanes;
    auto b = weight ? weight : reinterpret_cast<const Residue*>(batch.right) + arc.right * lanes;
    if (swapped) std::swap(a, b);
    if (stands && batch.run > 1 && period > lanes) {
      for (size_t i = 0, lane = 0; b != repeated_from && i < period; ++i) {
        repeated[i] = b[lane], lane = lane + 1 == lanes ? 0 : lane + 1;
      }
      repeated_from = std::exchange(b, repeated);
    }
    size_t i = 0, phase = 0;
    if (stands && period == kVector) {
      __m256i y = load(b), p = load(primes), q = load(inverses);
      for (; i < whole; i += kVector) add_product<first>(out + i, load(a + i), y, p, q);
    }
    for (; i < whole; i += kVector, phase = phase + kVector == period ? 0 : phase + kVector) {
      add_product<first>(out + i, load(a + i), load(b + (stands ? phase : i)), load(primes + phase),
                         load(inverses + phase));
    }
    for (; i < count; ++i, ++phase) {
      Residue p = primes[phase];
      Residue product = Lanes::product(a[i], b[stands ? phase : i], p, inverses[phase]);
      out[i] = first ? product : Lanes::reduce(out[i] + product, p);
    }
  }
}
#endif

}  // namespace

VectorProducts::VectorProducts(const Lanes& lanes) : lanes_(lanes.size()) {
  for (size_t i = 0; i < lanes_ || i % kVector || (lanes_ && i % lanes_); ++i) {
    primes_.push_back(lanes.prime(i % lanes_));
    negated_inverses_.push_back(lanes.negated_inverse(i % lanes_));
  }
}

bool VectorProducts::add([[maybe_unused]] const Batch& batch,
                         [[maybe_unused]] const Residue* weight) const {
#ifdef __x86_64__
  size_t period = primes_.size();
  bool moves = batch.left_moves || (batch.right_moves && !weight);
  bool suits = batch.run == 1 || (moves && (period == lanes_ || period <= kLongestRepeat));
  if (suits && batch.run * lanes_ >= kVector && __builtin_cpu_supports("avx2")) {
    auto multiply = batch.is_first ? multiply_rows<true> : multiply_rows<false>;
    multiply(batch, weight, lanes_, period, primes_.data(), negated_inverses_.data());
    return true;
  }
#endif
  return false;
}

}  // namespace cw
