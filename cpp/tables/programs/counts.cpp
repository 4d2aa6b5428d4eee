#include "tables/programs/counts.hpp"

#include "tables/engine.hpp"
#include "tables/programs/color_classes.hpp"
#include "tables/programs/colors/color_tables.hpp"
#include "tables/programs/cut_counts.hpp"
#include "tables/programs/dense_cuts.hpp"
#include "tables/programs/matching_counts.hpp"
#include "tables/programs/network/dense.hpp"
#include "tables/programs/network/sparse.hpp"
#include "tables/programs/partitions.hpp"
#include "tables/programs/path_systems.hpp"
#include "tables/semirings/descent.hpp"
#include "tables/semirings/levels.hpp"
#include "tables/semirings/marginals.hpp"

namespace cw {
namespace {

template <class Made, class... Arguments>
StateSpace space_of(Arguments... arguments) {
  return {[=](const Run& run) { return std::make_unique<Made>(run, arguments...); }};
}

// What `read` makes of the sum over all solutions.
template <class Read>
auto sum_up(const Job& job, const StateSpace& space, const Semiring& semiring, Read read) {
  Budget budget(job.resources.memory);
  Run run = job.run(semiring, nullptr, budget);
  auto tables = space.make(run);
  Engine engine(run, *tables);
  const Table& last = engine.ascend();
  if (last.size) return read(last.entries.data());
  Buffer zero(budget, semiring.bytes());
  semiring.set_zero(zero.data(), 1);
  return read(zero.data());
}

}  // namespace

StateSpace color_space(const Rule& rule) { return space_of<ColorTables>(rule); }
StateSpace partition_space(bool dominating) {
  return space_of<PartitionTables>(dominating, kInfinite);
}
StateSpace path_system_space(std::optional<int> first_edge) {
  return space_of<PathSystemTables>(size_t{0}, first_edge.value_or(kNoEdges));
}
StateSpace tree_space(int first_edge) {
  return space_of<PartitionTables>(false, kInfinite, first_edge);
}
StateSpace edge_rule_space(const EdgeRule& rule) { return space_of<EdgeRuleTables>(rule); }
StateSpace matching_space(bool perfect) { return space_of<MatchingCountTables>(perfect); }
StateSpace color_class_space(size_t colors) { return space_of<ColorClassTables>(colors, false); }

StateSpace network_space(const NetworkTables& kind) {
  auto [network, allowed, sparse, grouped] = kind;
  return sparse ? space_of<SparseNetworkTables>(network, allowed, grouped, kInfinite)
                : space_of<DenseNetworkTables>(network, allowed);
}

StateSpace cut_space(const Graph* graph, const std::vector<std::pair<Cost, bool>>& prices,
                     bool dense) {
  return dense ? space_of<DenseCutTables>(graph, edge_prices(prices))
               : space_of<CutCountTables>(graph, edge_prices(prices));
}

std::vector<Residue> find_count(const Job& job, const StateSpace& space, const Counts& counts) {
  return sum_up(job, space, counts, [&](const std::byte* entry) { return counts.residues(entry); });
}

std::vector<Residue> find_marginals(const Job& job, const StateSpace& space, const Counts& counts,
                                    ColorSet colors) {
  Budget budget(job.resources.memory);
  Buffer entries = marginals(job.run(counts, nullptr, budget), space, colors, job.spare);
  std::vector<Residue> result;
  for (uint32_t i = 0; i <= uint32_t(job.plan.vertices()); ++i) {
    Arc arc{i, 0, 0};
    if (i) counts.add({entries.data(), entries.data(), nullptr, {&arc, 1}}, kNone, 0);
    std::ranges::copy(counts.residues(entries.data() + i * counts.bytes()),
                      std::back_inserter(result));
  }
  return result;
}

std::vector<Cost> find_least_costs(const Job& job, const StateSpace& space,
                                   const Objective& objective, ColorSet colors) {
  Budget budget(job.resources.memory);
  auto costs = make_min_plus(objective, job.entry_bytes);
  Buffer entries = marginals(job.run(*costs, nullptr, budget), space, colors, job.spare);
  std::vector<Cost> result;
  for (int i = 0; i <= job.plan.vertices(); ++i) {
    result.push_back(costs->get(entries.data() + i * costs->bytes()));
  }
  return result;
}

Picks find_by_index(const Job& job, const StateSpace& space, const Objective& objective,
                    const std::vector<Word>& indices) {
  Budget budget(job.resources.memory);
  Recorder recorder(job.plan, job.domains, budget, job.monitor, space, false);
  return pick_by_index(recorder, objective, indices, job.spare);
}

Picks find_sample(const Job& job, const StateSpace& space, const Objective& objective, size_t count,
                  Word seed) {
  Budget budget(job.resources.memory);
  Recorder recorder(job.plan, job.domains, budget, job.monitor, space, false);
  return pick_at_random(recorder, objective, count, seed, job.spare);
}

std::optional<std::pair<std::vector<Cost>, std::vector<Residue>>> find_levels(
    const Job& job, const StateSpace& space, const Objective& objective,
    const std::vector<Residue>& primes, size_t most, bool complete) {
  Levels levels(primes, objective, most, complete, job.monitor);
  try {
    return sum_up(job, space, levels, [&](const std::byte* entry) {
      return std::pair{levels.costs(entry), levels.residues(entry)};
    });
  } catch (const TooManyLevels&) {
    return {};
  }
}

Picks find_cheapest(const Job& job, const StateSpace& space, const Objective& objective,
                    size_t count) {
  Budget budget(job.resources.memory);
  auto costs = make_min_plus(objective, job.entry_bytes);
  return pick_cheapest(job.run(*costs, nullptr, budget), *costs, space, count, job.spare);
}

double find_log_sum(const Job& job, const StateSpace& space, const Objective& objective,
                    double rate) {
  return sum_up(job, space, Reals(objective, rate),
                [](const std::byte* entry) { return Reals::get(entry).log(); });
}

std::vector<double> find_shares(const Job& job, const StateSpace& space, const Objective& objective,
                                double rate, ColorSet colors) {
  Budget budget(job.resources.memory);
  Reals reals(objective, rate);
  Buffer entries = marginals(job.run(reals, nullptr, budget), space, colors, job.spare);
  const Real* sums = entries.data<Real>();
  std::vector<double> result{sums[0].log()};
  for (int v = 0; v < job.plan.vertices(); ++v) {
    result.push_back(std::min(sums[1 + v].share_of(sums[0]), 1.0));
  }
  return result;
}

Picks find_weighted_sample(const Job& job, const StateSpace& space, const Objective& objective,
                           double rate, size_t count, Word seed) {
  Budget budget(job.resources.memory);
  Reals reals(objective, rate);
  return pick_by_weight(job.run(reals, nullptr, budget), reals, space, count, seed, job.spare);
}

std::vector<int64_t> probe_sizes(const Job& job, const StateSpace& space, bool exact) {
  Budget budget(job.resources.memory);
  auto costs = make_min_plus({}, 1);
  Run run = job.run(*costs, exact ? nullptr : costs.get(), budget);
  std::unique_ptr<Tables> tables;
  std::optional<Engine> engine;
  try {
    tables = space.make(run);
    engine.emplace(run, *tables, false).ascend();
  } catch (const OutOfWork&) {
  } catch (const std::bad_alloc&) {
  }
  return engine ? engine->sizes() : std::vector<int64_t>(job.plan.size(), -1);
}

}  // namespace cw
