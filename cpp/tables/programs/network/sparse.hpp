// The tables of a network as lists of the states that occur, for rules that leave few of them.
#pragma once

#include "tables/programs/network/automata.hpp"
#include "tables/sparse/sparse_tables.hpp"

namespace cw {

class SparseNetworkTables final : public SparseTables {
 public:
  SparseNetworkTables(const Run& run, const Network* network, const Stances& allowed, Cost ceiling);
  SparseNetworkTables(const Run& run, const SparseNetworkTables& first);

 private:
  // Where a key has the state of a terminal.
  struct Field {
    Word get(const Word* key) const { return field(key, at, mask); }

    size_t at = 0;
    Word mask = 0;
    bool held = false;
  };
  // Neighbouring fields that a step leaves alone.
  struct Move {
    size_t from, to, bits;
  };
  // A node that the step changes.
  struct Change {
    const Point* point;
    Field left, right, out;
  };
  // An edge between two terminals that no operand holds both of. The plan joins it later, but a
  // state that it forbids need not wait for that.
  struct Preview {
    Field ends[2];
    const Point* points[2];
    int side;
  };

  std::unique_ptr<SparseTables> colleague(const Run& run) const override {
    return std::make_unique<SparseNetworkTables>(run, *this);
  }
  int begin() override;
  void advance(const Word* state) override;
  void unite(const Word* left, const Word* right) override;
  void describe(const Word* state, bool right, uint8_t* symbols) override;
  bool compatible(int shared, int left, int right) const override;

  // One for each terminal, and then an empty one at the end of all.
  std::vector<Field> layout(int step) const;
  void find_previews(const std::vector<Field>& out);
  void carry(const std::vector<Move>& moves, const Word* from);
  void follow(const Word* state, size_t join, int hub);
  void finish(int color);

  const Network& network_;
  std::shared_ptr<const Automata> automata_;
  std::shared_ptr<const std::vector<bool>> forbids_;  // For each side.
  std::vector<Move> moves_[2];
  std::vector<Change> changes_;
  Change hub_{};
  std::vector<const Point*> hub_points_;
  std::vector<Preview> previews_;
  Key key_;
};

}  // namespace cw
