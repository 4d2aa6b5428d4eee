// Tables that list the states that occur, for problems whose states are no product of label states.
//
// A subclass says which states follow from which. This class merges equal ones, keeps the cheapest
// way to each, finds the pairs that may meet at a union, and traces a solution back.
#pragma once

#include <optional>

#include "tables/key_set.hpp"
#include "tables/plans/wiring.hpp"
#include "tables/sparse/thread_pool.hpp"
#include "tables/table.hpp"

namespace cw {

// A byte for each state, so that threads can mark their own.
using Marks = std::vector<uint8_t>;

// In a semiring other than (min, +), every solution must have exactly one run of states.
class SparseTables : public TracedTables {
 public:
  // With a `beam`, no table keeps more states than that, so a solution may be missed. Only
  // solutions that cost less than the `ceiling` are found.
  explicit SparseTables(const Run& run, size_t beam = 0, Cost ceiling = kInfinite)
      : run_(run), beam_(beam), ceiling_(ceiling) {}

  // Has the beam left out any state?
  bool is_partial() const { return partial_; }

  Table make(int step, Table& left, Table* right) final;
  // A key is a state, and then the places of the states that it came from.
  Origin trace(int step, const Table& left, const Table* right, const Key& target) final;
  Key last_key(const Table& table) const final { return key_at(table, 0); }

 protected:
  // Tables of the same kind, that are to work beside these in another thread.
  virtual std::unique_ptr<SparseTables> colleague(const Run& run) const = 0;
  virtual bool has_colleagues() const { return true; }
  // Prepares for the step in `wiring_`. Returns the words of its states.
  virtual int begin() = 0;
  // These call `emit` with each state that follows.
  virtual void advance(const Word* state) = 0;
  virtual void unite(const Word* left, const Word* right) = 0;
  // At a union: sums up a state in one symbol for each shared terminal. Two states may meet only if
  // their symbols are compatible at each.
  virtual void describe(const Word* state, bool right, uint8_t* symbols) = 0;
  virtual bool compatible(int shared, int left, int right) const = 0;
  // The state being emitted lies on the way to the solution.
  virtual void remember() {}
  // In a table of costs, states with the same signature may make each other needless. A signature
  // has as many words as a state, and starts as zero.
  virtual bool may_prune(const Table&) const { return false; }
  virtual void sign(const Word*, Word*) {}
  virtual void mark_needless(const Table&, std::span<const uint32_t>, Marks&) {}

  // With the colour of the closed vertex, and what the step costs besides its weight.
  void emit(const Word* state, int color, Cost surcharge = 0);
  // For a semiring other than (min, +): multiplies by the weights of all these colours, and by
  // these whole numbers.
  void emit_scaled(const Word* state, std::span<const int> colors,
                   std::span<const int> factors = {});

  Run run_;
  Wiring wiring_;
  int step_ = kNone;
  size_t beam_;
  Cost ceiling_;

 private:
  static Key key_at(const Table& table, size_t i);
  void start(int step);
  // Where to add a term for the state: to its entry, which starts as zero, or to an offer.
  std::byte* entry_of(const Word* state);
  std::byte* find_entry(const Word* state);
  // Adds what the operands bring to an entry.
  void add_origin(std::byte* entry, int vertex, int color, Cost surcharge) const;
  void unite_all(const Table& left, const Table& right);
  // Emits what follows from a state of each operand.
  void follow(Word origin);
  // Enters a state into the table being made, unless it is there as cheaply.
  void keep(const Word* state, Cost cost, Word origin);

  // In pruning.cpp.
  void prune(Table& table);
  Marks find_needless(const Table& table);
  void drop(Table& table, const Marks& marked);

  // In rounds.cpp.
  void start_pool(size_t states);
  void stop_pool();
  void hand_out(Word origin);
  void run_round();
  void finish_rounds();
  void post(const Word* state, Cost cost);
  std::byte* post_term(const Word* state);
  size_t offer_words() const;
  void take(std::span<const std::vector<Word>> chunks);

  bool partial_ = false;
  int words_ = 0;
  // What the states being emitted come from, and what that costs.
  Word origin_ = 0;
  Cost cost_ = 0;
  // While a table is made.
  Table* out_ = nullptr;
  const Table *left_ = nullptr, *right_ = nullptr;
  std::optional<KeySet> keys_;
  std::vector<std::byte> scratch_;
  std::optional<ThreadPool<SparseTables>> pool_;
  bool uses_pool_ = false;
  int overruns_ = 0;
  std::vector<Word> waiting_;  // Origins.
  // For each chunk. Those of the first `offered_` chunks are yet to be taken.
  std::vector<std::vector<Word>> offers_, last_offers_;
  size_t offered_ = 0;
  std::vector<Word> outbox_;  // Of a member.
  // While a step is traced.
  const Word* wanted_ = nullptr;
  Cost least_price_ = 0;
  int color_ = 0;
};

}  // namespace cw
