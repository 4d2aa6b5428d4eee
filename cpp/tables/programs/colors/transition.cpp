#include "tables/programs/colors/transition.hpp"

#include <algorithm>

namespace cw {

Transition::Transition(const Context& context, int step, bool right, const Layout& out)
    : rule_(context.rule),
      domains_(context.domains),
      monitor_(context.monitor),
      out_(out),
      in_(context, right ? context.plan[step].right : context.plan[step].left),
      key_words_(in_.words()),
      out_words_(out.words()),
      vertex_(context.plan[step].vertex),
      guesses_(context.guesses()),
      closes_(vertex_ != kNone),
      may_wait_(closes_ && !domains_.excuses(vertex_)),
      settled_(out_words_),
      result_(out_words_) {
  if (rule_.mixed && context.plan.vertices() > 0) throw TooWide{};
  const Plan& plan = context.plan;
  int operand = right ? plan[step].right : plan[step].left;
  int first_source = right ? plan.groups(plan[step].left) : 0;
  compile_joins(context, step, operand);
  compile_moves(context, step, operand, first_source);
  if (rule_.has_needs) compile_marks(context, step, operand, first_source);
  work_.resize(in_.words());
  work_per_state_ = 8 + 3 * (moves_.size() + stars_.size() + edges_.size()) + in_.marks() +
                    rule_.colors * bicliques_.size() + (rule_.dead ? out.groups() : 0);
  monitor_.spend(600 + 20 * out.groups() + in_.marks() * out.marks());
}

void Transition::compile_joins(const Context& context, int step, int operand) {
  auto locate = [&](int v) -> Star {
    if (context.plan.holds(operand, v)) return {in_.terminal(context.plan.place(operand, v)), 0};
    size_t i = std::ranges::find(fresh_vertices_, v) - fresh_vertices_.begin();
    if (i == fresh_.size()) fresh_vertices_.push_back(v), fresh_.push_back(in_.add_terminal());
    return {fresh_[i], i + 1};
  };
  if (closes_) closing_ = locate(context.plan[step].vertex).vertex;
  leaves_.reset(0, key_words_);
  for (auto [a, b] : context.plan.joins(step)) {
    if (a > b) std::swap(a, b);
    if (!is_vertex(a)) {
      bicliques_.emplace_back(a, b);
    } else if (Star center = locate(~a); is_vertex(b)) {
      Star other = locate(~b);
      edges_.push_back({center.vertex, other.vertex, std::max(center.level, other.level)});
    } else {
      size_t i = std::ranges::find(stars_, center.vertex, &Star::vertex) - stars_.begin();
      if (i == stars_.size()) stars_.push_back(center), leaves_.add();
      set_bit(leaves_[i], in_.group(b));
    }
  }
}

void Transition::add_move(size_t from, size_t to, int bits) {
  Move move{int(from / 64), int(to / 64), int((to - from) % 64),
            ((Word{1} << bits) - 1) << from % 64};
  for (Move& other : moves_) {
    if (other.from == move.from && other.to == move.to && other.rotation == move.rotation) {
      other.mask |= move.mask;
      return;
    }
  }
  moves_.push_back(move);
}

void Transition::compile_moves(const Context& context, int step, int operand, int first_source) {
  const Plan& plan = context.plan;
  gains_.reset(closes_ ? rule_.colors : 1, out_words_);
  for (int g = 0; g < out_.groups(); ++g) {
    for (Source source : plan.sources(step, g)) {
      if (is_vertex(source)) {
        for (int c = 0; c < rule_.colors; ++c) {
          set_field(gains_[c], out_.group(g), rule_.group_of(c));
        }
      } else if (source >= first_source && source < first_source + in_.groups()) {
        add_move(in_.group(source - first_source), out_.group(g), rule_.group_bits);
      } else {
        continue;
      }
      if (guesses_) set_bit(settled_.data(), out_.mark(g));
    }
  }
  auto held = plan.terminals(operand);
  auto keep = [&](int v, size_t from) {
    if (v == plan[step].vertex) return;
    size_t to = out_.terminal(plan.place(step, v));
    add_move(from, to, rule_.terminal_bits);
    set_field(settled_.data(), to, rule_.color_mask);
  };
  for (int i = 0; i < std::ssize(held); ++i) keep(held[i], in_.terminal(i));
  for (size_t i = 0; i < fresh_.size(); ++i) keep(fresh_vertices_[i], fresh_[i]);
}

void Transition::compile_marks(const Context& context, int step, int operand, int first_source) {
  BitRows into = destinations(context.plan, step);
  int marks = in_.marks(), groups = in_.groups();
  serves_.reset(groups + stars_.size(), key_words_);
  images_.reset(marks + 1, out_words_);
  std::vector<Word> set(into.words());
  for (int i = 0; i <= marks; ++i) {
    std::ranges::fill(set, 0);
    auto lies_in = [&](int g) {
      set_bit(serves_[g], in_.mark(i));
      add_bits(set.data(), into[first_source + g], into.words());
    };
    if (i == marks) {
      add_bits(set.data(), into[into.size() - 1], into.words());
    } else if (guesses_) {
      lies_in(i);
    } else {
      for_each_bit(context.types.groups(operand, i), words_for(groups), lies_in);
    }
    if (count_bits(set.data(), into.words()) == 0) continue;
    // A type that waits makes all larger types wait too. That costs nothing, since they are served
    // with it, and it merges states that differ only there.
    for (int j = 0; j < out_.marks(); ++j) {
      if (guesses_ ? has_bit(set.data(), j)
                   : is_subset(set.data(), context.types.groups(step, j), into.words())) {
        set_bit(images_[i], out_.mark(j));
      }
    }
  }
  for (size_t star = 0; star < stars_.size(); ++star) {
    for (int g = 0; g < groups; ++g) {
      if (!has_bit(leaves_[star], in_.group(g))) continue;
      add_bits(serves_[groups + star], serves_[g], key_words_);
    }
  }
  supplied_.resize(in_.words());
  fed_.resize(key_words_);
}

bool Transition::joins_allow(size_t level) const {
  if (rule_.signals == 0) return true;
  for (size_t i = 0; i < stars_.size(); ++i) {
    if (stars_[i].level != level) continue;
    int signal = rule_.signal[color_at(stars_[i].vertex)];
    if (signal >= 0 && star_sees(i, signal)) return false;
  }
  for (const Pair& edge : edges_) {
    if (edge.level == level && !rule_.allows(color_at(edge.a), color_at(edge.b))) return false;
  }
  if (level > 0) return true;
  auto bans = [&](int g) { return field(work_.data(), in_.group(g), ~Word{0}); };
  return std::ranges::all_of(bicliques_, [&](auto groups) {
    return rule_.allows_groups(bans(groups.first), bans(groups.second));
  });
}

const Word* Transition::supply() {
  std::ranges::copy(work_, supplied_.begin());
  std::ranges::fill(fed_, 0);
  auto feed = [&](size_t row) { add_bits(fed_.data(), serves_[row], key_words_); };
  auto meet = [&](size_t at) {
    if (rule_.needy[color_at(at)]) set_field(supplied_.data(), at, rule_.met);
  };
  for (size_t i = 0; i < stars_.size(); ++i) {
    if (rule_.supplies[color_at(stars_[i].vertex)]) feed(in_.groups() + i);
    if (star_sees(i, rule_.signals)) meet(stars_[i].vertex);
  }
  for (const Pair& edge : edges_) {
    if (rule_.supplies[color_at(edge.a)]) meet(edge.b);
    if (rule_.supplies[color_at(edge.b)]) meet(edge.a);
  }
  for (auto [a, b] : bicliques_) {
    if (has_bit(work_.data(), in_.group(a) + rule_.signals)) feed(b);
    if (has_bit(work_.data(), in_.group(b) + rule_.signals)) feed(a);
  }
  return supplied_.data();
}

bool Transition::carry_types(bool waits) {
  int marks = in_.marks();
  bool alive = true;
  auto carry = [&](int i) {
    Word any = 0;
    for (int w = 0; w < out_words_; ++w) result_[w] |= images_[i][w], any |= images_[i][w];
    alive = alive && any;
  };
  for (int w = 0; w < key_words_; ++w) fed_[w] = work_[w] & ~fed_[w];
  int first = int(in_.mark(0));
  for_each_bit(fed_.data(), key_words_, [&](int bit) {
    if (bit >= first && bit < first + marks) carry(bit - first);
  });
  if (waits) carry(marks);
  return alive;
}

// A guess must come out exactly: "yes" if and only if the group meets a supplier now, or goes into
// a group that guesses "yes". So each colouring has one run of states, and is counted once.
bool Transition::open_guesses(bool waits) {
  if (!is_subset(fed_.data(), work_.data(), key_words_)) return false;
  for (int g = 0; g < out_.groups(); ++g) {
    if (has_bit(settled_.data(), out_.mark(g))) set_bit(result_.data(), out_.mark(g));
  }
  promises_.clear();
  for (int g = 0; g < in_.groups(); ++g) {
    if (!has_bit(work_.data(), in_.mark(g))) {
      for (int w = 0; w < out_words_; ++w) result_[w] &= ~images_[g][w];
    } else if (!has_bit(fed_.data(), in_.mark(g))) {
      promises_.push_back(g);
    }
  }
  if (waits) promises_.push_back(in_.groups());
  open_.clear();
  for (int g = 0; g < out_.groups(); ++g) {
    if (has_bit(result_.data(), out_.mark(g))) open_.push_back(out_.mark(g));
  }
  return keeps_promises();
}

bool Transition::keeps_promises() const {
  monitor_.spend(2 + promises_.size());
  return std::ranges::all_of(
      promises_, [&](int g) { return intersect(images_[g], result_.data(), out_words_); });
}

}  // namespace cw
