// methods/heuristics/rotations.py describes the method.
#include <algorithm>

#include "methods/heuristics/heuristics.hpp"
#include "runtime/random.hpp"

namespace cw {
namespace {

class Rotations final : public LocalSearch {
 public:
  Rotations(const Graph& graph, uint64_t seed)
      : graph_(graph), place_(graph.size(), -1), free_(graph.size()), random_(seed) {
    for (int v = 0; v < graph.size(); ++v) free_[v] = graph.degree(v);
    append(random_.below(graph.size()));
  }

  std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) override {
    for (uint64_t end = monitor.work() + work; monitor.work() < end;) {
      auto around = graph_[path_.back()];
      monitor.spend(20 + 2 * around.size());
      int next = -1;
      for (int w : around) {
        if (place_[w] < 0 && (next < 0 || free_[w] < free_[next])) next = w;
      }
      if (next >= 0) {
        append(next);
      } else if (std::ssize(path_) == graph_.size() && closes(path_.back())) {
        return path_;
      } else {
        monitor.spend(reverse_from(pivot(around) + 1));
      }
    }
    return {};
  }

 private:
  bool closes(int v) const { return graph_.has_edge(v, path_[0]); }

  // The place of a neighbour of the end: if possible, one whose successor can go on. With -1 the
  // two ends change roles.
  int pivot(std::span<const int> around) {
    bool whole = std::ssize(path_) == graph_.size();
    for (int w : around) {
      int successor = path_[place_[w] + 1];
      if (whole ? closes(successor) : free_[successor] > 0) return place_[w];
    }
    return random_.below(20) ? place_[around[random_.below(int(around.size()))]] : -1;
  }

  void append(int v) {
    place_[v] = int(path_.size());
    path_.push_back(v);
    for (int w : graph_[v]) --free_[w];
  }
  size_t reverse_from(int first) {
    std::reverse(path_.begin() + first, path_.end());
    for (int i = first; i < std::ssize(path_); ++i) place_[path_[i]] = i;
    return (path_.size() - first) / 2;
  }

  const Graph& graph_;
  std::vector<int> path_, place_;
  std::vector<int> free_;  // How many neighbours are not on the path.
  Random random_;
};

}  // namespace

Search rotations(const Graph& graph, uint64_t seed) {
  return std::make_unique<Rotations>(graph, seed);
}

}  // namespace cw
