// The runs that count, list and sample. They take any kind of table in which each solution has
// exactly one run of states.
#pragma once

#include "graphs/graph.hpp"
#include "tables/job.hpp"
#include "tables/programs/colors/rule.hpp"
#include "tables/programs/edge_rules.hpp"
#include "tables/programs/network/steps.hpp"
#include "tables/semirings/residues.hpp"
#include "tables/semirings/sampling.hpp"

namespace cw {

StateSpace color_space(const Rule& rule);
StateSpace partition_space(bool dominating);
// The graph must outlive it. See find_cut for the prices. If it is `dense`, the plan must be too.
StateSpace cut_space(const Graph* graph, const std::vector<std::pair<Cost, bool>>& prices,
                     bool dense);
// For plans without groups. Those with edge steps say where the edges start.
StateSpace path_system_space(std::optional<int> first_edge);
StateSpace tree_space(int first_edge);
StateSpace edge_rule_space(const EdgeRule& rule);
StateSpace matching_space(bool perfect);
StateSpace network_space(const NetworkTables& kind);
// See tables/programs/color_classes.hpp for the weights that it needs.
StateSpace color_class_space(size_t colors);

std::vector<Residue> find_count(const Job& job, const StateSpace& space, const Counts& counts);
// The residues of the total, and then for each vertex those of the total plus its solutions with
// these colours. That sum leaves them out if only the cheapest are counted, and they are not.
std::vector<Residue> find_marginals(const Job& job, const StateSpace& space, const Counts& counts,
                                    ColorSet colors);
// The least cost of all, and then for each vertex that of the solutions with these colours. It is
// kInfinite where there are none.
std::vector<Cost> find_least_costs(const Job& job, const StateSpace& space,
                                   const Objective& objective, ColorSet colors);
Picks find_by_index(const Job& job, const StateSpace& space, const Objective& objective,
                    const std::vector<Word>& indices);
Picks find_sample(const Job& job, const StateSpace& space, const Objective& objective, size_t count,
                  Word seed);

// The lowest costs, and the residues of their counts. None if there are more than `most`, and they
// were to be `complete`.
std::optional<std::pair<std::vector<Cost>, std::vector<Residue>>> find_levels(
    const Job& job, const StateSpace& space, const Objective& objective,
    const std::vector<Residue>& primes, size_t most, bool complete);
Picks find_cheapest(const Job& job, const StateSpace& space, const Objective& objective,
                    size_t count);

// In these three, a solution weighs exp(-rate * its cost). The first is the logarithm of the sum.
double find_log_sum(const Job& job, const StateSpace& space, const Objective& objective,
                    double rate);
// That logarithm, and then for each vertex the share in which it has one of these colours.
std::vector<double> find_shares(const Job& job, const StateSpace& space, const Objective& objective,
                                double rate, ColorSet colors);
Picks find_weighted_sample(const Job& job, const StateSpace& space, const Objective& objective,
                           double rate, size_t count, Word seed);

// The sizes of the tables, as far as work and memory reach, from a run with the smallest entries.
// Unless they must be `exact`, a state may stand for others that are no better.
std::vector<int64_t> probe_sizes(const Job& job, const StateSpace& space, bool exact);

}  // namespace cw
