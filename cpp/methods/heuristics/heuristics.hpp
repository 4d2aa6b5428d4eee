// Quick ways to a good solution. Each has a file of its own.
#pragma once

#include <memory>
#include <optional>

#include "graphs/graph.hpp"
#include "model/constraints/districts.hpp"
#include "model/network/network.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// From greedy starts, for about so much work. It need not be a largest one.
std::vector<int> large_clique(const Graph& graph, uint64_t work, Monitor& monitor);

// Gives each vertex of the order in turn the least colour that no neighbour has. -1 is no colour.
std::vector<int> color_greedily(const Graph& graph, std::vector<int> coloring, const Order& order);

// A search that goes on where it stopped. The graph that it was given must outlive it.
class LocalSearch {
 public:
  virtual ~LocalSearch() = default;
  // Searches for about so much work. Returns the best solution, if that has become better.
  virtual std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) = 0;
};
using Search = std::unique_ptr<LocalSearch>;

// Clause i has literals[starts[i]..starts[i + 1]), and literal ±(v + 1) is about variable v. A
// variable that is true adds its cost. A solution has the value of each variable.
Search clause_weighting(std::span<const int> starts, std::span<const int> literals,
                        std::vector<double> costs, uint64_t seed);
// Colour c of node v costs prices[firsts[v] + c]. A solution has the stance of each node.
Search rule_weighting(const Network& network, Stances allowed, std::vector<size_t> firsts,
                      std::vector<double> prices, uint64_t seed);
// The kind of each edge is its number. A solution says of each edge whether it is in the edge
// dominating set.
Search edge_weighting(const Graph& numbered, uint64_t seed);
// A solution lists the vertices of an independent set. The graph must have a vertex.
Search vertex_penalties(const Graph& graph, uint64_t seed);
// Its one solution has colours from 0 to `colors` - 1. The start may have others.
Search tabu_coloring(const Graph& graph, int colors, std::vector<int> start, uint64_t seed);
// There is a weight for each kind of edge. A solution has the side of each vertex.
Search cut_annealing(const Graph& graph, std::vector<double> weights, uint64_t seed);
// Its one solution is a Hamiltonian cycle. No vertex may lack a neighbour.
Search rotations(const Graph& graph, uint64_t seed);
// A connected dominating set, or vertex cover, that is a subset of the solution `largest` and holds
// the `included` vertices. The graph must have an edge.
Search connected_swaps(const Graph& graph, bool dominating, std::vector<double> costs,
                       std::vector<int> largest, std::vector<int> included, uint64_t seed);

// Some edges are there `twice`. A vertex that costs nothing is always removed, and one of infinite
// cost never. A solution says of each vertex whether it is removed.
Search forest_annealing(const Graph& graph, const std::vector<Edge>& twice,
                        std::vector<double> costs, uint64_t seed);

// A solution has the part of each vertex.
Search district_annealing(const Districts& districts, uint64_t seed);

// In the rest, the kind of each edge is its number, and there is a weight for each.
// A solution lists the edges of a tree that holds the terminals, which must be connected.
Search key_paths(const Graph& numbered, std::vector<double> weights, std::vector<int> terminals,
                 uint64_t seed);
// One such tree, grown by shortest paths from the first terminal.
std::vector<int> shortest_path_tree(const Graph& numbered, std::vector<double> weights,
                                    std::vector<int> terminals, Monitor& monitor);

}  // namespace cw
