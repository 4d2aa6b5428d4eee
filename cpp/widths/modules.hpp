// Modules: sets of vertices that every other vertex sees alike, so that one label serves them all.
#pragma once

#include <vector>

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// A tree of modules. Its nodes are the vertices 0..n-1, then modules[0] as node n, and so on, with
// parts before the whole. The last node is the graph.
struct Modules {
  struct Module {
    std::vector<int> parts;
    // Where its parts stand in the skeleton, side by side; negative for a pair of twins.
    int first = -1;
    bool adjacent_twins = false;
  };

  int vertices = 0;
  std::vector<Module> modules;
  // The disjoint union of the quotient graphs, pairs of twins aside: all that is left to order.
  Graph skeleton;
};

// Contracts twins until none are left, then splits the rest into maximal modules, recursively.
Modules find_modules(const Graph& graph, Monitor& monitor);

// The tree with one module, whose skeleton is the graph itself.
Modules single_module(const Graph& graph);

// For each vertex of the skeleton, how many vertices of the graph it stands for.
std::vector<int> skeleton_sizes(const Modules& tree);

// Adds a module for each contracted pair. Returns for each vertex the node that it now stands for,
// or -1 if it is gone.
std::vector<int> contract_twins(const Graph& graph, Modules& tree, Monitor& monitor);

}  // namespace cw
