// The tables of a network as lists of the states that occur.
#pragma once

#include "tables/programs/network/machine.hpp"

namespace cw {

class SparseNetworkTables final : public SparseTables, Sink {
 public:
  SparseNetworkTables(const Run& run, const Network* network, const Stances& allowed, int grouped,
                      Cost ceiling)
      : SparseTables(run, 0, ceiling),
        network_(*network),
        machine_(machine_of(run_, *network, allowed, grouped)) {}
  SparseNetworkTables(const Run& run, const SparseNetworkTables& first)
      : SparseTables(run, 0, first.ceiling_),
        network_(first.network_),
        machine_(first.machine_->twin(run_)) {}

 private:
  std::unique_ptr<SparseTables> colleague(const Run& run) const override {
    return std::make_unique<SparseNetworkTables>(run, *this);
  }
  bool has_colleagues() const override { return network_.quantifiers.empty(); }
  int begin() override {
    machine_->begin(step_, wiring_, *this, nullptr);
    return std::max(1, words_for(machine_->bits(step_)));
  }
  void advance(const Word* state) override { machine_->advance(state); }
  void unite(const Word* left, const Word* right) override { machine_->unite(left, right); }
  void describe(const Word* state, bool right, uint8_t* symbols) override {
    machine_->describe(state, right, symbols);
  }
  bool compatible(int shared, int left, int right) const override {
    return machine_->compatible(shared, left, right);
  }
  bool may_prune(const Table& table) const override { return machine_->may_prune(table); }
  void sign(const Word* state, Word* signature) override { machine_->sign(state, signature); }
  void mark_needless(const Table& table, std::span<const uint32_t> places,
                     Marks& needless) override {
    machine_->mark_needless(table, places, needless);
  }
  void take(const Word* state, int color) override { emit(state, color); }

  const Network& network_;
  std::unique_ptr<Machine> machine_;
};

}  // namespace cw
