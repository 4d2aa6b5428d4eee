// Exhaustive search on a small graph, which is over sooner than a plan could be made.
#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

#include "methods/small/small_graph.hpp"

namespace cw {

// A number for each vertex: its colour, its partner, or the vertex at its place in a route.
using Labels = std::array<uint8_t, SmallGraph::kMostVertices>;

using Value = int64_t;

struct SmallSolution {
  Value value;
  Labels labels;
};

enum class Sense { kMinimize, kMaximize, kAny };

// Takes the solutions that a search finds, and tells it which branches it may leave out.
class Collector {
 public:
  enum Wanted { kOneBest, kNumbers, kAll };

  Collector(Wanted wanted, Sense sense) : wanted_(wanted), sense_(sense) {}

  // Call it at each node, with a value that no solution below can beat.
  bool enters(Value hope) {
    if (++steps_ > kMostSteps) return false;
    if (wanted_ != kOneBest || !best) return true;
    return sense_ == Sense::kMinimize ? hope < best->value
                                      : sense_ == Sense::kMaximize && hope > best->value;
  }
  void offer(Value value, const Labels& labels) {
    if (!enters(value)) return;
    if (wanted_ == kOneBest) best = {value, labels};
    if (wanted_ == kAll) all.push_back({value, labels});
    if (wanted_ != kNumbers) return;
    if (value >= std::ssize(numbers)) numbers.resize(value + 1);
    ++numbers[value];
  }
  bool gave_up() const { return steps_ > kMostSteps; }

  std::optional<SmallSolution> best;
  std::vector<int> numbers;  // Of the solutions of each value.
  std::vector<SmallSolution> all;

 private:
  // These take about as long as the quickest run of tables, and are lost if they do not suffice.
  static constexpr int kMostSteps = 60'000;

  Wanted wanted_;
  Sense sense_;
  int steps_ = 0;
};

class SmallProblem {
 public:
  explicit SmallProblem(Sense sense) : sense(sense) {}
  virtual ~SmallProblem() = default;

  // Offers each solution once, unless the collector keeps it out of a branch.
  virtual void search(const SmallGraph& graph, Collector& found) const = 0;
  // The value by the definition, which shares nothing with the search. None if it is no solution.
  virtual std::optional<Value> value_of(const SmallGraph& graph, const Labels& labels) const = 0;
  // A plain reason why there is no solution, for a person. Empty if it knows none.
  virtual std::string obstacle(const SmallGraph&) const { return ""; }

  // Every solution that the collector holds afterwards is checked.
  Collector collect(const SmallGraph& graph, Collector::Wanted wanted) const {
    Collector found(wanted, sense);
    search(graph, found);
    auto check = [&](const SmallSolution& solution) {
      if (value_of(graph, solution.labels) == solution.value) return;
      throw std::logic_error("a solution found fails its check");
    };
    if (found.best) check(*found.best);
    for (const SmallSolution& solution : found.all) check(solution);
    return found;
  }

  Sense sense;
};

using ColorPairs = std::vector<std::pair<int, int>>;

// Colours and rules, of at most 16 colours. Without `amounts`, the value is the number of colours
// used. With `connected`, colour 1 must be. With `complement`, the rules hold for the non-edges.
// Bit k of `sizes` says whether k vertices may have colour 1.
std::unique_ptr<SmallProblem> small_colors(int colors, const ColorPairs& forbidden,
                                           const ColorPairs& needs, std::vector<int> amounts,
                                           bool maximize, bool connected, bool complement,
                                           uint32_t sizes);
// Such a problem for one graph, whose vertices each have a weight and a set of allowed colours. An
// empty list asks nothing. Values must stay below 2^62 in size. With weights, they cannot be
// counted.
std::unique_ptr<SmallProblem> on_vertices(const SmallProblem& colors,
                                          const std::vector<Value>& weights,
                                          const std::vector<uint32_t>& allowed);
// Partitions into at most so many independent sets, or if that is 0, into the fewest.
std::unique_ptr<SmallProblem> small_color_classes(int most);
// Cuts that have the first vertex on side 0.
std::unique_ptr<SmallProblem> small_bipartitions();

// A smallest maximal matching is a smallest edge dominating set.
enum class MatchingKind { kAny, kPerfect, kMaximal };
// A vertex without a partner has itself for a label.
std::unique_ptr<SmallProblem> small_matchings(MatchingKind kind);
// Hamiltonian cycles or paths, each in one direction.
std::unique_ptr<SmallProblem> small_routes(bool closed);

}  // namespace cw
