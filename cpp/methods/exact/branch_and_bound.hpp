// Complete searches for a heaviest solution, which go on where they stopped and can share their
// work. The files of the same names in methods/exact/ describe them.
#pragma once

#include <memory>
#include <optional>

#include "graphs/graph.hpp"
#include "graphs/weights.hpp"
#include "runtime/monitor.hpp"

namespace cw {

class BranchAndBound {
 public:
  virtual ~BranchAndBound() = default;
  // Goes on for about so much work. Returns the heaviest solution that it finds above `known`.
  virtual std::optional<std::vector<int>> advance(Int128 known, uint64_t work,
                                                  Monitor& monitor) = 0;
  // No solution of its share weighs more. It has met the heaviest known when that share is done.
  virtual Int128 bound() const = 0;
  // For one that has not begun: a search of the same instance, whose share is empty.
  virtual std::unique_ptr<BranchAndBound> twin() const = 0;
  // For one whose share is done: takes a part of its twin's, if that can be divided.
  virtual void take_over(BranchAndBound& busy) = 0;
};

// The weights are positive. A solution lists its vertices.
std::unique_ptr<BranchAndBound> clique_search(const Graph& graph,
                                              const std::vector<Int128>& weights, Monitor& monitor);

// Each pair is an element and a set that holds it. A solution lists the sets of a cover, and each
// weighs -1.
std::unique_ptr<BranchAndBound> cover_search(int elements, int sets, std::span<const int> pairs);

// There is a weight for each kind of edge. A solution has the side of each vertex. The nodes that
// wait may take about so many bytes.
std::unique_ptr<BranchAndBound> cut_search(const Graph& graph, const std::vector<Int128>& weights,
                                           size_t memory, uint64_t seed);

}  // namespace cw
