// Tables whose states are lists of blocks. A block is a set of vertices, such as a component or a
// colour class, and is known by the labels that it meets. A terminal lies in one block at most.
//
// Sets of labels are masks, with the groups in the low bits. Sorted in descending order, the blocks
// with terminals therefore come first, and equal states have equal lists.
#pragma once

#include <atomic>

#include "graphs/graph.hpp"
#include "tables/sparse/fields.hpp"
#include "tables/sparse/sparse_tables.hpp"

namespace cw {

struct Blocks {
  std::vector<Word> sets;
  // What these three mean is up to the kind of table.
  std::vector<Word> notes;  // Non-empty sets of groups.
  Word flagged = 0;         // Terminals that lie in no block.
  bool done = false;
};

// A step with more than 63 slots counts as too large for memory.
class BlockTables : public SparseTables {
 protected:
  // No state has more blocks and notes than `most_items`.
  BlockTables(const Run& run, size_t most_items, Cost ceiling);
  // For a colleague.
  BlockTables(const Run& run, const BlockTables& first)
      : SparseTables(run, 0, first.ceiling_),
        most_items_(first.most_items_),
        common_(first.common_) {}

  int begin() override;
  // From a state of an operand, as sets of slots.
  void decode(const Word* state, bool right, Blocks& blocks) const {
    decode(state, right ? right_ : left_, blocks);
  }
  // From a state of the result, as sets of its labels.
  void decode_own(const Word* state, Blocks& blocks) const { decode(state, own_, blocks); }
  // The field of a terminal: 0 if it is in no block, 1 if it is flagged, else 2 plus its block.
  Word field_of(const Word* state, bool right, int label) const {
    const Format& format = right ? right_ : left_;
    return format.fields.get(state, 1 + label - format.groups);
  }
  // The terminals of a state of the result that lie in some block, as a set of their places.
  Word covered(const Word* state) const {
    Word places = 0;
    for (size_t i = 0; i < own_.terminals.size(); ++i) {
      places |= Word{own_.fields.get(state, int(1 + i)) >= 2} << i;
    }
    return places;
  }
  // From sorted sets of the labels of the result.
  const Word* encode(const Blocks& blocks);
  // The labels of the result that these slots go into.
  Word image(Word slots) const {
    Word labels = (slots & terminal_slots_) >> wiring_.groups << own_.groups;
    for (Word rest = slots & gathered_slots_; rest; rest &= rest - 1) {
      labels |= images_[std::countr_zero(rest)];
    }
    return labels;
  }
  Word group_labels() const { return (Word{1} << own_.groups) - 1; }

  // The joins of the step. An edge between terminals is made as soon as both are in one table,
  // which merges or removes states early.
  struct Star {
    Word center, leaves;
  };
  std::vector<Star> stars_;
  std::vector<Word> around_;  // For each slot, those that it is joined to.
  Word closing_ = 0;          // The slot of the closed vertex, as a set.

 private:
  // The fields are `done`, then one for each terminal, then the groups of each block and note.
  struct Format {
    Fields fields;
    int groups = 0, items = 0;
    std::vector<Word> terminals;  // The bit that stands for each.
    int first_group = 0;
  };

  // What colleagues share.
  struct Common {
    Graph edges;                         // Those that the plan makes between single vertices.
    std::vector<int> room;               // For each step, the items that a key can hold.
    std::vector<std::atomic<int>> used;  // The most that one has held.
  };

  void lay_out(int step, Format& format) const;
  void decode(const Word* state, const Format& format, Blocks& blocks) const;
  void find_stars();

  size_t most_items_;
  std::shared_ptr<Common> common_;
  Format own_, left_, right_;
  std::vector<Word> images_;
  Word terminal_slots_ = 0, gathered_slots_ = 0;
  Key state_;
};

}  // namespace cw
