#include "tables/programs/colors/rule.hpp"

#include <algorithm>
#include <stdexcept>

namespace cw {
namespace {

constexpr size_t kLargestLattice = 64;

// Empty if they are all subsets of the bits, or too many to be worth a list.
std::vector<Word> unions_of(const std::vector<Word>& sets, int bits) {
  std::vector<Word> unions{0};
  for (Word set : sets) {
    for (size_t i = 0; i < unions.size(); ++i) {
      if (!std::ranges::count(unions, unions[i] | set)) unions.push_back(unions[i] | set);
    }
    if (unions.size() > kLargestLattice) return {};
  }
  if (unions.size() == Word{1} << bits) return {};
  std::ranges::sort(unions);
  return unions;
}

}  // namespace

Rule::Rule(int colors, const Pairs& forbidden, const Pairs& needs, bool guess)
    : colors(colors),
      allowed(size_t(colors) * colors, true),
      served(allowed.size()),
      supplies(colors),
      needy(colors),
      has_needs(!needs.empty()),
      guess(guess),
      signal(colors, -1) {
  auto is_bad = [&](std::pair<int, int> pair) {
    return std::min(pair.first, pair.second) < 0 || std::max(pair.first, pair.second) >= colors;
  };
  if (colors < 1 || std::ranges::any_of(forbidden, is_bad) || std::ranges::any_of(needs, is_bad)) {
    throw std::invalid_argument("no such colour");
  }
  for (auto [c, d] : needs) served[size_t(c) * colors + d] = needy[c] = supplies[d] = true;
  for (int c = 0; c < colors; ++c) {
    for (int d = 0; d < colors && needy[c]; ++d) mixed |= supplies[d] && !serves(d, c);
  }
  for (auto [c, d] : forbidden) {
    allowed[size_t(c) * colors + d] = allowed[size_t(d) * colors + c] = false;
    for (int color : {c, d}) {
      if (signal[color] < 0) signal[color] = signals++;
    }
  }
  group_bits = std::max(1, signals + has_needs);
  if (group_bits < 64) {
    bans.resize(colors);
    for (auto [c, d] : forbidden) bans[c] |= Word{1} << signal[d], bans[d] |= Word{1} << signal[c];
    if (signals == colors) dead = (Word{1} << signals) - 1;
    lattice = unions_of(bans, signals);
    if (dead) std::erase(lattice, dead);
  }

  color_bits = std::max<int>(1, std::bit_width(unsigned(colors - 1)));
  terminal_bits = color_bits + has_needs;
  met = Word{1} << color_bits;
  color_mask = met - 1;
  state_of.resize(2 * met);
  for (int c = 0; c < colors; ++c) {
    states.push_back(c);
    if (needy[c]) states.push_back(c | met);
  }
  for (size_t s = 0; s < states.size(); ++s) state_of[states[s]] = static_cast<int>(s);
}

// Suppose that a bans d, and b bans all that d does. Some colour c of a conflicts with d, so b bans
// c, so c conflicts with a colour of b. Conversely, any conflicting colour of b is such a d.
bool Rule::allows_groups(Word a, Word b) const {
  for (int d = 0; d < colors; ++d) {
    if (signal[d] >= 0 && (a >> signal[d] & 1) && !(bans[d] & ~b)) return false;
  }
  return true;
}

}  // namespace cw
