// Makes and traces the dense steps of one kind of table, singly or in chains.
#pragma once

#include <functional>

#include "tables/contraction.hpp"
#include "tables/tiling.hpp"

namespace cw {

class DenseSteps {
 public:
  // Adds the terms of a step to a contraction that has its axes.
  using Describe = std::function<void(int step, Contraction&, const Table& left, bool is_union)>;

  // If a union multiplies shared axes `pointwise`, then they too can form a run.
  DenseSteps(const DenseRun& run, bool pointwise, Describe describe)
      : run_(run), pointwise_(pointwise), describe_(std::move(describe)) {}

  // From now on, a step stands for the chain that it ends, and has the operands of its first.
  const std::vector<int>& fuse();
  Table make(int step, Table& left, Table* right) const;
  // For steps that are not fused.
  Pull puller(int step, Table& outside, Table& left, Table* right) const;
  Ways ways(int step, const std::vector<int>& axes, const Table& left, const Table* right) const;

  struct Choice {
    int step, color;
    size_t terms_after;  // How many terms of the step follow the one taken.
  };
  struct Trace {
    int first;  // The step whose operands have these entries.
    size_t left, right;
    std::vector<Choice> choices;
  };
  // A cheapest way to the entry in which each vertex has `state_of` it.
  Trace trace(int step, const Table& left, const Table* right,
              const std::function<int(int)>& state_of) const;

 private:
  // The first contraction has the outer axes last. The others lack them.
  struct Stages {
    std::vector<Contraction> contractions;
    std::vector<int> outer;
    std::vector<size_t> sizes;  // Of each tile.
  };

  std::vector<int> chain_of(int step) const;
  Stages describe(const std::vector<int>& chain, const Table& left, const Table* right) const;

  const DenseRun& run_;
  bool pointwise_;
  Describe describe_;
  Tiling chains_;
};

// A kind of table all of whose steps are dense, in any semiring.
class DenseTables : public Tables {
 public:
  DenseTables(const Run& run, size_t states, bool pointwise)
      : run_{run, states},
        steps_(run_, pointwise, [this](auto&&... arguments) { describe(arguments...); }) {}

  Table make(int step, Table& left, Table* right) final { return steps_.make(step, left, right); }
  std::span<const int> fuse() final { return steps_.fuse(); }
  bool make_reversible() final { return true; }
  Pull puller(int step, Table& outside, Table& left, Table* right) final {
    return steps_.puller(step, outside, left, right);
  }
  Ways ways(int step, const std::vector<int>& axes, Table& left, Table* right) final {
    return steps_.ways(step, axes, left, right);
  }

 protected:
  virtual void describe(int step, Contraction& whole, const Table& left, bool is_union) const = 0;

  DenseRun run_;

 private:
  DenseSteps steps_;
};

// The axes of the vertices that a dense step joins to the one that it closes, join by join.
std::vector<size_t> joined_axes(const Plan& plan, int step, const Contraction& whole);

}  // namespace cw
