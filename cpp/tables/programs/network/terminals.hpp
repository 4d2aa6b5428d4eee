// The states of a network on a plan of terminals: each has the state of its automaton.
#pragma once

#include "tables/programs/network/automata.hpp"
#include "tables/programs/network/machine.hpp"

namespace cw {

class TerminalMachine final : public BasicMachine {
 public:
  TerminalMachine(const Run& run, const Network& network, const Stances& allowed);
  TerminalMachine(const Run& run, const TerminalMachine& first);

  std::unique_ptr<BasicMachine> basic_twin(const Run& run) const override {
    return std::make_unique<TerminalMachine>(run, *this);
  }
  size_t bits(int step) override { return layout(step).back().at; }
  void begin(int step, const Wiring& wiring, Sink& sink, const Shown* shown) override;
  void advance(const Word* state) override;
  void unite(const Word* left, const Word* right) override;
  void describe(const Word* state, bool right, uint8_t* symbols) override;
  bool compatible(int shared, int left, int right) const override;
  void for_fresh(const std::function<void(int, int)>& visit) const override;
  int stance(const Word* state, int label) const override {
    return points_[label]->stances[fields_[label].get(state)];
  }
  int links_to_come(const Word* state, int label, int subgraph) const override {
    return 2 * int(points_[label]->reach[fields_[label].get(state)] >> subgraph & 1);
  }

 private:
  // Where a key has the state of a terminal.
  struct Field {
    Word get(const Word* key) const { return field(key, at, mask); }

    size_t at = 0;
    Word mask = 0;
    bool held = false;
  };
  // Neighbouring fields that a step leaves alone.
  struct Move {
    size_t from, to, bits;
  };
  // A node that the step changes.
  struct Change {
    int node;
    const Point* point;
    Field left, right, out;
  };
  // An edge between two terminals that no operand holds both of. The plan joins it later, but a
  // state that it forbids need not wait for that.
  struct Preview {
    Field ends[2];
    const Point* points[2];
    int side;
  };

  // One for each terminal, and then an empty one at the end of all.
  std::vector<Field> layout(int step) const;
  void find_previews(const std::vector<Field>& out);
  void carry(const std::vector<Move>& moves, const Word* from);
  void follow(const Word* state, size_t join, int hub);
  void finish(int color);

  const Run& run_;
  const Network& network_;
  int step_ = kNone;
  const Wiring* wiring_ = nullptr;
  Sink* sink_ = nullptr;
  const Shown* shown_ = nullptr;
  std::shared_ptr<const Automata> automata_;
  std::shared_ptr<const std::vector<bool>> forbids_;  // For each side.
  // Those of the terminals of the result.
  std::vector<Field> fields_;
  std::vector<const Point*> points_;
  std::vector<Move> moves_[2];
  std::vector<Change> changes_;
  Change hub_{};
  std::vector<const Point*> hub_points_;
  std::vector<Preview> previews_;
  Key key_;
  int color_ = 0;
};

}  // namespace cw
