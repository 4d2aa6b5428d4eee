// Runs a plan: makes the table of each step from those of its operands.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "tables/table.hpp"

namespace cw {

class Engine {
 public:
  // Unless it `fuses`, every step has a table. Otherwise a step may stand for a chain.
  Engine(const Run& run, Tables& kind, bool fuses = true);

  // The last table. Its one entry, if it has any, is the sum over all solutions. About `spare`
  // bytes of tables are kept for the way back, and the others are made again when it needs them.
  const Table& ascend(size_t spare = 0);
  // The way back: visits each step with its operands, parents first. Of the operands of a union,
  // all of `first_below` comes first, so few of them wait at any time.
  using Visit = std::function<void(int step, Table& left, Table* right)>;
  void descend(const Visit& visit);
  int first_below(int step) const;
  int left_of(int step) const { return plan_[firsts_.empty() ? step : firsts_[step]].left; }
  int right_of(int step) const { return plan_[firsts_.empty() ? step : firsts_[step]].right; }
  // Makes a table again that the way back has passed.
  Table remake(int step);

  // The number of states of each step's table, or -1 where there is none, or none yet.
  const std::vector<int64_t>& sizes() const { return sizes_; }

 private:
  // Makes the table of a step, and keeps up to `spare` bytes of those below it.
  void evaluate(int root, size_t spare);
  std::vector<int> schedule(int root) const;
  void make(int step);
  void drop(int step);
  // Each pass leaves half of the room to those that fill in between its tables.
  size_t room() const { return (spare_ - std::min(spare_, held_)) / 2; }
  Table& table(int step) { return step == kNone ? unit_ : *tables_[step]; }
  Table* right_table(int step) {
    return right_of(step) == kNone ? nullptr : tables_[right_of(step)].get();
  }

  const Plan& plan_;
  const MinPlus* relative_;  // The semiring, if it holds relative costs.
  Tables& kind_;
  std::span<const int> firsts_;
  Table unit_;  // Of no vertices; it is both dense and sparse.
  std::vector<std::unique_ptr<Table>> tables_;
  std::vector<int64_t> sizes_;
  std::vector<int> widest_;  // The most labels at or below each step.
  std::vector<int> below_;   // The number of steps there.
  std::vector<double> bytes_, debt_;
  size_t held_ = 0, spare_ = 0;
};

// From the last table. None if there is no solution.
std::optional<Cost> least_cost(const Run& run, const Table& last);
// A cheapest colouring and its cost, if there is any.
std::optional<std::pair<Cost, std::vector<int>>> cheapest(const Run& run, Engine& engine,
                                                          TracedTables& kind, size_t spare);

}  // namespace cw
