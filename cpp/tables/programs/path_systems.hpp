// The tables of Hamiltonian Cycle. tables/programs/path_systems.py explains the states.
#pragma once

#include "tables/programs/free_ends.hpp"
#include "tables/programs/pairing_basis.hpp"

namespace cw {

// A group's field is its free ends and its component. A terminal's field is 0 if it has no edge, 1
// if it has both, and else 2 plus its component. Components are numbered as they first appear.
//
// On a plan with edge steps, a vertex that stands for an edge has colour 1 if it is on the cycle.
class PathSystemTables final : public FreeEndTables {
 public:
  using FreeEndTables::FreeEndTables;

 private:
  struct Range {
    int least, most;
    bool holds(int ends) const { return least <= ends && ends <= most; }
  };

  std::unique_ptr<SparseTables> colleague(const Run& run) const override {
    return std::make_unique<PathSystemTables>(run, beam_, first_edge_, ceiling_);
  }
  int begin() override;
  void advance(const Word* state) override;
  void unite(const Word* left, const Word* right) override;
  void describe(const Word* state, bool right, uint8_t* symbols) override;
  bool compatible(int shared, int left, int right) const override;
  bool may_prune(const Table& table) const override;
  void sign(const Word* state, Word* signature) override;
  void mark_needless(const Table& table, std::span<const uint32_t> places,
                     Marks& needless) override;

  // The free ends that a label can have, if the edges to come are to use them all.
  static Range range_of(Extent extent);
  void lay_out(int step, Fields& fields) const;
  // Sets the ends and the component of the operand's slots. Components are numbered from `first`.
  void unpack(const Word* state, bool right, int first);
  int find(int component) const;
  void merge(int a, int b);
  void undo_merges(size_t kept);
  // Forms the labels of the result, and emits the state if it can still become one cycle.
  void finish();

  std::vector<int> component_;        // For each slot with free ends.
  std::vector<int> leader_, merged_;  // Of each component, and those that have lost the lead.
  std::vector<int> name_, named_;     // In the state being formed, and the leaders that have one.
  std::vector<int> totals_, leads_;   // The ends and a component of each group of the result.
  std::vector<int> linked_;           // The components that the step has given an edge.
  std::vector<Range> ranges_;         // For each label of the result.
  std::vector<std::pair<int, Range>> watched_;  // Slots whose ends may leave their range.
  PairingBasis basis_;
  std::vector<uint32_t> by_cost_;
  std::vector<int> mates_, first_end_;  // The other end of each end, and one of each path.
};

}  // namespace cw
