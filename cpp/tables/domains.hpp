// What is asked of single vertices, beyond the rules of the problem.
#pragma once

#include <cstddef>
#include <vector>

namespace cw {

// Vertices of one kind are alike. Without kinds, nothing is asked.
struct Domains {
  int colors = 0;
  std::vector<int> kinds;
  std::vector<bool> barred;   // For each kind and colour.
  std::vector<bool> excused;  // For each kind: does it need no neighbour, whatever its colour?

  // A negative vertex is none, and has any colour.
  bool bars(int vertex, int color) const {
    return !kinds.empty() && vertex >= 0 && barred[size_t(kinds[vertex]) * colors + color];
  }
  bool excuses(int vertex) const { return !kinds.empty() && vertex >= 0 && excused[kinds[vertex]]; }
};

}  // namespace cw
