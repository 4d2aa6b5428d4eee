// The states of a network on a plan, and which follow from which.
//
// A *basic* machine keeps the local rules, for a plan of terminals or for one with groups. Others
// wrap it, and add their own fields to its keys: one for subgraphs, and one for quantifiers.
#pragma once

#include <memory>

#include "model/network/network.hpp"
#include "tables/plans/wiring.hpp"
#include "tables/sparse/sparse_tables.hpp"

namespace cw {

class Sink {
 public:
  // With the colour of the closed node. The key is zero beyond its bits.
  virtual void take(const Word* state, int color) = 0;

 protected:
  ~Sink() = default;
};

// What the nodes of an inner network have to show, as the outer one has just decided.
struct Shown {
  const Quantifier& quantifier;
  std::vector<int> by_node;

  bool admits(int node, int stance) const {
    return quantifier.inner_shows[quantifier.inner->stance_starts[node] + stance] == by_node[node];
  }
};

class Machine {
 public:
  virtual ~Machine() = default;

  // One that shares what does not change, for another thread.
  virtual std::unique_ptr<Machine> twin(const Run& run) const = 0;
  // Of the keys of a step. It ignores any further ones.
  virtual size_t bits(int step) = 0;
  // Prepares for a step. The wiring and the sink must last until the next. `shown` may be null.
  virtual void begin(int step, const Wiring& wiring, Sink& sink, const Shown* shown) = 0;
  // The next seven are those of `SparseTables`.
  virtual void advance(const Word* state) = 0;
  virtual void unite(const Word* left, const Word* right) = 0;
  virtual void describe(const Word* state, bool right, uint8_t* symbols) = 0;
  virtual bool compatible(int shared, int left, int right) const = 0;
  virtual bool may_prune(const Table&) const { return false; }
  virtual void sign(const Word*, Word*) {}
  virtual void mark_needless(const Table&, std::span<const uint32_t>, Marks&) {}
  // Visits the nodes that have got their stances in the transition that the sink is taking.
  virtual void for_fresh(const std::function<void(int node, int stance)>& visit) const = 0;
};

class BasicMachine : public Machine {
 public:
  std::unique_ptr<Machine> twin(const Run& run) const final { return basic_twin(run); }
  virtual std::unique_ptr<BasicMachine> basic_twin(const Run& run) const = 0;
  // These are about a label in a state of the result. The first needs a terminal.
  virtual int stance(const Word* state, int label) const = 0;
  // At most how many links it is still to get in a subgraph: 0, 1, or 2 for more. That is exact for
  // a group.
  virtual int links_to_come(const Word* state, int label, int subgraph) const = 0;
};

// If the plan has groups, so many first nodes are the vertices of the graph. Otherwise that is 0.
std::unique_ptr<Machine> machine_of(const Run& run, const Network& network, const Stances& allowed,
                                    int grouped);

}  // namespace cw
