// The cuts that have been found for tours, as sets of vertices, so that any edge can be priced.
#pragma once

#include <unordered_map>

#include "graphs/weights.hpp"
#include "methods/tours/dominoes.hpp"
#include "model/constraints/cuts.hpp"

namespace cw {

// Edges are given by their ends, which follow each other in one list. Cuts have numbers from 0 on.
class CutPool {
 public:
  explicit CutPool(int vertices) : n_(vertices), members_(vertices) {}

  // The cuts, old or new, that x breaks most. The `tight` ones lend their sets to new dominoes.
  std::vector<int> broken(std::span<const int> ends, std::span<const double> x,
                          std::span<const int> tight, size_t most, Monitor& monitor);

  // The rows of these cuts, whose columns are the places of the edges in the list.
  Inequalities rows(std::span<const int> cuts, std::span<const int> ends, Monitor& monitor);

  // Takes from the cost of each edge what the multipliers of the degrees and of the cuts give it.
  // Returns what they give the right-hand sides.
  Int128 reduce(std::vector<Int128>& costs, std::span<const int> ends,
                const std::vector<Int128>& of_degrees, std::span<const int> cuts,
                const std::vector<Int128>& of_cuts, Monitor& monitor);

 private:
  struct Member {
    int vertex = 0;
    bool in_handle = false;
    // The row has so many times the vertex's degree taken off, which makes it sparser.
    unsigned char rebate = 0;
    Word a = 0, b = 0;  // The dominoes in whose first and second sets it is.
  };
  struct Cut {
    std::vector<Member> members;
    int least;
    int idle = 0;  // The looks at it since it was last broken.
  };
  class Incidence;

  static int factor(const Member& u, const Member& v);
  int add(DominoCut cut);
  // Calls visit(edge, factor, what its ends would have with outsiders) for the edges at members.
  template <class Visit>
  void for_each_edge(const Cut& cut, const Incidence& edges, Monitor& monitor, Visit visit);

  int n_;
  std::vector<Cut> cuts_;
  std::vector<int> recent_;
  std::unordered_map<Word, int> number_of_;
  std::vector<Member> members_;  // One cut by vertices, where `vertex` is 1 for a member.
  Random random_{0};
};

}  // namespace cw
