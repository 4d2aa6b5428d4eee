// The tables of a rule: dense at steps with terminals alone, and sparse elsewhere.
#pragma once

#include "tables/programs/colors/dense.hpp"

namespace cw {

class ColorTables final : public TracedTables {
 public:
  ColorTables(const Run& run, const Rule& rule)
      : context_{{run, rule.states.size()}, rule, types_},
        relations_(rule, run.costs),
        steps_(context_, !rule.has_needs, [this](int step, auto& whole, auto& left, bool is_union) {
          describe_dense_step(context_, relations_, step, whole, left, is_union);
        }) {
    if (rule.has_needs && !rule.guess) types_.find(run.plan, run.monitor);
  }

  Table make(int step, Table& left, Table* right) override {
    if (!context_.plan[step].dense) {
      return right ? sparse_union(context_, step, left, *right) : sparse_step(context_, step, left);
    }
    return steps_.make(step, left, right);
  }

  std::span<const int> fuse() override { return steps_.fuse(); }

  bool make_reversible() override { return context_.plan.is_dense(); }
  Ways ways(int step, const std::vector<int>& axes, Table& left, Table* right) override {
    return steps_.ways(step, axes, left, right);
  }
  Pull puller(int step, Table& outside, Table& left, Table* right) override {
    return steps_.puller(step, outside, left, right);
  }

  void hand_over(int step, Table& made) override {
    const Plan::Step& info = context_.plan[step];
    bool dense = info.parent == kNone || context_.plan[info.parent].dense;
    if (dense == info.dense) return;
    made = dense ? to_dense(context_, step, made) : to_sparse(context_, step, made);
  }

  Origin trace(int step, const Table& left, const Table* right, const Key& target) override {
    if (context_.plan[step].dense) {
      return trace_dense_step(context_, steps_, step, left, right, target);
    }
    return right ? trace_sparse_union(context_, step, left, *right, target)
                 : trace_sparse_step(context_, step, left, target);
  }

 private:
  Types types_;
  Context context_;
  Relations relations_;
  DenseSteps steps_;
};

}  // namespace cw
