// An entry may take kilobytes, so a node holds one only from its gate to its last use.
#include "tables/circuit.hpp"

#include <cstring>

namespace cw {
namespace {

Buffer zeroed(Budget& budget, size_t bytes) {
  Buffer buffer(budget, bytes + 1);
  std::memset(buffer.data(), 0, bytes);
  return buffer;
}

// The entries of nodes. One that has none is zero.
class Pool {
 public:
  Pool(const Run& run, size_t nodes)
      : semiring_(run.semiring),
        bytes_(semiring_.bytes()),
        places_(zeroed(run.budget, nodes * sizeof(uint32_t))),
        entries_(run.budget) {}

  bool has(Node node) const { return place(node); }
  // It stays valid until the next call of `open`.
  std::byte* at(Node node) const {
    return has(node) ? entries_.data() + (place(node) - 1) * bytes_ : nullptr;
  }
  std::byte* open(Node node) {
    if (has(node)) return at(node);
    if (free_.empty()) free_.push_back(++count_), entries_.reserve(count_ * bytes_);
    place(node) = free_.back();
    free_.pop_back();
    semiring_.set_zero(at(node), 1);
    return at(node);
  }
  void close(Node node) {
    if (has(node)) free_.push_back(std::exchange(place(node), 0));
  }
  void pass(Node from, Node to) { place(to) = std::exchange(place(from), 0); }

 private:
  uint32_t& place(Node node) const { return places_.data<uint32_t>()[node]; }

  const Semiring& semiring_;
  size_t bytes_;
  uint32_t count_ = 0;
  Buffer places_, entries_;
  std::vector<uint32_t> free_;
};

class Pass {
 public:
  // An operand without entries counts as unknown.
  Pass(const Run& run, const Circuit& circuit, const std::byte* left, const std::byte* right,
       ColorSet colors)
      : run_(run),
        circuit_(circuit),
        left_(left),
        right_(right),
        colors_(colors),
        work_{12 + run.semiring.work(1), 12 + run.semiring.work(1, true)},
        uses_(zeroed(run.budget, circuit.nodes() * sizeof(uint32_t))),
        unknown_(zeroed(run.budget, circuit.nodes())),
        known_(run, circuit.nodes()) {
    for (Node node : circuit.outputs()) ++uses(node);
    for (Node node = Node(circuit.nodes()); node-- > circuit.first_gate();) {
      if (!uses(node)) continue;
      const Gate& gate = circuit.gate(node);
      ++uses(gate.sum), ++uses(gate.left);
      if (gate.is_product()) ++uses(gate.factor);
    }
    std::fill_n(&is_unknown(1), circuit.lefts, !left);
    std::fill_n(&is_unknown(circuit.first_right()), circuit.rights, !right);
    for (Node node = circuit.first_gate(); node < circuit.nodes(); ++node) {
      const Gate& gate = circuit.gate(node);
      is_unknown(node) = is_unknown(gate.sum) || is_unknown(gate.left) ||
                         (gate.is_product() && is_unknown(gate.factor));
      if (uses(node) && !is_unknown(node)) evaluate(node, gate);
    }
    run.monitor.spend(300 + 3 * circuit.nodes());
  }

  const std::byte* value(Node node) const {
    if (node >= circuit_.first_gate() || node == 0) return known_.at(node);
    bool right = node >= circuit_.first_right();
    size_t i = node - (right ? circuit_.first_right() : 1);
    const std::byte* entry = (right ? right_ : left_) + i * run_.semiring.bytes();
    return run_.semiring.is_zero(entry) ? nullptr : entry;
  }

  // The factor that each unknown node has in the sum of the outputs times their outsides.
  Pool pull_back(const std::byte* outside) {
    Pool pool(run_, circuit_.nodes());
    for (Node node : circuit_.outputs()) {
      if (is_unknown(node) && !run_.semiring.is_zero(outside)) add(pool.open(node), outside);
      outside += run_.semiring.bytes();
    }
    for (Node node = Node(circuit_.nodes()); node-- > circuit_.first_gate();) {
      if (!pool.has(node)) continue;
      Gate gate = circuit_.gate(node);
      if (!is_unknown(gate.left)) std::swap(gate.left, gate.factor);
      if (counts(gate.factor)) {
        std::byte* out = pool.open(gate.left);
        add(out, pool.at(node), gate.factor);
      }
      if (gate.sum && !pool.has(gate.sum)) pool.pass(node, gate.sum);
      if (gate.sum && pool.has(node)) add(pool.at(gate.sum), pool.at(node));
      pool.close(node);
    }
    return pool;
  }

  // Entries for `count` nodes, of which `entry(i)` gives the i-th, or null.
  template <class Entry>
  Buffer gather(size_t count, Entry entry) const {
    size_t bytes = run_.semiring.bytes();
    Buffer out(run_.budget, count * bytes + 1);
    run_.semiring.set_zero(out.data(), count);
    for (size_t i = 0; i < count; ++i) {
      if (const std::byte* from = entry(i)) add(out.data() + i * bytes, from);
    }
    return out;
  }

 private:
  uint32_t& uses(Node node) { return uses_.data<uint32_t>()[node]; }
  char& is_unknown(Node node) { return unknown_.data<char>()[node]; }

  // Is the factor other than zero?
  bool counts(Node factor) const {
    if (factor < Gate::kOne) return value(factor);
    return factor < Gate::kWeight ||
           has_color(colors_, circuit_.weights[factor - Gate::kWeight].color);
  }

  void add(std::byte* out, const std::byte* left, Node factor = Gate::kOne) const {
    static constexpr Arc kFirst{0, 0, 0};
    Batch batch{out, left, factor < Gate::kOne ? value(factor) : nullptr, {&kFirst, 1}};
    if (factor < Gate::kOne) {
      run_.semiring.add_products(batch);
    } else if (factor == Gate::kMinusOne) {
      run_.semiring.subtract(batch);
    } else if (factor == Gate::kOne) {
      run_.semiring.add(batch, kNone, 0);
    } else {
      Weight weight = circuit_.weights[factor - Gate::kWeight];
      batch.surcharge = weight.surcharge;
      run_.semiring.add(batch, circuit_.vertex, weight.color);
    }
    run_.monitor.spend(work_[factor < Gate::kOne]);
  }

  void evaluate(Node node, const Gate& gate) {
    if (gate.sum >= circuit_.first_gate() && uses(gate.sum) == 1) {
      known_.pass(gate.sum, node);
    } else if (value(gate.sum)) {
      std::byte* out = known_.open(node);
      add(out, value(gate.sum));
    }
    if (value(gate.left) && counts(gate.factor)) {
      std::byte* out = known_.open(node);
      add(out, value(gate.left), gate.factor);
    }
    for (Node used : {gate.sum, gate.left, gate.is_product() ? gate.factor : 0}) {
      if (used && --uses(used) == 0) known_.close(used);
    }
  }

  const Run& run_;
  const Circuit& circuit_;
  const std::byte *left_, *right_;
  ColorSet colors_;
  uint64_t work_[2];  // Of a sum, and of a product.
  Buffer uses_, unknown_;
  Pool known_;
};

}  // namespace

Buffer run_forwards(const Run& run, const Circuit& circuit, const std::byte* left,
                    const std::byte* right, ColorSet colors) {
  Pass pass(run, circuit, left, right, colors);
  return pass.gather(circuit.size, [&](size_t i) { return pass.value(circuit.outputs()[i]); });
}

Buffer run_backwards(const Run& run, const Circuit& circuit, const std::byte* outside,
                     bool to_right, const std::byte* other, ColorSet colors) {
  Pass pass(run, circuit, to_right ? other : nullptr, to_right ? nullptr : other, colors);
  Pool pool = pass.pull_back(outside);
  Node first = to_right ? circuit.first_right() : 1;
  return pass.gather(to_right ? circuit.rights : circuit.lefts,
                     [&](size_t i) { return pool.at(Node(first + i)); });
}

void for_each_way(const Circuit& circuit, Node node, Way way, const VisitWay& visit) {
  for (; node >= circuit.first_gate(); node = circuit.gate(node).sum) {
    const Gate& gate = circuit.gate(node);
    if (gate.is_product()) {
      for_each_way(circuit, gate.left, way,
                   [&](Way half) { for_each_way(circuit, gate.factor, half, visit); });
      continue;
    }
    Way weighted = way;
    if (gate.factor != Gate::kOne) {
      Weight weight = circuit.weights[gate.factor - Gate::kWeight];
      weighted.color = weight.color, weighted.surcharge += weight.surcharge;
    }
    for_each_way(circuit, gate.left, weighted, visit);
  }
  if (!node) return;
  bool is_right = node >= circuit.first_right();
  (is_right ? way.right : way.left) = node - (is_right ? circuit.first_right() : 1);
  visit(way);
}

}  // namespace cw
