// methods/heuristics/edge_weighting.py describes the method.
#include <algorithm>

#include "methods/heuristics/heuristics.hpp"
#include "runtime/index_set.hpp"

namespace cw {
namespace {

// As in clause_weighting.cpp.
constexpr int kSamples = 64, kMostBumped = 100;

class EdgeWeighting final : public LocalSearch {
 public:
  EdgeWeighting(const Graph& graph, uint64_t seed)
      : graph_(graph),
        touches_(graph.size()),
        exposed_(graph.size()),
        best_(graph.edges()),
        chosen_(graph.edges()),
        open_(graph.edges()),
        changed_(graph.edges()),
        random_(seed) {
    edges_.resize(graph.edges());
    for (int v = 0; v < graph.size(); ++v) {
      exposed_[v] = graph.degree(v);
      each_edge(v, [&](int w, int e) { edges_[e].u = v, edges_[e].v = w, open_.set(e, true); });
    }
  }

  std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) override {
    int before = fewest_;
    for (uint64_t end = monitor.work() + work; monitor.work() < end && fewest_ > 1;) {
      open_.size() ? repair() : record();
      monitor.spend(std::exchange(work_, 0) + 40);
    }
    return fewest_ < before ? std::optional(best_) : std::nullopt;
  }

 private:
  struct Link {
    int u = 0, v = 0;
    int64_t weight = 1, flipped_at = 0;
  };

  template <class Visit>
  void each_edge(int v, Visit visit) {
    auto around = graph_[v];
    for (size_t i = 0; i < around.size(); ++i) visit(around[i], graph_.kind(v, i));
    work_ += 5 * around.size();
  }

  // The weight of the edges that only this one dominates, or that it would dominate anew.
  int64_t stake(int e) const {
    const Link& edge = edges_[e];
    int own = chosen_.has(e);
    bool at_u = touches_[edge.u] == own, at_v = touches_[edge.v] == own;
    int64_t itself = at_u && at_v ? (own ? edge.weight : -edge.weight) : 0;
    return at_u * exposed_[edge.u] + at_v * exposed_[edge.v] + itself;
  }

  void flip(int e) {
    bool in = !chosen_.has(e);
    chosen_.set(e, in), changed_.set(e, in != best_[e]);
    edges_[e].flipped_at = ++flips_;
    for (int v : {edges_[e].u, edges_[e].v}) {
      if ((touches_[v] += in ? 1 : -1) != in) continue;
      each_edge(v, [&](int w, int f) {
        exposed_[w] += in ? -edges_[f].weight : edges_[f].weight;
        if (!touches_[w]) open_.set(f, !in);
      });
    }
  }

  // Keeps the edge of the highest merit, and the oldest among equals.
  struct Choice {
    int edge = -1;
    std::pair<int64_t, int64_t> rank;
  };
  void consider(Choice& choice, int e, int64_t merit) const {
    std::pair rank{merit, -edges_[e].flipped_at};
    if (choice.edge < 0 || rank > choice.rank) choice = {e, rank};
  }

  void drop_one() {
    Choice choice;
    work_ += 6 * chosen_.sample(kSamples, random_, [&](int e) {
      if (e != added_ || chosen_.size() == 1) consider(choice, e, -stake(e));
    });
    if (choice.edge >= 0) flip(dropped_ = choice.edge);
  }

  void record() {
    fewest_ = std::min(fewest_, chosen_.size());
    for (int e : changed_.members()) best_[e] = chosen_.has(e);
    changed_.clear();
    drop_one();
  }

  void repair() {
    if (chosen_.size() + 1 >= fewest_) drop_one();
    if (!open_.size() || chosen_.size() + 1 >= fewest_) return;
    int broken = open_.draw(random_);
    Choice choice;
    for (int v : {edges_[broken].u, edges_[broken].v}) {
      each_edge(v, [&](int, int e) {
        if (e != dropped_) consider(choice, e, stake(e));
      });
    }
    flip(added_ = choice.edge >= 0 ? choice.edge : broken);
    if (fewest_ == INT32_MAX) return;
    work_ += 5 * open_.sample(kMostBumped, random_, [&](int e) {
      ++edges_[e].weight, ++exposed_[edges_[e].u], ++exposed_[edges_[e].v];
    });
  }

  const Graph& graph_;
  std::vector<Link> edges_;
  std::vector<int> touches_;      // How many chosen edges a vertex has.
  std::vector<int64_t> exposed_;  // The weight of its edges to untouched vertices.
  std::vector<int> best_;
  IndexSet chosen_, open_, changed_;  // An edge is open while it is not dominated.
  Random random_;
  int fewest_ = INT32_MAX, added_ = -1, dropped_ = -1;
  int64_t flips_ = 0;
  uint64_t work_ = 0;
};

}  // namespace

Search edge_weighting(const Graph& numbered, uint64_t seed) {
  return std::make_unique<EdgeWeighting>(numbered, seed);
}

}  // namespace cw
