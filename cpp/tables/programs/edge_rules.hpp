// Sets of edges that keep a rule at each vertex. tables/programs/edge_rules.py explains them.
#pragma once

#include <array>
#include <deque>

#include "tables/dense_steps.hpp"

namespace cw {

struct EdgeRule {
  using Changes = std::vector<std::pair<int, int>>;  // From a state to a state.
  struct Move {
    int color;              // Of the edge.
    Changes first, second;  // At its ends.
  };

  int states;
  std::vector<int> initial, final;
  std::vector<Move> moves;
  std::vector<std::array<int, 3>> unions;  // The state of a shared vertex, from its two.
};

// For a plan with edge steps (tables/plans/rewrite.hpp). A vertex of the graph itself has colour 0.
// If there are domains, they give the states in which it may be closed, in place of the final ones.
class EdgeRuleTables final : public DenseTables {
 public:
  EdgeRuleTables(const Run& run, EdgeRule rule)
      : DenseTables(run, rule.states, false), rule_(std::move(rule)) {
    for (int s = 0; s < rule_.states; ++s) copy_.push_back({s, s, s});
    for (auto [out, left, right] : rule_.unions) shared_.push_back({out, left, right});
    for (const EdgeRule::Move& move : rule_.moves) {
      for (const EdgeRule::Changes* changes : {&move.first, &move.second}) {
        Relation &held = changes_.emplace_back(), &fresh = changes_.emplace_back();
        for (auto [from, to] : *changes) {
          held.push_back({to, from, 0});
          if (is_initial(from)) fresh.push_back(held.back());
        }
      }
    }
  }

 private:
  bool is_initial(int state) const { return std::ranges::count(rule_.initial, state); }
  bool may_end(int vertex, int state) const {
    if (run_.domains.kinds.empty()) return std::ranges::count(rule_.final, state);
    return !run_.domains.bars(vertex, state);
  }

  void describe(int step, Contraction& whole, const Table& left, bool is_union) const override {
    Term any;
    for (Strides strides : whole.strides) {
      any.relations.push_back(strides.left && strides.right ? &shared_ : &copy_);
    }
    whole.vertex = is_union ? kNone : run_.plan[step].vertex;
    if (whole.vertex == kNone) return whole.terms.push_back(any);
    std::vector<size_t> ends = joined_axes(run_.plan, step, whole);
    if (ends.empty()) {
      size_t stride = stride_of(run_, left, whole.vertex);
      for (int state = 0; state < rule_.states; ++state) {
        if (!may_end(whole.vertex, state)) continue;
        if (stride || is_initial(state)) whole.terms.push_back({any.relations, state * stride});
      }
      return;
    }
    for (size_t i = 0; i < rule_.moves.size(); ++i) {
      whole.terms.push_back({any.relations, 0, rule_.moves[i].color});
      for (size_t end : {0, 1}) {
        bool fresh = !whole.strides[ends[end]].left;
        whole.terms.back().relations[ends[end]] = &changes_[4 * i + 2 * end + fresh];
      }
    }
  }

  EdgeRule rule_;
  Relation copy_, shared_;
  std::deque<Relation> changes_;  // For each move and end: if the operand holds it, and if not.
};

}  // namespace cw
