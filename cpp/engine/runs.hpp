// The ways to run a plan, one for each kind of answer.
#pragma once

#include "engine/engine.hpp"
#include "values/residues.hpp"

namespace cw {

struct Optimum {
  std::optional<Cost> cost;  // None if there is no colouring.
  std::vector<int> colors;
  int64_t largest_table;
};

inline Optimum find_optimum(const Plan& plan, const Rule& rule, const Prices& prices, int bytes,
                            size_t spare, Resources resources, Monitor& monitor) {
  auto costs = make_costs(prices, bytes);
  Engine engine(plan, rule, *costs, resources, monitor);
  auto found = engine.cheapest(spare);
  int64_t largest = std::ranges::max(engine.sizes());
  if (!found) return {{}, {}, largest};
  return {found->first, std::move(found->second), largest};
}

inline std::vector<Residue> find_count(const Plan& plan, const Rule& rule, const Counts& counts,
                                       Resources resources, Monitor& monitor) {
  Engine engine(plan, rule, counts, resources, monitor);
  return counts.residues(engine.total());
}

// The sizes of the tables, as far as work and memory reach, from a run with the smallest entries.
inline std::vector<int64_t> probe_sizes(const Plan& plan, const Rule& rule, Resources resources,
                                        Monitor& monitor) {
  auto costs = make_costs(
      {rule.colors, std::vector<int>(plan.vertices()), std::vector<Cost>(rule.colors)}, 1);
  std::optional<Engine> engine;
  try {
    engine.emplace(plan, rule, *costs, resources, monitor).total();
  } catch (const OutOfWork&) {
  } catch (const std::bad_alloc&) {
  }
  return engine ? engine->sizes() : std::vector<int64_t>(plan.size(), -1);
}

}  // namespace cw
