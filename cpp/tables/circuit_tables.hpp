// Makes tables by running their circuits forwards.
#pragma once

#include "tables/recorder.hpp"

namespace cw {

class CircuitTables final : public Tables {
 public:
  CircuitTables(const Run& run, const StateSpace& space)
      : run_(run),
        recorder_(run.plan, run.domains, run.budget, run.monitor, space, run.semiring.is_ring()),
        colors_(run.plan.vertices(), kAnyColor) {}

  Table make(int step, Table& left, Table* right) override {
    Table out(run_.budget);
    Circuit circuit = recorder_.record(step, left, right, out);
    out.entries =
        run_forwards(run_, circuit, left.entries.data(), right ? right->entries.data() : nullptr,
                     circuit.vertex == kNone ? kAnyColor : colors_[circuit.vertex]);
    return out;
  }

  bool make_reversible() override { return true; }
  Ways ways(int step, const std::vector<int>&, Table& left, Table* right) override {
    auto gates = std::make_shared<Circuit>(circuit(step, left, right));
    return [gates](size_t entry, const VisitWay& visit) {
      for_each_way(*gates, gates->outputs()[entry], {}, visit);
    };
  }
  Pull puller(int step, Table& outside, Table& left, Table* right) override {
    auto gates = std::make_shared<Circuit>(circuit(step, left, right));
    return [this, gates, &outside, &left, right](bool to_right, ColorSet colors) {
      const Table* other = to_right ? &left : right;
      Table pulled(run_.budget);
      pulled.size = (to_right ? *right : left).size;
      pulled.entries = run_backwards(run_, *gates, outside.entries.data(), to_right,
                                     other ? other->entries.data() : nullptr, colors);
      return pulled;
    };
  }

  Circuit circuit(int step, const Table& left, const Table* right) {
    return recorder_.record(step, left, right);
  }

  // Tables made from now on count only the solutions in which the vertex has one of these colours.
  void restrict(int vertex, ColorSet colors) { colors_[vertex] = colors; }

 private:
  Run run_;
  Recorder recorder_;
  std::vector<ColorSet> colors_;
};

// The tables of the space if they can run backwards, and else their circuits.
inline std::unique_ptr<Tables> reversible_tables(const Run& run, const StateSpace& space) {
  std::unique_ptr<Tables> tables = space.make(run);
  return tables->make_reversible() ? std::move(tables)
                                   : std::make_unique<CircuitTables>(run, space);
}

}  // namespace cw
