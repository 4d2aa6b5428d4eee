// Branch-and-bound for a heaviest clique. methods/exact/clique_search.py describes it.
#pragma once

#include <optional>

#include "graphs/graph.hpp"
#include "graphs/weights.hpp"
#include "runtime/bits.hpp"
#include "runtime/monitor.hpp"

namespace cw {

class CliqueSearch {
 public:
  // The weights are positive.
  // Searches that share the work each take every stride-th first vertex, from `first` on.
  CliqueSearch(const Graph& graph, const std::vector<Int128>& weights, int first, int stride,
               Monitor& monitor);

  // Goes on for about so much work. Returns the heaviest clique that it finds above `known`.
  std::optional<std::vector<int>> advance(Int128 known, uint64_t work, Monitor& monitor);
  // No clique of its share weighs more. It has met the heaviest known when the search is over.
  Int128 bound() const { return std::max(best_, suffix_bounds_[std::min(root_, graph_.size())]); }

 private:
  // A node of the search tree. Its branches are taken from the last, and each has a bound on the
  // cliques among the candidates that are left by then.
  struct Node {
    std::vector<Word> candidates;
    std::vector<std::pair<int, Int128>> branches;
    Int128 weight = 0;
    int vertex = 0;
  };

  void enter_root();
  void branch();
  void list_branches(Node& node);
  void absorb(int classes);
  bool conflicts(int v, int classes);

  Order order_;
  Graph graph_;  // In degeneracy order.
  std::vector<Int128> weights_, suffix_bounds_;
  bool equal_weights_;
  Int128 best_ = 0;
  std::optional<std::vector<int>> found_;
  int root_, stride_, depth_ = -1, words_ = 0;
  uint64_t work_ = 0;

  // The later neighbours of the root, which are numbered anew.
  std::vector<int> members_, place_;
  BitRows adjacent_;
  std::vector<Node> path_;
  // Scratch space for one node.
  BitRows classes_;
  std::vector<Word> uncolored_, open_, reach_;
  std::vector<Int128> left_;
  std::vector<char> used_;
  std::vector<Edge> trail_;
};

}  // namespace cw
