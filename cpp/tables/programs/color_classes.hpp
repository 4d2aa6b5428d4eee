// Colourings up to renaming the colours. tables/programs/color_classes.py explains the states.
#pragma once

#include <unordered_map>

#include "tables/programs/blocks.hpp"

namespace cw {

// The blocks are the colour classes that meet a label. There are `colors` of them at most.
//
// In a count, an entry is the number of colourings once the blocks have been given distinct
// colours. For q colours and each j up to the most blocks, the semiring needs three weights: those
// of the "colours" 3j, 3j + 1 and 3j + 2 are j, 1/j and q - j.
class ColorClassTables final : public BlockTables {
 public:
  // With `prune`, a state is dropped if each block of another one fits into one of its own.
  ColorClassTables(const Run& run, size_t colors, bool prune)
      : BlockTables(run, colors, kInfinite),
        colors_(colors),
        prune_(prune),
        coloring_(run.plan.vertices()) {}
  ColorClassTables(const Run& run, const ColorClassTables& first)
      : BlockTables(run, first), colors_(first.colors_), prune_(first.prune_) {}

  // After the trace.
  const std::vector<int>& coloring() const { return coloring_; }

 private:
  // The place of a block in the state of each operand, or kNone.
  struct Sources {
    int left, right;
  };
  // Equal blocks of an operand that hold no shared terminal, and are not paired yet.
  struct Stretch {
    int begin, end;
  };

  std::unique_ptr<SparseTables> colleague(const Run& run) const override {
    return std::make_unique<ColorClassTables>(run, *this);
  }
  void advance(const Word* state) override;
  void unite(const Word* left, const Word* right) override;
  void describe(const Word* state, bool right, uint8_t* symbols) override;
  bool compatible(int, int left, int right) const override { return left == right; }
  void remember() override;
  bool may_prune(const Table& table) const override;
  void mark_needless(const Table& table, std::span<const uint32_t> places,
                     Marks& needless) override;

  bool is_independent(Word slots) const;
  // Colours the new vertices from this one on.
  void color(size_t fresh);
  // Gives blocks of the two operands the same colour, in every way. A cell is a pair of stretches.
  void pair_up(size_t cell, size_t unpaired);
  void finish();
  void scale(size_t above, size_t below);

  size_t colors_;
  bool prune_;
  Blocks left_, right_, result_;
  std::vector<Word> sets_;  // The blocks being formed, over slots.
  std::vector<Sources> sources_;
  std::vector<int> factors_;  // In how many ways the blocks being formed come about.
  std::vector<Stretch> lefts_, rights_;
  // The colours of the blocks of each state that the trace has reached but not left.
  std::unordered_map<int, std::vector<int>> block_colors_;
  std::vector<int> coloring_;
};

}  // namespace cw
