// The states of Max Cut on a dense plan, for any semiring. An axis is the side of a terminal.
#pragma once

#include "graphs/graph.hpp"
#include "tables/dense_steps.hpp"
#include "tables/programs/cut_loops.hpp"

namespace cw {

// A step has a term for each way to place the closed vertex and its neighbours, so it should have
// few joins. The prices are as for CutTables.
class DenseCutTables final : public DenseTables {
 public:
  DenseCutTables(const Run& run, const Graph* graph, std::vector<EdgePrice> prices)
      : DenseTables(run, 2, true), graph_(graph), prices_(std::move(prices)) {}

 private:
  void describe(int step, Contraction& whole, const Table& left, bool is_union) const override {
    Term any{std::vector(whole.axes.size(), &either_)};
    if (is_union) return whole.terms.push_back(any);
    int v = whole.vertex = run_.plan[step].vertex;
    std::vector<size_t> axes = joined_axes(run_.plan, step, whole);
    for (int side : {0, 1}) {
      for (Word sides = 0; sides >> axes.size() == 0 && !run_.domains.bars(v, side); ++sides) {
        Term& term =
            whole.terms.emplace_back(Term{any.relations, side * stride_of(run_, left, v), side});
        for (size_t i = 0; i < axes.size(); ++i) {
          int other = sides >> i & 1;
          EdgePrice price = prices_.at(graph_ ? graph_->kind_between(v, whole.axes[axes[i]]) : 0);
          term.relations[axes[i]] = &only_[other];
          if (price.if_cut == (side != other)) term.surcharge += price.amount;
        }
      }
    }
  }

  const Relation either_{{0, 0, 0}, {1, 1, 1}}, only_[2]{{either_[0]}, {either_[1]}};
  const Graph* graph_;
  std::vector<EdgePrice> prices_;
};

}  // namespace cw
