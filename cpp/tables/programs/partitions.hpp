// The tables of connected sets. tables/programs/partitions.py explains the states.
#pragma once

#include "tables/programs/blocks.hpp"
#include "tables/programs/representatives.hpp"

namespace cw {

// The blocks are the components of the chosen vertices, which have colour 1. Once a component has
// left all labels, the state is `done`, and nothing else may be chosen.
//
// For a dominating set, the flagged terminals wait for a chosen neighbour, and so does some vertex
// that lies in just the groups of a note. For a cover, one note has the groups that hold an
// unchosen vertex, and those terminals are flagged. A tree has neither. Its plan has edge steps,
// and an edge is chosen only between two components.
class PartitionTables final : public BlockTables {
 public:
  // With a `first_edge`, they are the tables of trees.
  PartitionTables(const Run& run, bool dominating, Cost ceiling, int first_edge = kNone)
      : BlockTables(run, SIZE_MAX, ceiling), dominating_(dominating), first_edge_(first_edge) {}
  PartitionTables(const Run& run, const PartitionTables& first)
      : BlockTables(run, first), dominating_(first.dominating_), first_edge_(first.first_edge_) {}

 private:
  std::unique_ptr<SparseTables> colleague(const Run& run) const override {
    return std::make_unique<PartitionTables>(run, *this);
  }
  int begin() override;
  void advance(const Word* state) override;
  void unite(const Word* left, const Word* right) override;
  void describe(const Word* state, bool right, uint8_t* symbols) override;
  bool compatible(int, int left, int right) const override { return left == right; }
  bool may_prune(const Table& table) const override;
  void sign(const Word* state, Word* signature) override;
  void mark_needless(const Table& table, std::span<const uint32_t> places,
                     Marks& needless) override;

  // Chooses among the new vertices from this one on.
  void choose(size_t fresh);
  // Makes the joins in a state over slots, and emits what is left of it.
  void finish(const Blocks& given);
  // Into `result_`. They return false if the state is lost.
  bool carry_components(bool done);
  bool carry_needs(const Blocks& given, Word served);

  bool dominating_;
  int first_edge_;
  Word shared_ = 0;
  const Word* decoded_ = nullptr;  // The state that `left_` holds, at a union.
  Blocks left_, work_, result_;
  Representatives representatives_{run_.monitor};
};

}  // namespace cw
