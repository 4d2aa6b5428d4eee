// Makes a network from nodes and wires. All wires between two nodes become one edge.
#pragma once

#include <map>

#include "model/network/network.hpp"

namespace cw {

// Adds `values[view of the target][view of the source]` to a counter of its target.
struct Wire {
  int counter;                                  // If it is kBarred, the value must be 0 instead.
  std::vector<int> target_views, source_views;  // For each stance.
  size_t columns;
  std::vector<Sum> values;  // Such a matrix for each row.
  size_t cells;             // Of one matrix.
};

class NetworkBuilder {
 public:
  explicit NetworkBuilder(int nodes) { network_.kind_of.resize(nodes); }

  // Node `nodes[i]` is of the kind `kinds[rows[i]]`.
  void add_nodes(std::span<const int> nodes, std::span<const int> rows, std::vector<NodeKind> kinds,
                 Monitor& monitor);
  void add_wires(Wire wire, std::span<const int> targets, std::span<const int> sources,
                 std::span<const int> rows);
  // One in each direction of every edge of a graph that is not listed. Node 0 is a vertex of it.
  void add_unlisted(Wire wire);
  // Edges between these pairs of nodes, even if they have no wire.
  void add_ties(std::span<const int> ends);
  // These tie the ends of the links, and those of the edges that matter to the inner network.
  void add_subgraph(Subgraph subgraph, std::span<const int> ends);
  void add_quantifier(Quantifier quantifier, std::span<const int> ends);
  // Throws std::bad_alloc if the edges would take more bytes.
  Network finish(size_t memory, Monitor& monitor);

 private:
  // A wire at the lower of its two nodes.
  struct Strand {
    auto operator<=>(const Strand&) const = default;

    int wire, row;
    bool inward;
  };
  struct Tie {
    int low, high;
    Word links;
  };
  struct Laid {
    int low, high;
    Strand strand;
  };

  void tie(std::span<const int> ends, Word links, bool matters);
  // The number of the side that the lower node has.
  int side_of(const std::vector<Strand>& strands, int low, int high, Monitor& monitor);
  std::pair<Side, Side> merged(const std::vector<Strand>& strands, int low, int high);

  Network network_;
  std::vector<Wire> wires_;
  std::vector<Laid> laid_;
  std::vector<Tie> ties_;
  std::vector<Strand> unlisted_;
  std::map<std::vector<Sum>, int> kinds_;
  std::map<std::pair<Side, Side>, int> sides_;
  size_t room_ = 0;
};

}  // namespace cw
