#include "methods/exact/dsatur.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace cw {
namespace {

// The uncoloured vertices, in a tournament for the most colours among their neighbours.
class Saturation {
 public:
  Saturation(const Graph& graph, int colors)
      : graph_(graph),
        colors_(colors),
        leaves_(std::bit_ceil(size_t(graph.size()))),
        seen_(size_t(graph.size()) * colors),
        score_(leaves_, -1),
        winner_(2 * leaves_) {
    for (int v = 0; v < graph.size(); ++v) score_[v] = graph.degree(v);
    std::iota(winner_.begin() + leaves_, winner_.end(), 0);
    for (size_t i = leaves_; i-- > 1;) play(i);
  }

  int best() const { return winner_[1]; }
  bool is_free(int v, int color) const { return !seen_[size_t(v) * colors_ + color]; }

  // Gives the vertex its colour for a change of 1, and takes it back for -1. Returns the work.
  uint64_t change(int v, int color, int change) {
    uint64_t work = 10 + raise(v, -change * kColored);
    for (int w : graph_[v]) {
      int& seen = seen_[size_t(w) * colors_ + color];
      seen += change;
      work += 2;
      if (seen == (change > 0)) work += raise(w, change * kPerColor);
    }
    return work;
  }

 private:
  static constexpr int64_t kPerColor = int64_t{1} << 31, kColored = int64_t{1} << 62;

  void play(size_t i) {
    int a = winner_[2 * i], b = winner_[2 * i + 1];
    winner_[i] = score_[a] >= score_[b] ? a : b;
  }
  // The order of the coloured vertices does not matter.
  int raise(int v, int64_t amount) {
    bool idle = score_[v] < 0 && score_[v] + amount < 0;
    score_[v] += amount;
    if (idle) return 0;
    for (size_t i = (leaves_ + v) / 2; i > 0; i /= 2) play(i);
    return std::bit_width(leaves_);
  }

  const Graph& graph_;
  size_t colors_, leaves_;
  std::vector<int> seen_;
  std::vector<int64_t> score_;
  std::vector<int> winner_;
};

}  // namespace

std::optional<std::vector<int>> color_by_backtracking(const Graph& graph, int colors,
                                                      const std::vector<int>& clique,
                                                      Monitor& monitor) {
  if (std::ssize(clique) > colors) return {};
  Saturation saturation(graph, colors);
  std::vector<int> coloring(graph.size(), -1);
  int used = 0;
  for (int v : clique) monitor.spend(saturation.change(v, coloring[v] = used++, 1));
  // Colours that no vertex has yet are alike, so only the first of them is tried.
  struct Choice {
    int vertex, used_before;
  };
  std::vector<Choice> path;
  while (clique.size() + path.size() < coloring.size()) {
    path.push_back({saturation.best(), used});
    for (;; path.pop_back()) {
      if (path.empty()) return {};
      auto [v, before] = path.back();
      int color = coloring[v], end = std::min(before + 1, colors);
      if (color >= 0) monitor.spend(saturation.change(v, color, -1));
      do ++color;
      while (color < end && !saturation.is_free(v, color));
      coloring[v] = color < end ? color : -1;
      if (color == end) continue;
      monitor.spend(saturation.change(v, color, 1));
      used = std::max(before, color + 1);
      break;
    }
  }
  return coloring;
}

}  // namespace cw
