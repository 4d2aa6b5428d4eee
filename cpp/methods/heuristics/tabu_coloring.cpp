// methods/heuristics/tabu_coloring.py describes the method.
#include <algorithm>
#include <climits>

#include "methods/heuristics/heuristics.hpp"
#include "runtime/index_set.hpp"

namespace cw {
namespace {

// With more vertices in conflict, a step looks at only so many.
constexpr int kSamples = 200;

class TabuColoring final : public LocalSearch {
 public:
  TabuColoring(const Graph& graph, int colors, std::vector<int> start, uint64_t seed)
      : graph_(graph),
        colors_(colors),
        coloring_(graph.size(), -1),
        cells_(size_t(graph.size()) * colors),
        conflicted_(graph.size()),
        random_(seed) {
    std::vector<int> homeless;
    for (int v = 0; v < graph.size(); ++v) {
      int color = start.at(v);
      color >= 0 && color < colors ? move(v, color) : homeless.push_back(v);
    }
    for (int v : homeless) {
      auto fewest = std::ranges::min_element(cell(v), cell(v) + colors, {}, &Cell::neighbors);
      move(v, int(fewest - cell(v)));
    }
    fewest_ = conflicts_;
  }

  std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) override {
    for (uint64_t end = monitor.work() + work; conflicts_ && monitor.work() < end; ++step_) {
      int vertex = -1, color = 0, least = INT_MAX, ties = 0;
      int looked = conflicted_.sample(kSamples, random_, [&](int v) {
        const Cell* own = cell(v);
        for (int c = 0, now = own[coloring_[v]].neighbors; c < colors_; ++c) {
          int change = own[c].neighbors - now;
          if (change > least || c == coloring_[v]) continue;
          if (own[c].free_at > step_ && conflicts_ + change >= fewest_) continue;
          ties = change < least ? 1 : ties + 1;
          if (ties == 1 || !random_.below(ties)) vertex = v, color = c, least = change;
        }
      });
      monitor.spend(30 + looked * (4 + colors_) + (vertex < 0 ? 0 : 2 * graph_.degree(vertex)));
      if (vertex < 0) continue;
      // The tenure is that of Galinier and Hao (1999). Now and then a longer one ends a cycle.
      int spread = step_ >> 12 & 7 ? 10 : 100;
      cell(vertex)[coloring_[vertex]].free_at = step_ + random_.below(spread) + 3 * looked / 5 + 1;
      move(vertex, color);
      fewest_ = std::min(fewest_, conflicts_);
    }
    return conflicts_ ? std::nullopt : std::optional(coloring_);
  }

 private:
  struct Cell {
    int neighbors = 0;
    int64_t free_at = 0;
  };
  Cell* cell(int v) { return cells_.data() + size_t(v) * colors_; }

  void move(int v, int color) {
    int old = std::exchange(coloring_[v], color);
    conflicts_ += cell(v)[color].neighbors - (old < 0 ? 0 : cell(v)[old].neighbors);
    for (int w : graph_[v]) {
      if (old >= 0 && !--cell(w)[old].neighbors && coloring_[w] == old) conflicted_.set(w, false);
      if (!cell(w)[color].neighbors++ && coloring_[w] == color) conflicted_.set(w, true);
    }
    conflicted_.set(v, cell(v)[color].neighbors > 0);
  }

  const Graph& graph_;
  int colors_;
  std::vector<int> coloring_;
  std::vector<Cell> cells_;  // For each vertex and colour.
  IndexSet conflicted_;
  Random random_;
  int64_t conflicts_ = 0, fewest_ = 0, step_ = 0;
};

}  // namespace

Search tabu_coloring(const Graph& graph, int colors, std::vector<int> start, uint64_t seed) {
  return std::make_unique<TabuColoring>(graph, colors, std::move(start), seed);
}

}  // namespace cw
