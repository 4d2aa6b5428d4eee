// Writes down the steps of any kind of table as circuits. Which states a table has then never
// depends on the semiring, so the tables of different passes and their outsides all line up.
#pragma once

#include "tables/circuit.hpp"

namespace cw {

class Recorder {
 public:
  // Unless it `may_subtract`, each term of a gate is a set of solutions, and these are disjoint.
  Recorder(const Plan& plan, const Domains& domains, Budget& budget, Monitor& monitor,
           const StateSpace& space, bool may_subtract)
      : builder_(budget, may_subtract),
        run_{plan, domains, builder_, nullptr, budget, monitor, 1},
        tables_(space.make(run_)) {}

  const Run& run() const { return run_; }

  // Leaves the states of the result in `out`, without entries.
  Circuit record(int step, const Table& left, const Table* right, Table& out) {
    size_t rights = right ? right->size : 0;
    builder_.start(1 + left.size + rights);
    Table a = numbered(left, 1), b = right ? numbered(*right, 1 + left.size) : Table(run_.budget);
    out = tables_->make(step, a, right ? &b : nullptr);
    tables_->hand_over(step, out);
    size_t gates = builder_.count();
    return {run_.plan[step].vertex, left.size,         rights, gates, out.size, builder_.release(),
            std::move(out.entries), builder_.weights()};
  }

  Circuit record(int step, const Table& left, const Table* right) {
    Table out(run_.budget);
    return record(step, left, right, out);
  }

 private:
  // The same states, with nodes for entries.
  Table numbered(const Table& table, size_t first) const {
    Table copy(run_.budget);
    copy.size = table.size, copy.words = table.words, copy.axes = table.axes,
    copy.lengths = table.lengths;
    copy.keys.resize(table.keys.bytes());
    std::copy_n(table.keys.data(), table.keys.bytes(), copy.keys.data());
    copy.entries.resize(table.size * sizeof(Node));
    for (size_t i = 0; i < table.size; ++i) copy.entries.data<Node>()[i] = Node(first + i);
    return copy;
  }

  CircuitBuilder builder_;
  Run run_;
  std::unique_ptr<Tables> tables_;
};

}  // namespace cw
