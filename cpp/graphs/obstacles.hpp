// Two things that a depth-first search tells about a connected graph.
#pragma once

#include "graphs/graph.hpp"

namespace cw {

// A vertex without which the graph falls apart, or -1.
int find_cut_vertex(const Graph& graph);

// The number of vertices on the side of vertex 0, or -1 if the graph is not bipartite.
int count_first_side(const Graph& graph);

}  // namespace cw
