// Numbers that steer a solution down a circuit. Each holds a cost, and stands for the solutions of
// that cost: a cheaper term of a sum hides the other.
#pragma once

#include <algorithm>

#include "runtime/random.hpp"
#include "tables/semirings/semiring.hpp"

namespace cw {

enum class Turn { kToTerm, kToSum, kLost };

// A count that stops at 2^62. It tells where the solution with any smaller index lies.
struct Rank {
  static constexpr Word kMost = Word{1} << 62;

  static Rank one(Cost cost) { return {cost, 1}; }
  Rank times(Rank other) const {
    return {cost + other.cost, Word(std::min<Cost>(Cost{amount} * other.amount, kMost))};
  }
  Rank plus(Rank term) const { return {cost, std::min(amount + term.amount, kMost)}; }
  Turn turn(Rank, Rank term, Word& index, Random&) const {
    if (index < term.amount) return Turn::kToTerm;
    index -= term.amount;
    return Turn::kToSum;
  }
  // Leaves the index within this factor of a product, and returns that within the other.
  Word split(Word& index) const { return std::exchange(index, index % amount) / amount; }

  Cost cost = 0;
  Word amount = 0;
};

// An upper bound amount * 2^exponent on a count, with 32 bits.
//
// A walk takes each term of a sum with probability exactly term / bound, and is lost with what the
// rounding has added. So every solution is reached with probability 1 / (the bound on all), and the
// walks that are not lost are exactly uniform. A rounding loses one walk in 2^30.
struct Odds {
  static Odds one(Cost cost) { return {cost, Word{1} << 31, -31}; }
  // It is exact, and has up to 64 bits.
  Odds times(Odds other) const {
    return {cost + other.cost, amount * other.amount, exponent + other.exponent};
  }
  Odds plus(Odds term) const {
    int64_t unit = (amount ? std::max(top(), term.top()) : term.top()) - 32;
    while ((units(unit) + term.units(unit)) >> 32) ++unit;
    return {cost, units(unit) + term.units(unit), unit};
  }
  Turn turn(Odds sum, Odds term, Word&, Random& random) const {
    Word draw;
    do draw = random.next() >> 32;
    while (draw >= amount);
    for (auto [part, turn] : {std::pair{term, Turn::kToTerm}, {sum, Turn::kToSum}}) {
      Word share = part.units(exponent);
      if (draw + 1 < share) return turn;
      if (draw < share) return part.fills_last_unit(exponent, random) ? turn : Turn::kLost;
      draw -= share;
    }
    return Turn::kLost;
  }
  Word split(Word&) const { return 0; }

  int64_t top() const { return exponent + int64_t(std::bit_width(amount)); }
  // Rounded up, in units of 2^unit.
  Word units(int64_t unit) const {
    if (!amount) return 0;
    return unit - exponent >= 64 ? 1 : ((amount - 1) >> (unit - exponent)) + 1;
  }
  // True with the share of its last unit that it fills.
  bool fills_last_unit(int64_t unit, Random& random) const {
    int64_t bits = unit - exponent;
    for (; bits > 64; --bits) {
      if (random.next() >> 63) return false;
    }
    Word mask = bits == 64 ? ~Word{0} : (Word{1} << bits) - 1;
    return (random.next() & mask) <= ((amount - 1) & mask);
  }

  Cost cost = 0;
  Word amount = 0;
  int64_t exponent = 0;
};

}  // namespace cw
