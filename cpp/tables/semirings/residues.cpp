#include "tables/semirings/residues.hpp"

#include <cstring>

#include "runtime/simd.hpp"
#include "tables/semirings/vector_products.hpp"

namespace cw {
namespace {

enum class Action { kAdd, kSubtract, kScale, kMultiply };

using P = Pack<Residue>;

// Adds or subtracts runs as plain rows of residues, a pack at a time. The last pack overlaps the
// one before it. `primes` has those of a whole run.
template <Action action>
CW_VECTORIZED void add_rows(const Batch& batch, size_t lanes, const Residue* primes) {
  size_t end = batch.run * lanes - P::kSize;
  for (Arc arc : batch.arcs) {
    Residue* out = reinterpret_cast<Residue*>(batch.out) + arc.out * lanes;
    const Residue* in = reinterpret_cast<const Residue*>(batch.left) + arc.left * lanes;
    auto combine = [&](size_t i, P::Vector& result) {
      P::Vector p, sum, term;
      P::load(p, primes + i), P::load(sum, out + i), P::load(term, in + i);
      sum += action == Action::kAdd ? term : p - term;
      P::Vector reduced = sum - p;
      result = reduced < sum ? reduced : sum;
    };
    P::Vector last, pack;
    combine(end, last);
    for (size_t i = 0; i < end; i += P::kSize) combine(i, pack), P::store(out + i, pack);
    P::store(out + end, last);
  }
}

void copy_rows(const Batch& batch, size_t lanes) {
  size_t count = batch.run * lanes;
  for (Arc arc : batch.arcs) {
    Residue* out = reinterpret_cast<Residue*>(batch.out) + arc.out * lanes;
    const Residue* in = reinterpret_cast<const Residue*>(batch.left) + arc.left * lanes;
    std::memcpy(out, in, count * sizeof(Residue));
  }
}

template <Action action>
CW_VECTORIZED void run_batch(const Lanes& lanes, const Batch& batch, const Residue* weight) {
  size_t size = lanes.size();
  size_t left_stride = batch.left_moves ? size : 0, right_stride = batch.right_moves ? size : 0;
  for (Arc arc : batch.arcs) {
    Residue* out = reinterpret_cast<Residue*>(batch.out) + arc.out * size;
    const Residue* left = reinterpret_cast<const Residue*>(batch.left) + arc.left * size;
    for (size_t i = 0; i < batch.run; ++i, out += size, left += left_stride) {
      if constexpr (action == Action::kAdd) lanes.add(out, left);
      if constexpr (action == Action::kSubtract) lanes.subtract(out, left);
      if constexpr (action == Action::kScale) lanes.add_product(out, left, weight);
      if constexpr (action == Action::kMultiply) {
        auto right = reinterpret_cast<const Residue*>(batch.right);
        lanes.add_product(out, left, right + arc.right * size + i * right_stride);
      }
    }
  }
}

// Longer runs are taken in parts, so that their primes stay in the cache.
constexpr size_t kRowResidues = 1024;

std::vector<Residue> repeated(const std::vector<Residue>& primes) {
  std::vector<Residue> all = primes;
  while (!all.empty() && all.size() < kRowResidues) {
    all.insert(all.end(), primes.begin(), primes.end());
  }
  return all;
}

class Residues final : public Counts {
 public:
  Residues(std::vector<Residue> primes, std::vector<Residue> weights, std::vector<size_t> firsts)
      : lanes_(primes),
        products_(lanes_),
        row_(repeated(primes)),
        weights_(std::move(weights)),
        firsts_(std::move(firsts)) {
    for (size_t lane = 0; lane < lanes_.size(); ++lane) one_.push_back(lanes_.encode(1, lane));
    for (size_t start = 0; start < weights_.size(); start += lanes_.size()) {
      bool plus = true, minus = true;
      for (size_t lane = 0; lane < lanes_.size(); ++lane) {
        Residue& weight = weights_[start + lane];
        plus = plus && weight == 1;
        minus = minus && weight == lanes_.prime(lane) - 1;
        weight = lanes_.encode(weight, lane);
      }
      actions_.push_back(plus ? Action::kAdd : minus ? Action::kSubtract : Action::kScale);
    }
  }

  size_t bytes() const override { return lanes_.size() * sizeof(Residue); }
  void set_zero(std::byte* entries, size_t count) const override {
    std::fill_n(entries, count * bytes(), std::byte{0});
  }
  void set_one(std::byte* entry) const override { std::memcpy(entry, one_.data(), bytes()); }
  bool is_zero(const std::byte* entry) const override {
    auto lanes = reinterpret_cast<const Residue*>(entry);
    return std::all_of(lanes, lanes + lanes_.size(), [](Residue x) { return x == 0; });
  }
  void add(const Batch& batch, int vertex, int color) const override {
    size_t at = (size_t(vertex) < firsts_.size() ? firsts_[vertex] : 0) + color;
    Action action = vertex < 0 ? Action::kAdd : actions_[at];
    if (action == Action::kAdd && batch.is_first && (batch.left_moves || batch.run == 1)) {
      return copy_rows(batch, lanes_.size());
    }
    if (action == Action::kAdd) return add_or_subtract<Action::kAdd>(cleared(batch));
    if (action == Action::kSubtract) return subtract(batch);
    const Residue* weight = &weights_[at * lanes_.size()];
    if (!products_.add(batch, weight)) run_batch<Action::kScale>(lanes_, cleared(batch), weight);
  }
  void add_products(const Batch& batch) const override {
    if (products_.add(batch, nullptr)) return;
    run_batch<Action::kMultiply>(lanes_, cleared(batch), nullptr);
  }
  void subtract(const Batch& batch) const override {
    add_or_subtract<Action::kSubtract>(cleared(batch));
  }
  bool assigns() const override { return true; }
  bool is_ring() const override { return true; }

  std::vector<Residue> residues(const std::byte* entry) const override {
    return lanes_.decode(reinterpret_cast<const Residue*>(entry));
  }

 private:
  // For the loops that cannot assign. A first batch covers the result from its start.
  const Batch& cleared(const Batch& batch) const {
    if (batch.is_first) set_zero(batch.out, batch.arcs.size() * batch.run);
    return batch;
  }

  template <Action action>
  void add_or_subtract(Batch batch) const {
    size_t lanes = lanes_.size();
    for (size_t rest = batch.run; rest > 0; rest -= batch.run) {
      batch.run = rest * lanes <= row_.size() ? rest : row_.size() / lanes;
      if (batch.run * lanes >= P::kSize && (batch.left_moves || batch.run == 1)) {
        add_rows<action>(batch, lanes, row_.data());
      } else {
        run_batch<action>(lanes_, batch, nullptr);
      }
      batch.out += batch.run * bytes(), batch.left += batch.run * bytes() * batch.left_moves;
    }
  }

  Lanes lanes_;
  VectorProducts products_;
  std::vector<Residue> row_, weights_, one_;
  std::vector<size_t> firsts_;
  std::vector<Action> actions_;
};

}  // namespace

std::unique_ptr<Counts> make_residues(std::vector<Residue> primes, std::vector<Residue> weights,
                                      std::vector<size_t> firsts) {
  return std::make_unique<Residues>(std::move(primes), std::move(weights), std::move(firsts));
}

}  // namespace cw
