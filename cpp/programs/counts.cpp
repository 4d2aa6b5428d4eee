#include "programs/counts.hpp"

#include "programs/color_classes.hpp"
#include "programs/colors/color_tables.hpp"
#include "programs/cut_counts.hpp"
#include "programs/partitions.hpp"
#include "programs/path_systems.hpp"
#include "semirings/marginals.hpp"
#include "tables/engine.hpp"

namespace cw {
namespace {

template <class Made, class... Arguments>
StateSpace space_of(Arguments... arguments) {
  return {[=](const Run& run) { return std::make_unique<Made>(run, arguments...); }};
}

}  // namespace

StateSpace color_space(const Rule& rule) { return space_of<ColorTables>(rule); }
StateSpace partition_space(bool dominating) {
  return space_of<PartitionTables>(dominating, kInfinite);
}
StateSpace path_system_space() { return space_of<PathSystemTables>(size_t{0}); }
StateSpace color_class_space(size_t colors) { return space_of<ColorClassTables>(colors, false); }

StateSpace cut_space(const Graph* graph, const std::vector<std::pair<Cost, bool>>& prices) {
  return space_of<CutCountTables>(graph, edge_prices(prices));
}

std::vector<Residue> find_count(const Job& job, const StateSpace& space, const Counts& counts) {
  Budget budget(job.resources.memory);
  Run run = job.run(counts, nullptr, budget);
  auto tables = space.make(run);
  Engine engine(run, *tables);
  const Table& last = engine.ascend();
  return counts.total(last.entries.data(), last.size);
}

std::vector<Residue> find_marginals(const Job& job, const StateSpace& space, const Counts& counts,
                                    ColorSet colors) {
  Budget budget(job.resources.memory);
  return marginals(job.run(counts, nullptr, budget), counts, space, colors, job.spare);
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
