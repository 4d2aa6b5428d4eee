// Newton's form: p(x) is the sum of d_k / k! * x (x - 1) ... (x - k + 1), where d_k is the k-th
// forward difference at 0.
#include "tables/semirings/interpolate.hpp"

#include "runtime/simd.hpp"

namespace cw {
namespace {

CW_VECTORIZED void take_differences(const Lanes& lanes, Residue* rows, size_t count) {
  for (size_t i = count; i-- > 1;) {
    lanes.subtract(rows + i * lanes.size(), rows + (i - 1) * lanes.size());
  }
}

// One round of Horner's rule: rows 1.. hold q, and become row 0 + (x + shift) q.
CW_VECTORIZED void expand(const Lanes& lanes, Residue* rows, size_t count, const Residue* shift) {
  for (size_t i = 0; i + 1 < count; ++i) {
    lanes.add_product(rows + i * lanes.size(), rows + (i + 1) * lanes.size(), shift);
  }
}

}  // namespace

std::vector<Residue> interpolate(std::vector<Residue> primes, std::span<const Residue> values,
                                 Monitor& monitor) {
  Lanes lanes(std::move(primes));
  size_t width = lanes.size(), count = values.size() / width;
  std::vector<Residue> rows(values.begin(), values.end()), shift(width);
  std::vector<uint64_t> factorial(width, 1);
  for (size_t k = 0; k < count; ++k) {
    Residue* row = &rows[k * width];
    take_differences(lanes, row, count - k);
    for (size_t lane = 0; lane < width; ++lane) {
      uint64_t prime = lanes.prime(lane);
      factorial[lane] = factorial[lane] * std::max<size_t>(k, 1) % prime;
      row[lane] = uint64_t{row[lane]} * power_modulo(factorial[lane], prime - 2, prime) % prime;
    }
    monitor.spend((count - k) * width / 4 + 300 * width);
  }
  // Only the shift is in Montgomery form, so the products come out plain.
  for (size_t k = count; k-- > 1;) {
    for (size_t lane = 0; lane < width; ++lane) {
      shift[lane] = lanes.encode(lanes.prime(lane) - static_cast<Residue>(k), lane);
    }
    expand(lanes, &rows[k * width], count - k, shift.data());
    monitor.spend((count - k) * width / 2);
  }
  return rows;
}

}  // namespace cw
