// Steps on sparse tables.
#pragma once

#include "tables/layout.hpp"
#include "tables/transition.hpp"

namespace cw {

// How a best entry came about: the colour of the closed vertex, and the states of the operands.
struct Origin {
  int color = 0;
  Key left, right;
};

// Sends every state of the operand through the transition.
Table map_states(const Context& context, Transition& transition, const Table& operand, int words,
                 int vertex);

Table sparse_step(const Context& context, int step, const Table& operand);
Table sparse_union(const Context& context, int step, const Table& left, const Table& right);

// The cheapest way to a state that is as good as `target`. These need costs.
Origin trace_sparse_step(const Context& context, int step, const Table& operand, const Key& target);
Origin trace_sparse_union(const Context& context, int step, const Table& left, const Table& right,
                          const Key& target);

}  // namespace cw
