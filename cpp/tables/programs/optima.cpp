#include "tables/programs/optima.hpp"

#include <algorithm>
#include <concepts>

#include "tables/engine.hpp"
#include "tables/programs/color_classes.hpp"
#include "tables/programs/colors/color_tables.hpp"
#include "tables/programs/counts.hpp"
#include "tables/programs/cut_and_count.hpp"
#include "tables/programs/cuts.hpp"
#include "tables/programs/matched_covers.hpp"
#include "tables/programs/network/dense.hpp"
#include "tables/programs/network/sparse.hpp"
#include "tables/programs/partitions.hpp"
#include "tables/programs/path_systems.hpp"

namespace cw {
namespace {

Objective same_for_all(const Plan& plan, std::vector<Cost> prices) {
  return {std::vector<size_t>(plan.vertices()), std::move(prices)};
}

// If there is a solution, `complete(tables, result)` adds what its colours do not say.
template <class Made, class Complete, class... Arguments>
Optimum optimize(const Job& job, std::unique_ptr<MinPlus> costs, Complete complete,
                 const Arguments&... arguments) {
  Budget budget(job.resources.memory);
  Run run = job.run(*costs, costs.get(), budget);
  std::optional<Made> tables;
  std::optional<Engine> engine;
  Optimum result;
  try {
    engine.emplace(run, tables.emplace(run, arguments...));
    if (!job.traced) {
      result.cost = least_cost(run, engine->ascend());
    } else if (auto found = cheapest(run, *engine, *tables, job.spare)) {
      result.cost = found->first, result.colors = std::move(found->second);
      complete(*tables, result);
    }
    result.finished = true;
    if constexpr (std::derived_from<Made, SparseTables>) {
      result.finished = result.cost || !tables->is_partial();
    }
  } catch (const OutOfWork&) {
    if (!job.tentative) throw;
  } catch (const std::bad_alloc&) {
    if (!job.tentative) throw;
  } catch (const NoOrigin&) {
    if (!costs->is_relative()) throw;
  }
  result.sizes = engine ? engine->sizes() : std::vector<int64_t>(job.plan.size(), -1);
  return result;
}

void colors_suffice(const Tables&, Optimum&) {}

}  // namespace

Optimum find_coloring(const Job& job, const Rule& rule, const Objective& objective, bool relative) {
  return optimize<ColorTables>(job, make_min_plus(objective, job.entry_bytes, relative),
                               colors_suffice, rule);
}

Optimum find_cut(const Job& job, const Graph* graph,
                 const std::vector<std::pair<Cost, bool>>& prices) {
  return optimize<CutTables>(job, make_min_plus({}, job.entry_bytes), colors_suffice, graph,
                             edge_prices(prices));
}

Optimum find_matched_cover(const Job& job) {
  auto add_edges = [&](const auto& tables, Optimum& result) {
    result.edges = edges_of(job.plan, tables.moves(), job.monitor);
  };
  Objective objective = same_for_all(job.plan, {0, 1, 2});
  if (!job.plan.is_dense()) {
    return optimize<MatchedCoverTables>(job, make_min_plus(objective, job.entry_bytes), add_edges,
                                        size_t{0});
  }
  return optimize<DenseMatchedCoverTables>(job, make_min_plus(objective, job.entry_bytes),
                                           add_edges);
}

Optimum find_cycle(const Job& job, size_t beam) {
  auto add_cycle = [&](const PathSystemTables& tables, Optimum& result) {
    result.cycle = cycle_of(job.plan, tables.moves(), job.monitor);
  };
  return optimize<PathSystemTables>(job, make_min_plus({}, job.entry_bytes), add_cycle, beam);
}

Optimum find_tour(const Job& job, int first_edge, const Objective& objective, Cost ceiling) {
  return optimize<PathSystemTables>(job, make_min_plus(objective, job.entry_bytes), colors_suffice,
                                    size_t{0}, first_edge, ceiling);
}

Optimum find_tree(const Job& job, int first_edge, const Objective& objective, Cost ceiling) {
  return optimize<PartitionTables>(job, make_min_plus(objective, job.entry_bytes), colors_suffice,
                                   false, ceiling, first_edge);
}

Optimum find_connected(const Job& job, bool dominating, const Objective& objective, Cost ceiling) {
  return optimize<PartitionTables>(job, make_min_plus(objective, job.entry_bytes), colors_suffice,
                                   dominating, ceiling);
}

Optimum find_stances(const Job& job, const NetworkTables& kind, const Objective& objective,
                     Cost ceiling) {
  auto costs = make_min_plus(objective, job.entry_bytes);
  if (kind.sparse) {
    return optimize<SparseNetworkTables>(job, std::move(costs), colors_suffice, kind.network,
                                         kind.allowed, kind.grouped, ceiling);
  }
  return optimize<DenseNetworkTables>(job, std::move(costs), colors_suffice, kind.network,
                                      kind.allowed);
}

Optimum find_color_classes(const Job& job, size_t colors, bool prune) {
  auto add_colors = [](const ColorClassTables& tables, Optimum& result) {
    result.colors = tables.coloring();
  };
  return optimize<ColorClassTables>(job, make_min_plus({}, job.entry_bytes), add_colors, colors,
                                    prune);
}

Optimum cut_and_count(const Job& job, const Rule& rule, std::vector<Word> random, int terms,
                      bool portable) {
  auto series = make_series(std::move(random), terms, portable);
  Budget budget(job.resources.memory);
  Run run = job.run(*series, nullptr, budget);
  StateSpace space = color_space(rule);
  CircuitTables tables(run, space);
  Engine engine(run, tables);
  Optimum result;
  const Table& last = engine.ascend(job.spare);
  result.sizes = engine.sizes();
  if (auto size = last.size ? series->lowest_marked(last.entries.data()) : std::nullopt) {
    result.cost = *size;
    result.colors = connected_set(run, *series, tables, engine, *size);
  }
  return result;
}

}  // namespace cw
