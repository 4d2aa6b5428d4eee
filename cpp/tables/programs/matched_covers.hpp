// The tables of Edge Dominating Set. tables/programs/matched_covers.py explains them.
#pragma once

#include "tables/dense_steps.hpp"
#include "tables/programs/free_ends.hpp"

namespace cw {

// What a vertex is to the solution: untouched, an end of a matching edge, or touched by an edge
// that it pays for alone.
enum CoverColor { kOutside, kMatched, kAlone };

// A label's field is the number of its free ends, and then whether it holds an untouched vertex.
// A touched terminal has a free end until it is matched.
class MatchedCoverTables final : public FreeEndTables {
 public:
  using FreeEndTables::FreeEndTables;

 private:
  std::unique_ptr<SparseTables> colleague(const Run& run) const override {
    return std::make_unique<MatchedCoverTables>(run, beam_);
  }
  int begin() override;
  void advance(const Word* state) override;
  void unite(const Word* left, const Word* right) override;
  void describe(const Word* state, bool right, uint8_t* symbols) override;
  bool compatible(int shared, int left, int right) const override;

  void lay_out(int step, Fields& fields) const;
  void unpack(const Word* state, const Fields& fields, const std::vector<int>& slots);
  // Takes each choice for the fresh vertices, and each way to match.
  void choose_fresh();
  void close();
  void finish(CoverColor color);

  std::vector<char> outside_;  // For each slot.
  std::vector<int> undecided_;
};

// The same problem on a plan whose steps are all dense. An axis has the fields of a terminal.
class DenseMatchedCoverTables final : public TracedTables {
 public:
  explicit DenseMatchedCoverTables(const Run& run);

  Table make(int step, Table& left, Table* right) override {
    return steps_.make(step, left, right);
  }
  std::span<const int> fuse() override { return steps_.fuse(); }
  // A key lists a vertex and its state for each axis.
  Origin trace(int step, const Table& left, const Table* right, const Key& target) override;
  Key last_key(const Table&) const override { return {}; }
  const std::vector<Move>& moves() const { return moves_; }

 private:
  // For a step that closes a vertex, the last terms match it along each of its joins in turn.
  void describe(int step, Contraction& whole, const Table& left, bool is_union) const;

  DenseRun run_;
  DenseSteps steps_;
  std::vector<Move> moves_;
};

}  // namespace cw
