// One step as a list of gates, which can be run forwards and backwards in any semiring.
// Backwards, it turns the outside of its result into that of an operand (tables/table.hpp).
#pragma once

#include <span>

#include "tables/circuit_builder.hpp"
#include "tables/table.hpp"

namespace cw {

struct Circuit {
  int vertex;
  size_t lefts, rights, gate_count, size;  // `size` is the number of outputs.
  Buffer gate_list, output_list;
  std::vector<Weight> weights;

  Node first_right() const { return Node(1 + lefts); }
  Node first_gate() const { return Node(1 + lefts + rights); }
  size_t nodes() const { return first_gate() + gate_count; }
  const Gate& gate(Node node) const { return gate_list.data<Gate>()[node - first_gate()]; }
  // The node of each entry of the result.
  std::span<const Node> outputs() const { return {output_list.data<Node>(), size}; }
};

// The entries of the result.
Buffer run_forwards(const Run& run, const Circuit& circuit, const std::byte* left,
                    const std::byte* right, ColorSet colors = kAnyColor);
// The outside of one operand. A union also needs the entries of the `other` one.
Buffer run_backwards(const Run& run, const Circuit& circuit, const std::byte* outside,
                     bool to_right, const std::byte* other, ColorSet colors = kAnyColor);
// Multiplies a node out into its terms, each of which carries on the `way`. No gate may subtract.
void for_each_way(const Circuit& circuit, Node node, Way way, const VisitWay& visit);

}  // namespace cw
