// The states of Max Cut as a list, so that entries may come from any semiring. Cuts are counted on
// these.
#pragma once

#include "graphs/graph.hpp"
#include "tables/plans/extents.hpp"
#include "tables/programs/cut_loops.hpp"
#include "tables/sparse/fields.hpp"
#include "tables/sparse/sparse_tables.hpp"

namespace cw {

// A field counts the vertices of a label on side one. The plan and prices are as for CutTables.
class CutCountTables final : public SparseTables {
 public:
  CutCountTables(const Run& run, const Graph* graph, std::vector<EdgePrice> prices)
      : SparseTables(run),
        graph_(graph),
        prices_(std::move(prices)),
        extents_(run.plan, run.monitor) {}

 private:
  std::unique_ptr<SparseTables> colleague(const Run& run) const override {
    return std::make_unique<CutCountTables>(run, graph_, prices_);
  }
  int begin() override;
  void advance(const Word* state) override;
  void unite(const Word* left, const Word* right) override;
  void describe(const Word* state, bool right, uint8_t* symbols) override;
  bool compatible(int, int left, int right) const override { return left == right; }

  void unpack(const Word* state, bool right);
  // Puts the new vertices from this one on on either side.
  void place(size_t fresh);

  const Graph* graph_;
  std::vector<EdgePrice> prices_;
  Extents extents_;
  Fields fields_, operand_fields_[2];
  std::vector<size_t> counters_, sizes_;  // For each slot.
  std::vector<Loop> leaves_;              // The size and price of the second slot of each join.
  Key state_;
};

}  // namespace cw
