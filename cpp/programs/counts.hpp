// The runs that count, list and sample. They take any kind of table in which each solution has
// exactly one run of states.
#pragma once

#include "graphs/graph.hpp"
#include "programs/colors/rule.hpp"
#include "semirings/residues.hpp"
#include "semirings/sampling.hpp"
#include "tables/job.hpp"

namespace cw {

StateSpace color_space(const Rule& rule);
StateSpace partition_space(bool dominating);
// The graph must outlive it. See find_cut for the prices.
StateSpace cut_space(const Graph* graph, const std::vector<std::pair<Cost, bool>>& prices);
// For plans without groups.
StateSpace path_system_space();
// See programs/color_classes.hpp for the weights that it needs.
StateSpace color_class_space(size_t colors);

std::vector<Residue> find_count(const Job& job, const StateSpace& space, const Counts& counts);
// See semirings/marginals.hpp.
std::vector<Residue> find_marginals(const Job& job, const StateSpace& space, const Counts& counts,
                                    ColorSet colors);
Picks find_by_index(const Job& job, const StateSpace& space, const Objective& objective,
                    const std::vector<Word>& indices);
Picks find_sample(const Job& job, const StateSpace& space, const Objective& objective, size_t count,
                  Word seed);

// The sizes of the tables, as far as work and memory reach, from a run with the smallest entries.
// Unless they must be `exact`, a state may stand for others that are no better.
std::vector<int64_t> probe_sizes(const Job& job, const StateSpace& space, bool exact);

}  // namespace cw
