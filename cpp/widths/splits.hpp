// A quick proof that a small graph needs more than k labels.
#pragma once

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// False if the clique-width exceeds k; true proves nothing. Takes 2^n bytes twice, and n < 31.
bool may_have_clique_width(const Graph& graph, int k, Monitor& monitor);
// The same for the multi-clique-width, from the bicliques that the edges across each cut need.
bool may_have_multi_width(const Graph& graph, int k, Monitor& monitor);

}  // namespace cw
