// Steps on dense tables.
#pragma once

#include "tables/dense_steps.hpp"
#include "tables/programs/colors/relations.hpp"
#include "tables/programs/colors/sparse.hpp"

namespace cw {

void describe_dense_step(const Context& context, const Relations& relations, int step,
                         Contraction& whole, const Table& left, bool is_union);
// `right` is null unless the step, or the chain that it ends, starts with a union.
Origin trace_dense_step(const Context& context, const DenseSteps& steps, int step,
                        const Table& left, const Table* right, const Key& target);

// Where a terminal stands in a key of the step.
size_t terminal_place(const Context& context, int step, const Layout& layout, int vertex);
// These change the form of the table of a step without groups.
Table to_dense(const Context& context, int step, const Table& sparse);
Table to_sparse(const Context& context, int step, const Table& dense);
// The key of an entry of a dense table of the step.
Key key_at(const Context& context, int step, const Table& dense, size_t entry);

}  // namespace cw
