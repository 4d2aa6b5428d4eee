// The semidefinite relaxation of the least *energy*: the sum of weight * x[i] * x[j] over all
// pairs, where each x is 1 or -1. methods/exact/cut_search.py describes it.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "graphs/weights.hpp"
#include "runtime/monitor.hpp"
#include "runtime/random.hpp"

namespace cw {

class Semidefinite {
 public:
  // No weight, and no sum of those at one vertex, exceeds 2^kBits in size.
  static constexpr int kBits = 56, kRank = 24;

  // The factors add up to an odd number. So the sum of factor * x is not 0, and its square is 1 or
  // more.
  struct Cut {
    static constexpr int kLargest = 5;
    std::array<uint16_t, kLargest> vertices;
    std::array<int8_t, kLargest> factors;
    int8_t size = 0;
    float multiplier = 0;

    // Of the sum of factor * factor * x * x over its pairs.
    int least() const;
    void add(int vertex, int factor);
  };
  // What a search keeps of a node: a unit vector for each vertex, and the cuts.
  struct State {
    std::vector<float> vectors;
    std::vector<Cut> cuts;

    // Vertex `gone` follows `leader`, times the sign, and the last vertex takes its number.
    State merged(int leader, int gone, int sign) const;
  };

  // The weights are a symmetric matrix with a zero diagonal. The state may be empty.
  Semidefinite(int n, std::vector<int64_t> weights, State state, Random& random);

  // Adds cuts, and takes some steps. Returns an estimate of the bound.
  double improve(Random& random, Monitor& monitor);
  // A proved bound on the energy, if there is one of about this much.
  std::optional<Int128> certified(double wanted, Monitor& monitor) const;
  // The sides of a random hyperplane, from which no single move lowers the energy.
  std::vector<int> rounded(Random& random, Monitor& monitor) const;
  // Two vertices whose vectors are far from agreeing or being opposite.
  std::pair<int, int> doubtful_pair() const;
  const State& state() const { return state_; }

 private:
  void separate(Random& random, Monitor& monitor);
  void list_pairs();
  void price();
  void sweep(float overshoot);
  void multiply();

  int n_, stride_;
  std::vector<int64_t> weights_;
  double unit_ = 1;  // Of the floating-point weights, in which a typical vertex is pulled with 1.
  State state_;
  // The weights, those less what the cuts give them, and the products of the vectors.
  std::vector<float> rough_, priced_, products_, pulls_, across_;
  // The pairs of each cut follow each other, as places in those matrices.
  std::vector<int> starts_, places_;
  std::vector<float> factors_;
};

}  // namespace cw
