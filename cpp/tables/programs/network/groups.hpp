// The states of a network on a plan with groups, for a graph whose edges are all alike.
//
// A group has its offer, and a guess of the offer that it is still to get (Bui-Xuan, Telle and
// Vatshelle 2013). The rest of a solution decides that guess, so it has one run of states. A
// terminal has its stance, and the offer that it has got. Groups must be disjoint, and no edge may
// be made twice.
//
// The nodes that are no vertices are in every state, with their stances and counters. They meet a
// vertex when that is closed, and are closed last (`with_last_nodes`).
#pragma once

#include "tables/plans/extents.hpp"
#include "tables/programs/network/machine.hpp"
#include "tables/programs/network/offers.hpp"
#include "tables/sparse/fields.hpp"

namespace cw {

class GroupMachine final : public BasicMachine {
 public:
  GroupMachine(const Run& run, const Network& network, const Stances& allowed, int vertices);
  GroupMachine(const Run& run, const GroupMachine& first);

  std::unique_ptr<BasicMachine> basic_twin(const Run& run) const override {
    return std::make_unique<GroupMachine>(run, *this);
  }
  size_t bits(int step) override;
  void begin(int step, const Wiring& wiring, Sink& sink, const Shown* shown) override;
  void advance(const Word* state) override;
  void unite(const Word* left, const Word* right) override;
  void describe(const Word* state, bool right, uint8_t* symbols) override;
  bool compatible(int, int left, int right) const override { return left == right; }
  void for_fresh(const std::function<void(int, int)>& visit) const override;
  int stance(const Word* state, int label) const override {
    return int(fields_[2].get(state, 2 * label));
  }
  int links_to_come(const Word* state, int label, int subgraph) const override {
    if (label >= std::ssize(groups_)) return 2;
    return offers_.present(int(fields_[2].get(state, 2 * label + 1)), subgraph);
  }

 private:
  // How a counter of a further node is held.
  struct Counter {
    Sum bottom, top;  // It never comes back from beyond these.
    Sum modulus;
  };
  struct Shared {
    Shared(const Run& run, const Network& network, const Stances& allowed, int vertices);

    const Network& network;
    Stances allowed;
    int vertices;
    Offers offers;
    Extents extents;
    // A further node has its stance at such a place among their numbers, and then its counters.
    std::vector<size_t> starts{0};
    std::vector<Counter> counters;  // By the same places.
  };
  // A group has an offer and a guess, and a terminal a stance and the offer that it has got.
  using Label = std::pair<int, int>;

  bool admits(int node, int stance) const {
    return shared_->network.own(shared_->allowed, node)[stance] &&
           (!shown_ || shown_->admits(node, stance));
  }
  void lay_out(int step, Fields& fields) const;
  void read(const Word* state, bool right);
  // These choose in turn: the first stances of further nodes, those of new terminals, the guesses.
  void start_further(int node);
  void start_fresh(size_t fresh);
  void join();
  void guess(int group);
  // Does the slot end well if it is still to get this offer?
  bool accepts(int slot, int offer);
  // The closed node meets the further nodes after it. False if an edge forbids their stances.
  bool meet_further(int node, int stance);
  void write();

  const Run& run_;
  int step_ = kNone;
  const Wiring* wiring_ = nullptr;
  Sink* sink_ = nullptr;
  const Shown* shown_ = nullptr;
  std::shared_ptr<const Shared> shared_;
  const Offers& offers_;
  Fields fields_[3];  // Of the operands and the result.
  std::vector<Label> slots_, groups_;
  std::vector<int> gained_;
  // The numbers of the further nodes: before the step, and after it.
  std::vector<Sum> before_, after_, own_, sums_;
  int color_ = 0;
  Key key_;
};

}  // namespace cw
