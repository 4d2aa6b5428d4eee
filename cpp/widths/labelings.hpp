// Whether a tiny graph has a glue- or clique-expression with k labels.
// widths/labelings.py explains the search.
#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"

namespace cw {

class Labelings {
 public:
  using Set = uint32_t;
  using Classes = std::vector<Set>;  // Disjoint sets of vertices.

  // For up to 15 vertices. Without `glue`, no vertex is on both sides of a union.
  Labelings(const Graph& graph, int k, bool glue);

  // The classes at the last union of an expression that ends with these, if there is one.
  std::optional<Classes> before_relabels(const Classes& classes, Monitor& monitor);
  // The sets of vertices that such a union takes from subexpressions with edges.
  std::vector<Set> pieces(const Classes& classes) const;

 private:
  // Gives each vertex of `rest` a class, among those that split the `coarse` ones.
  bool refine(const Classes& coarse, size_t at, Set rest, size_t first, Classes& fine,
              Monitor& monitor);
  bool works(const Classes& fine, Monitor& monitor);
  size_t find_pieces(const Classes& classes, Set* found) const;

  std::vector<Set> around_;
  std::vector<uint16_t> common_;  // For each set, the vertices that are adjacent to all of it.
  size_t k_;
  bool glue_;
  std::unordered_map<uint64_t, bool> known_;
};

}  // namespace cw
