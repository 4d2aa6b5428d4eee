// Among partitions of the same chosen terminals, finds those that the others make needless.
//
// A state is as good as another if it costs no more, connects all that the other does, and has no
// other terminals waiting. Beyond that, give each partition a vector over GF(2), with a 1 for each
// cut that splits none of its blocks. If a vector is a sum of cheaper ones, then whatever connects
// it connects one of those as well (Bodlaender, Cygan, Kratsch and Nederlof 2015).
#pragma once

#include "tables/programs/blocks.hpp"
#include "tables/sparse/echelon.hpp"

namespace cw {

class Representatives {
 public:
  explicit Representatives(Monitor& monitor) : monitor_(monitor) {}

  void offer(uint32_t place, Cost cost, const Blocks& blocks);
  // Marks the needless ones among the states offered, and forgets them all.
  void mark_others(Marks& needless);

 private:
  __extension__ using Pairs = unsigned __int128;
  struct State {
    Cost cost;
    Pairs pairs;  // Bit j(j-1)/2 + i says that the i-th and j-th chosen terminal are connected.
    Word waiting;
    uint32_t place;
    int flaws;  // Its blocks and waiting terminals.
  };

  void mark_by_rank(std::span<const State> states, Marks& needless);

  Monitor& monitor_;
  int chosen_ = 0;
  std::vector<State> states_;
  Echelon vectors_;
};

}  // namespace cw
