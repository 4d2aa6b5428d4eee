#include <stdexcept>

#include "methods/reductions/kernel.hpp"

namespace cw {
namespace {

// In denser graphs, idle edges stay: they keep neighbourhoods alike.
constexpr size_t kSparseEdgesPerVertex = 5;

class Reducer {
 public:
  Reducer(const Graph& graph, Gains weights, Monitor& monitor)
      : graph_(graph),
        monitor_(monitor),
        agenda_(graph, monitor),
        weights_(std::move(weights)),
        candidate_(graph.size(), true),
        needy_(graph.size(), true),
        chosen_(graph.size()) {
    if (std::ssize(weights_) != graph.size()) throw std::invalid_argument("a weight is missing");
  }

  Kernel run(const std::vector<int>& barred, const std::vector<int>& excused) {
    for (int v : barred) candidate_.at(v) = false;
    for (int v : excused) needy_.at(v) = false;
    for (int v; (v = agenda_.next()) >= 0;) {
      if (needy_[v]) visit_needy(v);
      if (candidate_[v]) visit_candidate(v);
    }
    return kernel();
  }

 private:
  using Marks = std::vector<char>;

  // The marked ones among v and its neighbours. The first has the lowest degree.
  const std::vector<int>& near(int v, const Marks& marks, std::vector<int>& found) {
    monitor_.spend(10 + 2 * graph_.degree(v));
    found.assign(marks[v], v);
    for (int w : graph_[v]) {
      if (!marks[w]) continue;
      found.push_back(w);
      if (graph_.degree(w) < graph_.degree(found[0])) std::swap(found[0], found.back());
    }
    return found;
  }

  // The vertex that failed goes first, as it is likely to fail again.
  bool reaches_all(int v, std::vector<int>& vertices) {
    for (int& w : vertices) {
      monitor_.spend(6);
      if (w == v || graph_.has_edge(v, w)) continue;
      std::swap(w, vertices[0]);
      return false;
    }
    return true;
  }

  void unmark(int v, Marks& marks) {
    if (!std::exchange(marks[v], false)) return;
    agenda_.add(v);
    for (int w : graph_[v]) agenda_.add(w);
  }

  void choose(int v) {
    chosen_[v] = true;
    unmark(v, candidate_), unmark(v, needy_);
    for (int w : graph_[v]) unmark(w, needy_);
  }

  // A needy vertex always has a candidate.
  void visit_needy(int v) {
    if (near(v, candidate_, own_).empty()) throw std::invalid_argument("a candidate is missing");
    if (own_.size() == 1) return choose(own_[0]);
    for (int u : near(own_[0], needy_, rivals_)) {
      if (u != v && reaches_all(u, own_)) unmark(u, needy_);
    }
  }

  void visit_candidate(int v) {
    if (weights_[v] <= 0) return choose(v);
    if (near(v, needy_, own_).empty()) return unmark(v, candidate_);
    for (int u : near(own_[0], candidate_, rivals_)) {
      if (u != v && weights_[u] <= weights_[v] && reaches_all(u, own_)) {
        return unmark(v, candidate_);
      }
    }
  }

  Kernel kernel() const {
    Kernel kernel;
    std::vector<int> place(graph_.size(), -1);
    for (int v = 0; v < graph_.size(); ++v) {
      if (!candidate_[v] && !needy_[v]) {
        kernel.decisions.push_back({v, -1, bool(chosen_[v])});
        if (chosen_[v]) kernel.settled += weights_[v];
        continue;
      }
      place[v] = int(kernel.kept.size());
      kernel.kept.push_back(v), kernel.weights.push_back(candidate_[v] ? weights_[v] : 0);
      if (!candidate_[v]) kernel.barred.push_back(place[v]);
      if (!needy_[v]) kernel.excused.push_back(place[v]);
    }
    std::vector<int> useful;
    for (int v : kernel.kept) {
      for (int w : graph_[v]) {
        if (w < v || place[w] < 0) continue;
        kernel.ends.insert(kernel.ends.end(), {place[v], place[w]});
        if ((candidate_[v] && needy_[w]) || (candidate_[w] && needy_[v])) {
          useful.insert(useful.end(), {place[v], place[w]});
        }
      }
    }
    if (useful.size() <= 2 * kSparseEdgesPerVertex * kernel.kept.size()) kernel.ends = useful;
    return kernel;
  }

  const Graph& graph_;
  Monitor& monitor_;
  Agenda agenda_;
  Gains weights_;
  Marks candidate_, needy_, chosen_;
  std::vector<int> own_, rivals_;
};

}  // namespace

Kernel reduce_dominating(const Graph& graph, Gains weights, const std::vector<int>& barred,
                         const std::vector<int>& excused, Monitor& monitor) {
  return Reducer(graph, std::move(weights), monitor).run(barred, excused);
}

}  // namespace cw
