// Counts matchings on a plan with groups. tables/programs/matching_counts.py explains how.
#pragma once

#include "tables/programs/free_ends.hpp"

namespace cw {

// A field is the number of unmatched vertices of a label. Each edge of a matching weighs what
// colour 1 does. The plan must have disjoint groups and simple steps, and make no edge twice.
class MatchingCountTables final : public FreeEndTables {
 public:
  MatchingCountTables(const Run& run, bool perfect) : FreeEndTables(run, 0), perfect_(perfect) {}

 private:
  std::unique_ptr<SparseTables> colleague(const Run& run) const override {
    return std::make_unique<MatchingCountTables>(run, perfect_);
  }
  int begin() override;
  void advance(const Word* state) override;
  void unite(const Word* left, const Word* right) override;
  void describe(const Word* state, bool right, uint8_t* symbols) override;
  bool compatible(int, int left, int right) const override { return left || right; }

  void unpack(const Word* state, bool right);
  void finish();
  // Lists factors of the number of ways to match `count` of `a` vertices with as many of `b`.
  void add_factors(int a, int b, int count);

  bool perfect_;
  std::vector<int> colors_, factors_, primes_{2};
};

}  // namespace cw
