// Cuts for tours. methods/tours/relaxation.py explains them.
#pragma once

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"
#include "runtime/random.hpp"

namespace cw {

using VertexList = std::vector<int>;

// The edges that a point of the relaxation uses, each with its share.
struct Support {
  struct Link {
    int u, v;
    double x;
  };
  int vertices = 0;
  std::vector<Link> links;
};

// The links between the groups that `group` gives, with those between the same two added up.
template <class Group>
std::vector<Support::Link> contracted(std::vector<Support::Link> links, Group group) {
  for (auto& link : links) {
    int u = group(link.u), v = group(link.v);
    link.u = std::min(u, v), link.v = std::max(u, v);
  }
  auto ends = [](const Support::Link& link) { return Edge(link.u, link.v); };
  std::ranges::stable_sort(links, {}, ends);
  std::vector<Support::Link> sums;
  for (auto link : links) {
    if (!sums.empty() && ends(sums.back()) == ends(link)) {
      sums.back().x += link.x;
    } else if (link.u != link.v) {
      sums.push_back(link);
    }
  }
  return sums;
}

// A domino is two sets that are not empty, do not meet, and leave a vertex out. Their number is
// odd. Without any, the handle is not empty and leaves a vertex out, and the cut is that of a
// subtour.
struct DominoCut {
  VertexList handle;
  std::vector<std::pair<VertexList, VertexList>> dominoes;
};
constexpr size_t kMostDominoes = 63;

// Sets whose edges to the rest have less than 2 in all. If there is any such set, it finds one.
std::vector<VertexList> subtours(const Support& support, Random& random, Monitor& monitor);

// Domino-parity cuts that are likely to be broken, if the support is connected. Its dominoes are
// put together from single vertices and the `seeds`.
std::vector<DominoCut> domino_cuts(const Support& support, const std::vector<VertexList>& seeds,
                                   Random& random, Monitor& monitor);

}  // namespace cw
