#include "widths/basis.hpp"

#include <algorithm>

#include "runtime/simd.hpp"

namespace cw {
namespace {

CW_VECTORIZED void keep_irreducible(const BitRows& sets, std::vector<Word>& by_size,
                                    std::vector<Word>& covered, std::vector<int>& kept) {
  int words = sets.words();
  for (int i = 0; i < sets.size(); ++i) by_size[i] = Word(count_bits(sets[i], words)) << 32 | i;
  std::ranges::sort(by_size);
  for (Word entry : by_size) {
    int row = static_cast<int>(entry & 0xffffffff);
    std::ranges::fill(covered, 0);
    for (int smaller : kept) {
      if (is_subset(sets[smaller], sets[row], words)) {
        add_bits(covered.data(), sets[smaller], words);
      }
    }
    if (!same_bits(covered.data(), sets[row], words)) kept.push_back(row);
  }
}

}  // namespace

const std::vector<int>& UnionBasis::of(const BitRows& sets) {
  by_size_.resize(sets.size());
  covered_.resize(sets.words());
  kept_.clear();
  keep_irreducible(sets, by_size_, covered_, kept_);
  return kept_;
}

}  // namespace cw
