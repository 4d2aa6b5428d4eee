// What a set of vertices does to a common neighbour, as far as any vertex can tell.
//
// That is, for each view of the neighbour, whether it is forbidden and what its counters gain, and
// for each subgraph how many of the vertices are present. The offers of disjoint sets add up, so
// they form a monoid, in which the empty set has offer 0.
#pragma once

#include <optional>

#include "model/network/network.hpp"

namespace cw {

struct Offers {
  // Of the edges that the network does not list, among its first nodes. None if they are many.
  static std::optional<Offers> of(const Network& network, int vertices, Monitor& monitor);

  int size() const { return static_cast<int>(fewest.size()); }
  int sum(int a, int b) const { return sums[a * size() + b]; }
  // Whether the view is forbidden, and then the gains.
  const Sum* effect(int offer, int view) const { return effects[offer].data() + view * width; }

  // It stops at 2 if cycles matter, and else at 1.
  int present(int offer, int subgraph) const { return int(effects[offer].rbegin()[subgraph]); }

  // The first offer that is the same as `other` to vertices that make the offer `own`. They do not
  // mind the links of a subgraph in which none of them is.
  int as_seen(int own, int other) const { return seen[own * size() + other]; }

  int width = 0;
  std::vector<std::vector<Sum>> effects;
  std::vector<int> sums, seen;
  std::vector<int> of_stance;  // That of one vertex.
  std::vector<int> fewest;     // How many vertices each takes.
};

}  // namespace cw
