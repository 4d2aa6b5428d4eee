#include "engine/counts.hpp"

#include "blocks/component_tables.hpp"
#include "blocks/record_tables.hpp"
#include "circuits/marginals.hpp"
#include "colors/color_tables.hpp"
#include "cuts/counter_tables.hpp"
#include "edges/path_tables.hpp"
#include "engine/engine.hpp"

namespace cw {
namespace {

template <class Made, class... Arguments>
Kind kind_of(Arguments... arguments) {
  return {[=](const Run& run) { return std::make_unique<Made>(run, arguments...); }};
}

}  // namespace

Kind color_kind(const Rule& rule) { return kind_of<ColorTables>(rule); }
Kind component_kind(bool dominating) { return kind_of<ComponentTables>(dominating, kInfinite); }
Kind path_kind() { return kind_of<PathTables>(size_t{0}); }
Kind record_kind(size_t colors) { return kind_of<RecordTables>(colors, false); }

Kind counter_kind(const Graph* graph, const std::vector<std::pair<Cost, bool>>& prices) {
  return kind_of<CounterTables>(graph, edge_prices(prices));
}

std::vector<Residue> find_count(const Job& job, const Kind& kind, const Counts& counts) {
  Budget budget(job.resources.memory);
  Run run = job.run(counts, nullptr, budget);
  auto tables = kind.make(run);
  Engine engine(run, *tables);
  const Table& last = engine.ascend();
  return counts.total(last.entries.data(), last.size);
}

std::vector<Residue> find_marginals(const Job& job, const Kind& kind, const Counts& counts,
                                    ColorSet colors) {
  Budget budget(job.resources.memory);
  return marginals(job.run(counts, nullptr, budget), counts, kind, colors, job.spare);
}

Picks find_listed(const Job& job, const Kind& kind, const Prices& prices,
                  const std::vector<Word>& indices) {
  Budget budget(job.resources.memory);
  Recorder recorder(job.plan, job.palette, budget, job.monitor, kind, false);
  return pick_by_index(recorder, prices, indices, job.spare);
}

Picks find_sample(const Job& job, const Kind& kind, const Prices& prices, size_t count, Word seed) {
  Budget budget(job.resources.memory);
  Recorder recorder(job.plan, job.palette, budget, job.monitor, kind, false);
  return pick_at_random(recorder, prices, count, seed, job.spare);
}

std::vector<int64_t> probe_sizes(const Job& job, const Kind& kind, bool exact) {
  Budget budget(job.resources.memory);
  auto costs = make_costs({}, 1);
  Run run = job.run(*costs, exact ? nullptr : costs.get(), budget);
  std::unique_ptr<Tables> tables;
  std::optional<Engine> engine;
  try {
    tables = kind.make(run);
    engine.emplace(run, *tables, false).ascend();
  } catch (const OutOfWork&) {
  } catch (const std::bad_alloc&) {
  }
  return engine ? engine->sizes() : std::vector<int64_t>(job.plan.size(), -1);
}

}  // namespace cw
