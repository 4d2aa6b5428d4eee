// Adds the components of subgraphs to the states of a network.
//
// For each subgraph, a state has the number of components that are complete, whether there has been
// a cycle, and a partition of its labels into *blocks*: those that are connected so far. A label
// leaves its block once it can get no further link, as a vertex does in the middle of a path.
//
// The present vertices of a group are all in one block if they are still to get a link, since that
// will be to a common neighbour (Bergougnoux and Kanté 2019). So a group costs no more than a
// terminal does.
#pragma once

#include "tables/programs/network/machine.hpp"
#include "tables/programs/representatives.hpp"
#include "tables/sparse/fields.hpp"

namespace cw {

// A step at which a subgraph has more than 60 labels counts as too large for memory.
class SubgraphMachine final : public Machine, Sink {
 public:
  SubgraphMachine(const Run& run, const Network& network, const Stances& allowed, int grouped,
                  std::unique_ptr<BasicMachine> basic);
  SubgraphMachine(const Run& run, const SubgraphMachine& first);

  std::unique_ptr<Machine> twin(const Run& run) const override {
    return std::make_unique<SubgraphMachine>(run, *this);
  }
  size_t bits(int step) override;
  void begin(int step, const Wiring& wiring, Sink& sink, const Shown* shown) override;
  void advance(const Word* state) override;
  void unite(const Word* left, const Word* right) override;
  void describe(const Word* state, bool right, uint8_t* symbols) override {
    basic_->describe(state, right, symbols);
  }
  bool compatible(int shared, int left, int right) const override {
    return basic_->compatible(shared, left, right);
  }
  void for_fresh(const std::function<void(int, int)>& visit) const override {
    basic_->for_fresh(visit);
  }
  bool may_prune(const Table& table) const override;
  void sign(const Word* state, Word* signature) override;
  void mark_needless(const Table& table, std::span<const uint32_t> places,
                     Marks& needless) override;

 private:
  static constexpr int kMostSlots = 60;
  // The field of a label. A terminal that is alone stands for a component of its own, if it is
  // present. One that is spent is marked, and has left its block. Higher values are blocks.
  static constexpr uint8_t kAlone = 0, kSpent = 1, kFirstBlock = 2;

  // What the allowed stances leave of a subgraph.
  struct Limits {
    int most;        // Of its components.
    bool saturates;  // Are more as good as that?
    bool may_cycle;
    std::vector<uint8_t> roles;  // For each node, a bit for each role that it can have.
  };
  // What twins share. A link between two terminals is made as soon as one table has both, which
  // merges or removes states before the plan joins the two.
  struct Common {
    std::vector<Limits> limits;
    std::vector<std::vector<int>> early;  // For each step, the edges of such links.
    Flags is_early;                       // For each edge.
  };
  // A subgraph in the keys of a step. Its fields are the count, the cycle, and then the members.
  struct Format {
    Fields fields;
    std::vector<int> labels;  // The members: those that can be present.
  };
  // A subgraph in the step at hand. A *place* is the number of a slot among those of members.
  struct Part {
    Format formats[3];  // Of the operands and the result.
    std::vector<int> slots, places[2];
    std::vector<uint8_t> roles;  // For each place, as in `Limits`.
    std::vector<std::pair<int, int>> links;
    // For each member of the result: its places, and whether its links to come may have changed.
    std::vector<std::vector<int>> sources;
    std::vector<int> own_place;
    Flags changes;
    int closing;
  };
  // The blocks of the places, as a forest of numbers.
  struct Partition {
    int find(int block) {
      while (above[block] != block) block = above[block];
      return block;
    }
    int add(bool is_marked) { return above[end] = end, marked[end] = is_marked, end++; }
    void merge(int a, int b);

    uint8_t block_of[kMostSlots], above[3 * kMostSlots + 2], marked[3 * kMostSlots + 2], end;
    int count;
    bool has_cycle;
  };

  static Limits limits_of(const Network& network, const Stances& allowed, const Subgraph& subgraph);
  static Common common_to(const Run& run, const Network& network, const Stances& allowed,
                          int grouped);
  size_t lay_out(int step, int subgraph, size_t start, Format& format) const;
  void prepare(int subgraph);
  void read(const Word* state, int operand, int subgraph);
  void take(const Word* state, int color) override;
  // These return false if the state is lost.
  bool follow(const Word* state, int color, int subgraph);
  bool write(const Word* state, int color, int subgraph, Partition& now);
  Role role(const Word* state, int color, int subgraph, int place) const;
  // Those of a state of the result, as sets of the members of the first subgraph.
  Word blocks_of(const Word* state);

  const Run& run_;
  const Network& network_;
  int grouped_;
  std::unique_ptr<BasicMachine> basic_;
  std::shared_ptr<const Common> common_;
  const std::vector<Limits>& limits_;
  int step_ = kNone;
  const Wiring* wiring_ = nullptr;
  Sink* sink_ = nullptr;
  size_t basic_bits_ = 0;
  std::vector<Part> parts_;
  std::vector<Partition> before_;
  Key key_;
  Blocks blocks_;
  Representatives representatives_{run_.monitor};
};

}  // namespace cw
