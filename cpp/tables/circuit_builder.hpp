// A semiring that computes nothing, and writes down what a step asks of it.
//
// An entry is the number of a node, so a table may copy and reorder entries as it likes. Node 0 is
// zero, the next ones are the entries of the operands, and each further one is a gate.
#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "runtime/memory.hpp"
#include "tables/semirings/semiring.hpp"

namespace cw {

using Node = uint32_t;

// What the closed vertex, if there is one, weighs with this colour.
struct Weight {
  int color;
  Cost surcharge;
};

// Its value is sum + left * factor.
struct Gate {
  // A factor is a node, or one of these, or kWeight plus a place in the list of weights.
  static constexpr Node kOne = Node{1} << 31, kMinusOne = kOne + 1, kWeight = kOne + 2;

  bool is_product() const { return factor < kOne; }

  Node sum, left, factor;
};

class CircuitBuilder final : public Semiring {
 public:
  // Only where the semiring that is to run on it is a ring may a step subtract.
  CircuitBuilder(Budget& budget, bool ring) : budget_(budget), ring_(ring), gates_(budget) {}

  void start(size_t first_gate) {
    if (first_gate >= Gate::kOne) throw std::bad_alloc();
    first_ = Node(first_gate), count_ = 0;
    weights_.clear(), places_.clear();
  }
  const std::vector<Weight>& weights() const { return weights_; }
  Buffer release() {
    gates_.resize(count_ * sizeof(Gate));
    return std::exchange(gates_, Buffer(budget_));
  }
  size_t count() const { return count_; }

  size_t bytes() const override { return sizeof(Node); }
  void set_zero(std::byte* entries, size_t count) const override {
    std::fill_n(reinterpret_cast<Node*>(entries), count, 0);
  }
  // The entry of the first operand, which is one if the step has none.
  void set_one(std::byte* entry) const override { *reinterpret_cast<Node*>(entry) = 1; }
  bool is_zero(const std::byte* entry) const override {
    return *reinterpret_cast<const Node*>(entry) == 0;
  }
  void add(const Batch& batch, int vertex, int color) const override {
    if (vertex < 0 && !batch.surcharge) return write(batch, Gate::kOne);
    auto [place, is_new] = places_.try_emplace({color, batch.surcharge}, Node(weights_.size()));
    if (is_new) weights_.push_back({color, batch.surcharge});
    write(batch, Gate::kWeight + place->second);
  }
  void add_products(const Batch& batch) const override { write(batch, 0); }
  void subtract(const Batch& batch) const override { write(batch, Gate::kMinusOne); }
  bool is_ring() const override { return ring_; }
  bool subtracts() const override { return ring_; }
  uint64_t work(size_t count, bool) const override { return 2 * count; }

 private:
  // A factor of 0 stands for the right operand.
  void write(const Batch& batch, Node factor) const {
    size_t most = count_ + batch.arcs.size() * batch.run;
    if (first_ + most >= Gate::kOne) throw std::bad_alloc();
    gates_.reserve(most * sizeof(Gate));
    Node* out = reinterpret_cast<Node*>(batch.out);
    auto lefts = reinterpret_cast<const Node*>(batch.left);
    auto rights = reinterpret_cast<const Node*>(batch.right);
    for (Arc arc : batch.arcs) {
      for (size_t i = 0; i < batch.run; ++i) {
        Gate gate{out[arc.out + i], lefts[arc.left + i * batch.left_moves],
                  factor ? factor : rights[arc.right + i * batch.right_moves]};
        if (!gate.left || !gate.factor) continue;
        if (!gate.sum && gate.factor == Gate::kOne) {
          out[arc.out + i] = gate.left;
        } else {
          gates_.data<Gate>()[count_] = gate;
          out[arc.out + i] = first_ + Node(count_++);
        }
      }
    }
  }

  Budget& budget_;
  bool ring_;
  Node first_ = 1;
  mutable Buffer gates_;
  mutable size_t count_ = 0;
  mutable std::vector<Weight> weights_;
  mutable std::map<std::pair<int, Cost>, Node> places_;
};

}  // namespace cw
