#include "tables/programs/colors/pairing.hpp"

#include <numeric>

#include "tables/programs/colors/builder.hpp"

namespace cw {

Pairing::Pairing(const Context& context, const Layout& layout, const Table& left,
                 const Table& right, const Key& agree)
    : context_(context),
      layout_(layout),
      left_(left),
      right_(right),
      buckets_(context.budget, std::max(left.size, right.size) * sizeof(uint32_t)),
      starts_(context.budget),
      members_(context.budget, right.size * sizeof(uint32_t)) {
  KeySet patterns(context.budget, layout.words(), 0);
  Key pattern(agree.size());
  auto pattern_of = [&](const Word* key) {
    for (size_t w = 0; w < agree.size(); ++w) pattern[w] = key[w] & agree[w];
    context.monitor.spend(15);
    return pattern.data();
  };
  uint32_t* buckets = buckets_.data<uint32_t>();
  for (size_t i = 0; i < right.size; ++i) buckets[i] = patterns.insert(pattern_of(right.key(i)));

  // One more bucket, which stays empty, is for left entries without a partner.
  auto spare = static_cast<uint32_t>(patterns.size());
  starts_.resize((spare + size_t{2}) * sizeof(uint32_t));
  uint32_t* starts = starts_.data<uint32_t>();
  std::fill_n(starts, spare + size_t{2}, 0);
  for (size_t i = 0; i < right.size; ++i) ++starts[buckets[i]];
  std::partial_sum(starts, starts + spare + 2, starts);
  for (size_t i = right.size; i-- > 0;) {
    members_.data<uint32_t>()[--starts[buckets[i]]] = uint32_t(i);
  }
  for (size_t i = 0; i < left.size; ++i) {
    buckets[i] = std::min(patterns.find(pattern_of(left.key(i))), spare);
    count_ += starts[buckets[i] + 1] - starts[buckets[i]];
  }
}

Table Pairing::multiply(const Semiring& semiring) const {
  int words = layout_.words();
  Builder out(context_, semiring, words, std::min<uint64_t>(count_, left_.size + right_.size));
  std::vector<Arc> arcs;
  auto flush = [&] {
    semiring.add_products({out.entries(), left_.entries.data(), right_.entries.data(), arcs});
    out.settle(arcs, true);
  };
  Key key(words);
  for (uint32_t i = 0; i < left_.size; ++i) {
    const uint32_t* range = starts_.data<uint32_t>() + buckets_.data<uint32_t>()[i];
    for (uint32_t at = range[0]; at < range[1]; ++at) {
      uint32_t j = members_.data<uint32_t>()[at];
      for (int w = 0; w < words; ++w) key[w] = left_.key(i)[w] | right_.key(j)[w];
      if (layout_.is_dead(key.data())) continue;
      arcs.push_back({out.keys.insert(key.data()), i, j});
      if (arcs.size() == Builder::kBatch) flush();
    }
    context_.monitor.spend(3 * uint64_t{range[1] - range[0]});
  }
  flush();
  return std::move(out).finish();
}

}  // namespace cw
