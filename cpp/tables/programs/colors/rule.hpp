// A problem as tables see it: colours, forbidden pairs, and colours that need a neighbour.
// tables/programs/colors/states.py explains the states that follow from it.
#pragma once

#include <utility>
#include <vector>

#include "runtime/bits.hpp"

namespace cw {

struct Rule {
  // A vertex of a needy colour must have a neighbour of a colour that is paired with it in `needs`.
  using Pairs = std::vector<std::pair<int, int>>;
  Rule(int colors, const Pairs& forbidden, const Pairs& needs, bool guess);

  bool allows(int c, int d) const { return allowed[size_t(c) * colors + d]; }
  bool serves(int supplier, int c) const { return served[size_t(c) * colors + supplier]; }
  // May all of one group be joined to all of another, given the colours that each bans?
  bool allows_groups(Word a, Word b) const;
  // The field of a group that holds one vertex, of colour c.
  Word group_of(int c) const { return bans[c] | Word{supplies[c]} << signals; }

  int colors;
  std::vector<char> allowed, served;
  std::vector<bool> supplies, needy;
  bool has_needs, guess;
  // Do needy colours differ in their suppliers? Only dense steps can take that.
  bool mixed = false;

  // A group's field has a bit for each colour that can be banned, then one for "has a supplier".
  int signals = 0, group_bits;
  std::vector<int> signal;  // The bit of each colour, or -1.
  std::vector<Word> bans;   // The bits that each colour sets. Empty if they do not fit a word.
  Word dead = 0;            // The bans that leave no colour, if that can happen.
  // If some sets of bans cannot occur: those that can and are not dead, the smallest first.
  std::vector<Word> lattice;

  // A terminal's field is its colour, then a bit for "its need is met".
  int color_bits, terminal_bits;
  Word color_mask, met;
  std::vector<Word> states;   // The fields that occur, in the order of a dense axis.
  std::vector<int> state_of;  // The inverse of that.
};

}  // namespace cw
