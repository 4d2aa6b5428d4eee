// The fewest states that each node needs at each step of a plan.
//
// A plan takes the edges of a node in some tree order. At each *point* of that tree the node has a
// stance and the counters so far. Two such are one state if no way to go on tells them apart, and
// one that cannot be completed is none. Nodes of one kind with the same tree share an automaton.
#pragma once

#include <map>

#include "model/network/network.hpp"
#include "runtime/numbering.hpp"
#include "tables/plans/plan.hpp"

namespace cw {

// The start, the point after an edge, or that after a union.
struct Point {
  int length() const { return static_cast<int>(stances.size()); }
  // From the state before and the view of the far end, or from those of both operands. Or kBarred.
  int next(int state, int other) const { return transitions[size_t(state) * columns + other]; }

  const Point *left = nullptr, *right = nullptr;
  const Side* side = nullptr;
  std::vector<int> stances;  // Of each state. There is at least one.
  std::vector<int> transitions;
  size_t columns = 0;
  std::vector<int> colors;  // Only at the last point. They may be kBarred.
  std::vector<Word> reach;  // For each state: the subgraphs in which it may get further links.
  // The states and, at a union, their transitions. A forecast may have only bounds on these.
  double size = 1, links = 1;
};

class Automata {
 public:
  // For a `forecast`, those with many states are not made. Throws std::bad_alloc beyond the memory.
  Automata(const Network& network, const Stances& allowed, const Plan& plan, bool forecast,
           size_t memory, Monitor& monitor);

  // Of a terminal of the step.
  const Point& at(int step, int node) const;
  // Of the far end of a join, after it.
  const Point& joined(int step, size_t join) const {
    return at(step, ~plan_.joins(step)[join].second);
  }
  // Of the hub of the step: before its first join, and after each.
  std::vector<const Point*> of_hub(int step) const;
  size_t bytes() const { return bytes_; }

 private:
  // It makes a point from earlier ones. With `left` alone it takes an edge of that type.
  struct Operation {
    auto operator<=>(const Operation&) const = default;

    int type, left, right;
  };
  struct Script {
    auto operator<=>(const Script&) const = default;

    int kind, domain;
    std::vector<Operation> operations;
    std::vector<int> folded;  // The types of its edges that the plan does not join.
  };
  struct Type {
    auto operator<=>(const Type&) const = default;

    int side;
    // For each view of the far end: whether it can have that, and in which subgraphs the edge may
    // then be a link.
    Flags offered;
    std::vector<Word> links;
  };
  class Compiler;

  const Plan& plan_;
  Numbering<Type> types_;
  Numbering<Flags> domains_;
  std::map<Script, std::vector<Point>> made_;
  std::vector<const std::vector<Point>*> of_node_;
  std::vector<int> terminals_, hubs_;  // Numbers of points: by step and terminal, and by step.
  size_t bytes_ = 0;
};

// For each step, logarithms of its states, of the terms of all its entries, of the entries in a run
// that it leaves alone, and of the terms that describe it. Then its terminals that are in
// subgraphs, of which two with a link between them count for less.
struct Forecast {
  std::vector<double> states, arcs, runs, terms, members;
};
Forecast forecast_tables(const Network& network, const Stances& allowed, const Plan& plan,
                         size_t memory, Monitor& monitor);

}  // namespace cw
