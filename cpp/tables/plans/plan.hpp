// A plan: the one form that every kind of expression and every vertex order is brought into.
//
// It is a tree of steps, children before parents. The table of a step describes the vertices
// closed at or below it through two kinds of label:
//
//   a group     a set of closed vertices that will get common neighbours (a multi-label);
//   a terminal  one vertex that is not closed yet. Both operands of a union may hold it.
//
// A step with two operands is a union. Any other step makes joins, and may then close one vertex:
// its colour is final and paid for. Each step ends by forming its groups anew. The path a-b-c:
//
//   with groups                               with terminals
//   0: close a             groups {a}         0: join a b, close a    terminals b
//   1: join #0 b, close b  groups {b}         1: join b c, close b    terminals c
//   2: join #0 c, close c                     2: close c
#pragma once

#include <algorithm>
#include <cstdint>
#include <exception>
#include <span>
#include <utility>
#include <vector>

namespace cw {

constexpr int kNone = -1;

// What a step joins or gathers: a group of an operand (numbered through the left operand, then
// the right one), or ~v for vertex v.
using Source = int32_t;
using Join = std::pair<Source, Source>;
using Groups = std::vector<std::vector<Source>>;

inline bool is_vertex(Source source) { return source < 0; }

// Thrown by whatever builds a plan, when a table would have more labels than it was allowed.
struct TooWide : std::exception {};

class Plan {
 public:
  struct Step {
    int left, right, vertex, parent;
    uint32_t first_terminal, terminals, first_group, groups, first_join, joins;
    // Has terminals only, and joins only to the vertex that it closes: it runs on arrays.
    bool dense;
  };

  Plan(int vertices, int max_labels) : vertices_(vertices), max_labels_(max_labels) {}

  // Both return the number of the new step. The only vertex that a group may gather is `vertex`.
  int add_step(int operand, std::span<const Join> joins, int vertex, const Groups& groups);
  int add_union(int left, int right, const Groups& groups);
  // Either of those, as when a plan is copied. A union has no joins and no vertex.
  int add(int left, int right, std::span<const Join> joins, int vertex, const Groups& groups);

  // For tables that can also run on arrays where a step closes no vertex.
  void mark_dense(int step) { steps_[step].dense = true; }

  int size() const { return static_cast<int>(steps_.size()); }
  int vertices() const { return vertices_; }
  int max_labels() const { return max_labels_; }
  const Step& operator[](int step) const { return steps_[step]; }
  bool is_dense() const { return std::ranges::all_of(steps_, &Step::dense); }

  // These take kNone as a step without labels. Terminals are sorted.
  int groups(int step) const { return step == kNone ? 0 : steps_[step].groups; }
  int labels(int step) const { return groups(step) + static_cast<int>(terminals(step).size()); }
  std::span<const int> terminals(int step) const {
    if (step == kNone) return {};
    return {terminals_.data() + steps_[step].first_terminal, steps_[step].terminals};
  }
  bool holds(int step, int vertex) const {
    return std::ranges::binary_search(terminals(step), vertex);
  }
  // Of a vertex that the step holds, among its terminals.
  int place(int step, int vertex) const {
    auto own = terminals(step);
    return static_cast<int>(std::ranges::lower_bound(own, vertex) - own.begin());
  }

  std::span<const Source> sources(int step, int group) const {
    size_t at = steps_[step].first_group + group;
    return {sources_.data() + group_starts_[at], group_starts_[at + 1] - group_starts_[at]};
  }
  // The sources of all its groups.
  Groups sources(int step) const;
  std::span<const Join> joins(int step) const {
    return {joins_.data() + steps_[step].first_join, steps_[step].joins};
  }

 private:
  int vertices_, max_labels_;
  std::vector<Step> steps_;
  std::vector<int> terminals_, scratch_;
  std::vector<size_t> group_starts_{0};
  std::vector<Source> sources_;
  std::vector<Join> joins_;
};

}  // namespace cw
