// Adds a quantifier to the states of a network: the set of the states that the inner network can
// have reached, when its nodes show what the outer ones do.
//
// This is the subset construction, but only the sets that occur are made (Courcelle and Durand
// 2012). A key holds the number of its set among those of its step. All are kept until the end of
// the run, so that a table that is made again has the same keys.
#pragma once

#include <stdexcept>
#include <unordered_map>

#include "tables/key_set.hpp"
#include "tables/programs/network/machine.hpp"

namespace cw {

class QuantifierMachine final : public Machine, Sink {
 public:
  QuantifierMachine(const Run& run, const Network& network, const Stances& allowed, int grouped,
                    const Quantifier& quantifier, std::unique_ptr<Machine> outer);
  ~QuantifierMachine() override;

  std::unique_ptr<Machine> twin(const Run&) const override {
    throw std::logic_error("threads cannot share the numbers of sets");
  }
  size_t bits(int step) override { return 64 * (words_for(outer_->bits(step)) + 1); }
  void begin(int step, const Wiring& wiring, Sink& sink, const Shown* shown) override;
  void advance(const Word* state) override;
  void unite(const Word* left, const Word* right) override;
  void describe(const Word* state, bool right, uint8_t* symbols) override {
    outer_->describe(state, right, symbols);
  }
  bool compatible(int shared, int left, int right) const override {
    return outer_->compatible(shared, left, right);
  }
  void for_fresh(const std::function<void(int, int)>& visit) const override {
    outer_->for_fresh(visit);
  }

 private:
  // Those of one step. A set is a sorted list of the numbers of inner states.
  struct Sets {
    Sets(Budget& budget, int words) : states(budget, words, 4), members(budget), charge(budget) {}
    std::span<const uint32_t> operator[](Word set) const {
      return {members.data<uint32_t>() + starts[set], starts[set + 1] - starts[set]};
    }
    Word number(std::span<const uint32_t> set);

    KeySet states;
    Buffer members, charge;  // The second stands in for the next two in the budget.
    std::vector<size_t> starts{0};
    std::unordered_multimap<Word, uint32_t> by_hash;
  };
  // Gathers what the inner machine makes.
  struct Gatherer final : Sink {
    void take(const Word* state, int) override { found.push_back(into->states.insert(state)); }

    Sets* into = nullptr;
    std::vector<uint32_t> found;
  };

  void take(const Word* state, int color) override;
  Word next_set();

  const Run& run_;
  const Network& network_;
  const Quantifier& quantifier_;
  bool may_fail_;  // May the judge say that there is no solution?
  std::unique_ptr<Machine> outer_, inner_;
  std::vector<std::unique_ptr<Sets>> sets_;  // For each step, and last for none.
  int step_ = kNone, words_[3] = {};         // Before the set, in the operands and the result.
  Sink* sink_ = nullptr;
  Shown shown_;
  Gatherer gatherer_;
  // The sets of the operands, and what the fresh nodes show. `known_` numbers such origins, and
  // `results_` has the set that follows from each.
  Key origin_;
  std::optional<KeySet> known_;
  Buffer results_;
  Key key_;
};

}  // namespace cw
