// Reads a dict of each vertex's neighbours, as NetworkX keeps it.
#pragma once

#include <nanobind/nanobind.h>

namespace cw {

// Calls `visit(v, w)` for each edge with v < w, in the order of v. Vertices are numbered in the
// order of the dict. Returns false, and stops, at a loop.
template <class Visit>
bool for_each_edge(nanobind::dict adjacency, Visit visit) {
  nanobind::dict number;
  for (int v = 0; auto [name, _] : adjacency) number[name] = v++;
  for (int v = 0; auto [_, neighbors] : adjacency) {
    for (nanobind::handle neighbor : neighbors) {
      int w = nanobind::cast<int>(number[neighbor]);
      if (w == v) return false;
      if (w > v) visit(v, w);
    }
    ++v;
  }
  return true;
}

}  // namespace cw
