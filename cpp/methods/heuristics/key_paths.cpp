// methods/heuristics/key_paths.py explains the search.
#include <algorithm>
#include <cmath>
#include <queue>

#include "methods/heuristics/heuristics.hpp"
#include "runtime/disjoint_sets.hpp"
#include "runtime/random.hpp"
#include "runtime/sorting.hpp"

namespace cw {
namespace {

class KeyPaths final : public LocalSearch {
 public:
  using Tree = std::vector<int>;  // Its edges.

  KeyPaths(const Graph& graph, std::vector<double> weights, std::vector<int> terminals,
           uint64_t seed)
      : graph_(graph),
        weights_(std::move(weights)),
        terminals_(std::move(terminals)),
        is_terminal_(graph.size()),
        ends_(graph.ends()),
        by_weight_(order_by(graph.edges(), [&](int e) { return weights_[e]; })),
        random_(seed) {
    for (int t : terminals_) is_terminal_[t] = true;
  }

  std::optional<Tree> advance(uint64_t work, Monitor& monitor) override {
    std::optional<Tree> news;
    for (uint64_t end = monitor.work() + work; monitor.work() < end; ++turns_) {
      bool afresh = !turns_ || idle_ > 200 + 4 * tree_.size();
      double noise = turns_ ? 0.5 * random_.fraction() : 0;
      Tree found = mend(afresh ? Tree{} : with_gap(), noise,
                        terminals_[random_.below(int(terminals_.size()))], monitor);
      double length = length_of(found);
      idle_ = afresh || length < length_ ? 0 : idle_ + 1;
      if (afresh || length <= length_) tree_ = std::move(found), length_ = length;
      if (length < best_) best_ = length, news = tree_;
    }
    return news;
  }

  // Joins the pieces of a forest and all terminals by shortest paths, from the piece of the root
  // on. Each edge seems longer by up to the share `noise`.
  Tree mend(const Tree& forest, double noise, int root, Monitor& monitor) {
    int n = graph_.size();
    std::vector<char> kept(ends_.size()), wanted = is_terminal_, inside(n);
    for (int e : forest) kept[e] = wanted[ends_[e].first] = wanted[ends_[e].second] = true;
    std::vector<double> distance(n, HUGE_VAL);
    std::vector<int> parent(n, -1), stack{root};
    std::priority_queue<std::pair<double, int>> queue;
    Word salt = random_.next();
    auto scan = [&](int v) {
      for (int i = 0; i < graph_.degree(v); ++i) {
        int w = graph_[v][i], e = graph_.kind(v, i);
        if (inside[w]) continue;
        if (kept[e] && inside[v]) stack.push_back(w);
        double further =
            distance[v] + weights_[e] * (1 + noise * double(scramble(salt + e) >> 11) * 0x1p-53);
        if (!kept[e] && further < distance[w])
          parent[w] = v, queue.emplace(-(distance[w] = further), w);
      }
      monitor.spend(30 + 10 * graph_.degree(v));
    };
    for (auto missing = std::ranges::count(wanted, true); missing;) {
      if (!stack.empty()) {
        int v = stack.back();
        stack.pop_back();
        if (!std::exchange(inside[v], true)) missing -= wanted[v], distance[v] = 0, scan(v);
        continue;
      }
      if (queue.empty()) break;
      auto [negated, v] = queue.top();
      queue.pop();
      if (inside[v] || -negated > distance[v]) continue;
      if (!wanted[v]) scan(v);
      for (int u = v; wanted[v] && !inside[u]; u = parent[u]) stack.push_back(u);
    }
    monitor.spend(100 + 8 * (n + ends_.size()));
    return spanning(inside);
  }

 private:
  double length_of(const Tree& tree) const {
    double sum = 0;
    for (int e : tree) sum += weights_[e];
    return sum;
  }

  // A lightest tree on these vertices, without the branches that lead to no terminal.
  Tree spanning(const std::vector<char>& inside) const {
    DisjointSets components(graph_.size());
    Tree tree;
    for (int e : by_weight_) {
      auto [a, b] = ends_[e];
      if (inside[a] && inside[b] && components.unite(a, b)) tree.push_back(e);
    }
    return pruned(std::move(tree));
  }

  Tree pruned(Tree forest) const {
    std::vector<int> degree(graph_.size()), edges(graph_.size());  // Their exclusive or.
    for (int e : forest) {
      for (int v : {ends_[e].first, ends_[e].second}) ++degree[v], edges[v] ^= e;
    }
    for (int leaf = 0; leaf < graph_.size(); ++leaf) {
      for (int v = leaf; degree[v] == 1 && !is_terminal_[v];) {
        int e = edges[v];
        degree[v] = 0, v = ends_[e].first + ends_[e].second - v, --degree[v], edges[v] ^= e;
      }
    }
    std::erase_if(forest,
                  [&](int e) { return !degree[ends_[e].first] || !degree[ends_[e].second]; });
    return forest;
  }

  // The tree without its key paths that meet a small ball.
  Tree with_gap() {
    if (tree_.empty()) return {};
    std::vector<char> in_ball(graph_.size());
    std::vector<int> ball{ends_[tree_[random_.below(int(tree_.size()))]].first};
    size_t size = size_t{1} << random_.below(8);
    in_ball[ball[0]] = true;
    for (size_t i = 0; i < ball.size(); ++i) {
      for (int w : graph_[ball[i]]) {
        if (ball.size() < size && !std::exchange(in_ball[w], true)) ball.push_back(w);
      }
    }
    Tree rest = tree_;
    std::erase_if(rest, [&](int e) { return in_ball[ends_[e].first] || in_ball[ends_[e].second]; });
    return pruned(std::move(rest));
  }

  const Graph& graph_;
  std::vector<double> weights_;
  std::vector<int> terminals_;
  std::vector<char> is_terminal_;
  std::vector<Edge> ends_;
  std::vector<int> by_weight_;
  Tree tree_;
  double length_ = HUGE_VAL, best_ = HUGE_VAL;
  size_t turns_ = 0, idle_ = 0;
  Random random_;
};

}  // namespace

Search key_paths(const Graph& numbered, std::vector<double> weights, std::vector<int> terminals,
                 uint64_t seed) {
  return std::make_unique<KeyPaths>(numbered, std::move(weights), std::move(terminals), seed);
}

std::vector<int> shortest_path_tree(const Graph& numbered, std::vector<double> weights,
                                    std::vector<int> terminals, Monitor& monitor) {
  return KeyPaths(numbered, std::move(weights), terminals, 0).mend({}, 0, terminals.at(0), monitor);
}

}  // namespace cw
