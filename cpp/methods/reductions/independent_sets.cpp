#include <algorithm>
#include <stdexcept>

#include "methods/reductions/kernel.hpp"

namespace cw {
namespace {

class Reducer {
 public:
  Reducer(const Graph& graph, Gains weights, Monitor& monitor)
      : monitor_(monitor),
        agenda_(graph, monitor),
        weights_(std::move(weights)),
        gone_(graph.size()) {
    if (std::ssize(weights_) != graph.size()) throw std::invalid_argument("a weight is missing");
    for (int v = 0; v < graph.size(); ++v) around_.emplace_back(graph[v].begin(), graph[v].end());
  }

  Kernel run() {
    for (int v; (v = agenda_.next()) >= 0;) {
      if (!gone_[v]) visit(v);
    }
    std::vector<int> place(gone_.size());
    for (int v = 0; v < std::ssize(gone_); ++v) {
      if (gone_[v]) continue;
      place[v] = int(kernel_.kept.size());
      kernel_.kept.push_back(v), kernel_.weights.push_back(weights_[v]);
    }
    for (int v : kernel_.kept) {
      for (int w : neighbors(v)) {
        if (v < w) kernel_.ends.insert(kernel_.ends.end(), {place[v], place[w]});
      }
    }
    return std::move(kernel_);
  }

 private:
  // Lists stay sorted, and hold vertices that are gone until this is called.
  std::vector<int>& neighbors(int v) {
    monitor_.spend(10 + around_[v].size());
    std::erase_if(around_[v], [&](int w) { return gone_[w]; });
    return around_[v];
  }

  bool adjacent(int v, int w) {
    monitor_.spend(6);
    return std::ranges::binary_search(around_[v], w);
  }

  void remove(int v, int source, bool opposite) {
    kernel_.decisions.push_back({v, source, opposite});
    gone_[v] = true;
    for (int w : around_[v]) agenda_.add(w);
  }

  void visit(int v) {
    if (weights_[v] <= 0) return remove(v, -1, false);
    const std::vector<int>& around = neighbors(v);
    Int128 sum = 0;
    for (int w : around) sum += std::max<Int128>(weights_[w], 0);
    if (weights_[v] >= sum) {
      for (int w : around) remove(w, -1, false);
      kernel_.settled += weights_[v];
      return remove(v, -1, true);
    }
    if (around.size() == 1) {
      weights_[around[0]] -= weights_[v];
      kernel_.settled += weights_[v];
      for (int w : neighbors(around[0])) agenda_.add(w);
      return remove(v, around[0], true);
    }
    if (around.size() == 2 && !adjacent(around[0], around[1]) &&
        weights_[v] >= std::max(weights_[around[0]], weights_[around[1]])) {
      return fold(v, around[0], around[1]);
    }
    for (int u : around) {
      if (weights_[u] > weights_[v]) continue;
      auto shared = [&](int w) { return w == u || gone_[w] || adjacent(u, w); };
      if (std::ranges::all_of(around, shared)) remove(u, -1, false);
    }
  }

  // Now `a` stands for both neighbours of v.
  void fold(int v, int a, int b) {
    if (around_[a].size() < around_[b].size()) std::swap(a, b);
    weights_[a] += weights_[b] - weights_[v];
    kernel_.settled += weights_[v];
    remove(v, a, true), remove(b, a, false);
    for (int w : neighbors(b)) {
      if (adjacent(a, w)) continue;
      around_[a].insert(std::ranges::lower_bound(around_[a], w), w);
      around_[w].insert(std::ranges::lower_bound(around_[w], a), a);
      monitor_.spend((around_[a].size() + around_[w].size()) / 8);
    }
    for (int w : neighbors(a)) agenda_.add(w);
  }

  Monitor& monitor_;
  Agenda agenda_;
  Gains weights_;
  std::vector<char> gone_;
  std::vector<std::vector<int>> around_;
  Kernel kernel_;
};

}  // namespace

Kernel reduce_independent(const Graph& graph, Gains weights, Monitor& monitor) {
  return Reducer(graph, std::move(weights), monitor).run();
}

}  // namespace cw
