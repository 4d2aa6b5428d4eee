// methods/heuristics/vertex_penalties.py describes the method.
#include <algorithm>

#include "methods/heuristics/heuristics.hpp"
#include "runtime/index_set.hpp"

namespace cw {
namespace {

// Penalties fade at the rate that leaves this share of the vertices with one (Pullan 2006).
constexpr double kPenalized = 0.75;

class VertexPenalties final : public LocalSearch {
 public:
  VertexPenalties(const Graph& graph, uint64_t seed)
      : graph_(graph),
        conflicts_(graph.size()),
        penalties_(graph.size()),
        used_in_(graph.size()),
        members_(graph.size()),
        random_(seed) {}

  std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) override {
    std::optional<std::vector<int>> found;
    for (uint64_t end = monitor.work() + work; monitor.work() < end;) {
      climb();
      if (members_.size() > most_) most_ = members_.size(), found = members_.members();
      penalize();
      while (members_.size()) set(members_.members().back(), false);
      set(latest_, true);
      monitor.spend(std::exchange(work_, 0) + 20);
    }
    return found;
  }

 private:
  // A member counts as having two conflicts, so that it is never chosen.
  void set(int v, bool in) {
    int change = in ? 1 : -1;
    members_.set(v, in), conflicts_[v] += 2 * change;
    for (int w : graph_[v]) conflicts_[w] += change;
    work_ += 10 + graph_.degree(v) / 2;
  }

  // One with no conflict if there is any, and else one with a single conflict. -1 if neither.
  int choose() {
    int chosen = -1, ties = 0;
    std::pair least{1, INT32_MAX};
    for (int v = 0; v < graph_.size(); ++v) {
      if (conflicts_[v] > least.first || (conflicts_[v] && used_in_[v] == round_)) continue;
      std::pair rank{conflicts_[v], penalties_[v]};
      if (rank < least) least = rank, ties = 0;
      if (rank == least && !random_.below(++ties)) chosen = v;
    }
    work_ += 30 + graph_.size() / 2;
    return chosen;
  }

  // Adds vertices, and swaps while none can be added. No vertex is swapped in twice.
  void climb() {
    ++round_;
    for (int v : members_.members()) used_in_[v] = round_;
    for (int v, swaps = 0; swaps <= members_.size() && (v = choose()) >= 0;) {
      swaps = conflicts_[v] ? swaps + 1 : 0;
      if (swaps)
        set(*std::ranges::find_if(graph_[v], [&](int w) { return members_.has(w); }), false);
      set(latest_ = v, true), used_in_[v] = round_;
    }
  }

  void penalize() {
    for (int v : members_.members()) ++penalties_[v];
    if (++waited_ < delay_) return;
    int penalized = 0;
    for (int& penalty : penalties_) penalized += (penalty -= penalty > 0) > 0;
    delay_ = std::max(2, delay_ + (penalized < kPenalized * graph_.size() ? 1 : -1)), waited_ = 0;
  }

  const Graph& graph_;
  std::vector<int> conflicts_, penalties_;
  std::vector<int64_t> used_in_;
  IndexSet members_;
  Random random_;
  int64_t round_ = 0;
  int most_ = 0, latest_ = 0, delay_ = 2, waited_ = 0;
  uint64_t work_ = 0;
};

}  // namespace

Search vertex_penalties(const Graph& graph, uint64_t seed) {
  return std::make_unique<VertexPenalties>(graph, seed);
}

}  // namespace cw
