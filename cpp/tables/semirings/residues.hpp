// Counts, as residues modulo several primes at once.
#pragma once

#include <vector>

#include "tables/semirings/lanes.hpp"
#include "tables/semirings/min_plus.hpp"
#include "tables/semirings/semiring.hpp"

namespace cw {

// A semiring whose result is a count.
class Counts : public Semiring {
 public:
  bool is_plain() const override { return bytes() <= 256; }
  virtual std::vector<Residue> residues(const std::byte* entry) const = 0;
};

// Colour c of vertex v weighs weights[(firsts[v] + c) * primes.size() + lane] in each lane. Without
// `firsts`, each firsts[v] is 0.
std::unique_ptr<Counts> make_residues(std::vector<Residue> primes, std::vector<Residue> weights,
                                      std::vector<size_t> firsts);

// The least cost, and in how many ways it is reached. No colouring may cost 2^127 - 1 or more.
std::unique_ptr<Counts> make_counting_min_plus(std::vector<Residue> primes, Objective objective);
// The same without primes: its one "residue" is the number, or 2^32 - 1 if that is no lower. No
// colouring may cost 2^29 or more.
std::unique_ptr<Counts> make_small_counts(Objective objective);

}  // namespace cw
