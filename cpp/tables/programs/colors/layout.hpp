// Where the parts of a state stand in a key: a field per group, a field per terminal, then marks.
//
// Only problems with needs have marks. There is one for each type, "a vertex of this type still
// waits for a supplier", or else one for each group, "this group will be joined to a supplier".
#pragma once

#include <cstdint>
#include <vector>

#include "tables/programs/colors/context.hpp"

namespace cw {

class Layout {
 public:
  Layout(const Context& context, int step);

  int words() const { return std::max(1, words_for(end_)); }
  int groups() const { return groups_; }
  int marks() const { return marks_; }
  size_t group(int g) const { return g / per_word_ * 64 + g % per_word_ * rule_.group_bits; }
  // The i-th of the step's sorted terminals.
  size_t terminal(int i) const { return terminals_[i]; }
  size_t mark(int i) const { return first_mark_ + i; }
  // Makes room for one more terminal, after all else.
  size_t add_terminal();

  // Has some group banned every colour? It will be joined to a vertex, so the state is lost.
  bool is_dead(const Word* key) const {
    if (!rule_.dead) return false;
    for (int i = 0, left = groups_; left > 0; ++i) {
      Word rest = key[i];
      for (int j = 0; j < per_word_ && left > 0; ++j, --left, rest >>= rule_.group_bits) {
        if ((rest & rule_.dead) == rule_.dead) return true;
      }
    }
    return false;
  }

  // A state is as good as another if it has all its helpful bits, none but its harmful bits, and
  // is the same elsewhere.
  Key helpful() const;
  Key harmful() const;

 private:
  const Rule& rule_;
  int groups_, per_word_, marks_ = 0;
  bool guesses_;
  std::vector<uint32_t> terminals_;
  size_t first_mark_, end_ = 0;
};

}  // namespace cw
