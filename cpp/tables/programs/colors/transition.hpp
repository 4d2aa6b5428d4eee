// What a step does to one state of an operand: colour the vertices that are new, make the joins,
// close the vertex, and form the new groups. All of it is compiled to masks and shifts beforehand.
#pragma once

#include <vector>

#include "tables/programs/colors/layout.hpp"

namespace cw {

class Transition {
 public:
  // For the left operand of the step, or the right one. `out` is the layout of the step.
  Transition(const Context& context, int step, bool right, const Layout& out);

  // Calls emit(key, colour of the closed vertex) for each state that `key` leads to.
  template <class Emit>
  void apply(const Word* key, Emit&& emit) {
    std::copy_n(key, key_words_, work_.data());
    std::fill(work_.begin() + key_words_, work_.end(), 0);
    monitor_.spend(work_per_state_);
    if (joins_allow(0)) color_from(0, emit);
  }

  // The bits that this operand settles, and on which both operands of a union must agree if both
  // settle them: the colours of its terminals, and the guesses of the groups that it goes into.
  const Key& settled() const { return settled_; }

 private:
  // A join can be checked once `level` new vertices have their colours.
  struct Star {
    size_t vertex, level;
  };
  struct Pair {
    size_t a, b, level;
  };
  struct Move {
    int from, to, rotation;
    Word mask;
  };

  template <class Emit>
  void color_from(size_t level, Emit& emit) {
    if (level == fresh_.size()) return finish(emit);
    size_t at = fresh_[level];
    for (Word c = 0; c < Word(rule_.colors); ++c) {
      work_[at / 64] ^= c << at % 64;
      if (joins_allow(level + 1)) color_from(level + 1, emit);
      work_[at / 64] ^= c << at % 64;
    }
    monitor_.spend(3 * rule_.colors);
  }

  template <class Emit>
  void finish(Emit& emit) {
    int color = closes_ ? color_at(closing_) : 0;
    if (domains_.bars(vertex_, color)) return;
    const Word* from = rule_.has_needs ? supply() : work_.data();
    std::copy_n(gains_[color], out_words_, result_.data());
    for (const Move& move : moves_) {
      result_[move.to] |= std::rotl(from[move.from] & move.mask, move.rotation);
    }
    if (out_.is_dead(result_.data())) return;
    if (!rule_.has_needs) return emit(result_.data(), color);
    bool waits = may_wait_ && rule_.needy[color] && !has_bit(from, closing_ + rule_.color_bits);
    if (!guesses_) {
      if (carry_types(waits)) emit(result_.data(), color);
    } else if (open_guesses(waits)) {
      guess_from(0, color, emit);
    }
  }

  // All open guesses start as "yes". Turns them to "no" in every way that keeps the promises.
  template <class Emit>
  void guess_from(size_t first, int color, Emit& emit) {
    emit(result_.data(), color);
    for (size_t i = first; i < open_.size(); ++i) {
      flip_bit(result_.data(), open_[i]);
      if (keeps_promises()) guess_from(i + 1, color, emit);
      flip_bit(result_.data(), open_[i]);
    }
  }

  int color_at(size_t at) const { return int(field(work_.data(), at, rule_.color_mask)); }
  // Does a group joined to the star have this bit of its field set?
  bool star_sees(size_t star, int bit) const {
    for (int i = 0; i < key_words_; ++i) {
      if (work_[i] >> bit & leaves_[star][i]) return true;
    }
    return false;
  }

  void compile_joins(const Context& context, int step, int operand);
  void compile_moves(const Context& context, int step, int operand, int first_source);
  void compile_marks(const Context& context, int step, int operand, int first_source);
  void add_move(size_t from, size_t to, int bits);

  bool joins_allow(size_t level) const;
  // Passes supplies along the joins. Returns the state after that.
  const Word* supply();
  bool carry_types(bool waits);
  bool open_guesses(bool waits);
  bool keeps_promises() const;

  const Rule& rule_;
  const Domains& domains_;
  Monitor& monitor_;
  const Layout& out_;
  Layout in_;  // Extended by the new vertices.
  int key_words_, out_words_;
  int vertex_;
  bool guesses_, closes_, may_wait_;
  size_t closing_ = 0;
  uint64_t work_per_state_;

  std::vector<int> fresh_vertices_;
  std::vector<size_t> fresh_;
  std::vector<Star> stars_;                     // A vertex joined to groups.
  std::vector<Pair> edges_;                     // Two vertices, by place.
  std::vector<std::pair<int, int>> bicliques_;  // Two groups, by number.
  std::vector<Move> moves_;
  BitRows leaves_;  // For each star, the first bit of each of its groups.
  BitRows gains_;   // For each colour, what the closed vertex adds to its groups.
  BitRows serves_;  // For each group and then each star, the marks that a supplier settles.
  BitRows images_;  // For each mark and last the closed vertex, the marks that it turns into.

  Key settled_, work_, result_, supplied_, fed_;
  std::vector<size_t> open_;
  std::vector<int> promises_;
};

}  // namespace cw
