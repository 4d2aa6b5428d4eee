// Counts the simple paths between two vertices by their length, one length after another.
// methods/exact/path_counter.py explains the states.
#pragma once

#include <memory>

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"
#include "tables/key_set.hpp"

namespace cw {

class PathCounter {
 public:
  // Vertices of one class must be twins, and the two ends have classes of their own. No count may
  // have more than so many `digits` of 32 bits.
  PathCounter(const Graph& graph, std::vector<int> classes, int start, int end, int longest,
              int digits, size_t memory);

  // Goes on for about so much work. True once it is done. Throws std::bad_alloc beyond the memory.
  bool advance(uint64_t work, Monitor& monitor);
  // For each length, the digits of its count, the lowest first.
  const std::vector<std::vector<uint32_t>>& counts() const { return counts_; }

 private:
  // A key is the set of the vertices that are left, and then the class of the last one.
  struct Layer {
    Layer(Budget& budget, int words) : keys(budget, words + 1, 4), counts(budget) {}

    KeySet keys;
    Buffer counts;
  };

  void extend(size_t state, Monitor& monitor);
  // Keeps the vertices of `key_` that a path from v to the end can have within so many edges.
  // False if there is no such path.
  bool narrow(int v, int edges, Monitor& monitor);
  // Row d of the result has those within d steps. Returns the last d.
  int spread(int from, int most, int barrier, BitRows& within, Monitor& monitor);
  void add(uint32_t* sum, const uint32_t* count, uint32_t times) const;

  int words_, end_, longest_, digits_, length_ = 0;
  BitRows around_, members_, near_, far_;
  std::vector<int> classes_;  // The first vertex of each.
  Budget budget_;
  std::unique_ptr<Layer> now_, next_;
  size_t done_ = 0;
  std::vector<Word> key_, choices_;
  std::vector<std::vector<uint32_t>> counts_;
};

}  // namespace cw
