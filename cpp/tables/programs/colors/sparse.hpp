// Steps on sparse tables.
#pragma once

#include "tables/programs/colors/layout.hpp"
#include "tables/programs/colors/transition.hpp"

namespace cw {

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
