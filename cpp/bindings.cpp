// The extension module. src/cliquewidth/_native.pyi documents it.
#include "graphs/adjacency.hpp"
#include "graphs/degeneracy.hpp"
#include "graphs/neighborhoods.hpp"
#include "graphs/obstacles.hpp"
#include "methods/bounds/bounds.hpp"
#include "methods/bounds/dual_ascent.hpp"
#include "methods/exact/branch_and_bound.hpp"
#include "methods/exact/dsatur.hpp"
#include "methods/exact/path_counter.hpp"
#include "methods/heuristics/heuristics.hpp"
#include "methods/reductions/coverage.hpp"
#include "methods/reductions/kernel.hpp"
#include "methods/reductions/tree_edges.hpp"
#include "model/constraints/cuts.hpp"
#include "runtime/python.hpp"
#include "tables/plans/extents.hpp"
#include "tables/plans/flat.hpp"
#include "tables/plans/from_expression.hpp"
#include "tables/plans/from_order.hpp"
#include "tables/plans/rewrite.hpp"
#include "tables/plans/types.hpp"
#include "tables/programs/counts.hpp"
#include "tables/programs/optima.hpp"
#include "tables/semirings/interpolate.hpp"
#include "tables/semirings/primes.hpp"
#include "tables/sized_tables.hpp"
#include "tables/tiling.hpp"
#include "widths/labelings.hpp"
#include "widths/orders.hpp"
#include "widths/splits.hpp"

using namespace cw;

namespace cw {
void bind_small(nb::module_& m);     // In methods/small/bindings.cpp.
void bind_networks(nb::module_& m);  // In model/network/bindings.cpp.
void bind_tours(nb::module_& m);     // In methods/tours/bindings.cpp.
}  // namespace cw

namespace {

using Residues = std::vector<Residue>;

template <class Field>
auto column(Field Plan::Step::* field) {
  return [field](const Plan& plan) {
    std::vector<int> values(plan.size());
    for (int step = 0; step < plan.size(); ++step) values[step] = int(plan[step].*field);
    return to_array(std::move(values));
  };
}

auto column(int Extent::* field) {
  return [field](const Extents& extents) {
    std::vector<int> values;
    for (const Extent& extent : extents.all()) values.push_back(extent.*field);
    return to_array(std::move(values));
  };
}

// The sorted edges of a dict of neighbours. Nothing if there is a loop.
std::optional<nb::ndarray<nb::numpy, int>> edges_of_adjacency(nb::dict adjacency) {
  std::vector<int> ends, later;
  int current = 0;
  auto flush = [&] {
    std::ranges::sort(later);
    for (int w : later) ends.push_back(current), ends.push_back(w);
    later.clear();
  };
  bool simple = for_each_edge(adjacency, [&](int v, int w) {
    if (v != current) flush(), current = v;
    later.push_back(w);
  });
  if (!simple) return {};
  flush();
  return to_array(std::move(ends));
}

void bind_search(nb::module_& m) {
  m.def("edges_of_adjacency", &edges_of_adjacency);
  nb::class_<Graph>(m, "Graph")
      .def("__init__",
           [](Graph* self, int vertices, Ints ends, Ints kinds) {
             std::vector<Edge> edges(ends.size() / 2);
             for (size_t i = 0; i < edges.size(); ++i) {
               edges[i] = {ends.data()[2 * i], ends.data()[2 * i + 1]};
             }
             new (self) Graph(vertices, edges, span_of(kinds));
           })
      .def_prop_ro("size", &Graph::size)
      .def("neighbors",
           [](const Graph& g, int v) {
             if (v < 0 || v >= g.size()) throw nb::index_error();
             return Order(g[v].begin(), g[v].end());
           })
      .def("kinds",
           [](const Graph& g, int v) {
             if (v < 0 || v >= g.size()) throw nb::index_error();
             std::vector<int> kinds(g.degree(v));
             for (int i = 0; i < g.degree(v); ++i) kinds[i] = g.kind(v, i);
             return kinds;
           })
      .def("components", [](const Graph& g) { return to_array(g.components()); });
  nb::class_<Modules::Module>(m, "Module")
      .def_ro("parts", &Modules::Module::parts)
      .def_ro("first", &Modules::Module::first)
      .def_ro("adjacent_twins", &Modules::Module::adjacent_twins);
  nb::class_<Modules>(m, "Modules")
      .def_ro("modules", &Modules::modules)
      .def_ro("skeleton", &Modules::skeleton);
  m.def("find_modules", &find_modules, Unlocked());
  m.def("may_have_clique_width", &may_have_clique_width, Unlocked());
  m.def("may_have_multi_width", &may_have_multi_width, Unlocked());
  nb::class_<Labelings>(m, "Labelings")
      .def(nb::init<const Graph&, int, bool>())
      .def("before_relabels", &Labelings::before_relabels, Unlocked())
      .def("pieces", &Labelings::pieces);
  m.def("minimal_neighborhoods", [](const Graph& graph, bool closed, Monitor& monitor) {
    auto [count, ends] = minimal_neighborhoods(graph, closed, monitor);
    return std::pair{count, to_array(std::move(ends))};
  });
  m.def("pairs_within", [](const Graph& graph, int radius, size_t most, Monitor& monitor) {
    auto ends = unlocked([&] { return pairs_within(graph, radius, most, monitor); });
    return ends ? std::optional(to_array(std::move(*ends))) : std::nullopt;
  });
  m.def("find_cut_vertex", &find_cut_vertex);
  m.def("count_first_side", &count_first_side);
  m.def("degeneracy_order", &degeneracy_order, Unlocked());
  m.def("large_clique", &large_clique, Unlocked());
  m.def("color_greedily", &color_greedily, Unlocked());
  m.def("color_by_backtracking", &color_by_backtracking, Unlocked());
  m.def("skeleton_sizes", &skeleton_sizes);
  m.def("single_module", &single_module);
  m.def("min_degree_order", &min_degree_order, Unlocked());
  m.def("sweep_order", &sweep_order, Unlocked());
  m.def("greedy_order", &greedy_order, Unlocked());
  m.def("anneal_order", &anneal_order, Unlocked());
  m.def("anneal_forest", &anneal_forest, Unlocked());
}

void bind_reductions(nb::module_& m) {
  nb::class_<Kernel>(m, "Kernel")
      .def_ro("kept", &Kernel::kept)
      .def_prop_ro(
          "ends", [](const Kernel& kernel) { return to_array(kernel.ends); }, nb::rv_policy::move)
      .def_ro("weights", &Kernel::weights)
      .def_ro("barred", &Kernel::barred)
      .def_ro("excused", &Kernel::excused)
      .def_ro("settled", &Kernel::settled)
      .def("expand", &Kernel::expand);
  nb::class_<CoverageSearch>(m, "CoverageSearch")
      .def(nb::init<const Graph&, std::vector<Int128>, std::vector<int>, int>(),
           nb::keep_alive<1, 2>())
      .def("advance", &CoverageSearch::advance, Unlocked())
      .def_ro("best", &CoverageSearch::best)
      .def_ro("value", &CoverageSearch::value)
      .def_ro("bound", &CoverageSearch::bound)
      .def_ro("candidates", &CoverageSearch::candidates);
  m.def("reduce_independent", &reduce_independent, Unlocked());
  m.def("reduce_dominating", &reduce_dominating, Unlocked());
}

void bind_methods(nb::module_& m) {
  nb::class_<LocalSearch>(m, "LocalSearch").def("advance", &LocalSearch::advance, Unlocked());
  m.def("clause_weighting", [](Ints starts, Ints literals, std::vector<double> costs, Word seed) {
    return clause_weighting(span_of(starts), span_of(literals), std::move(costs), seed);
  });
  m.def("edge_weighting", &edge_weighting, nb::keep_alive<0, 1>());
  m.def("vertex_penalties", &vertex_penalties, nb::keep_alive<0, 1>());
  m.def("tabu_coloring", &tabu_coloring, nb::keep_alive<0, 1>());
  m.def("cut_annealing", &cut_annealing, nb::keep_alive<0, 1>());
  m.def("rotations", &rotations, nb::keep_alive<0, 1>());
  m.def("connected_swaps", &connected_swaps, nb::keep_alive<0, 1>());
  nb::class_<Cliques>(m, "Cliques")
      .def("starts", [](const Cliques& found) { return to_array(found.starts); })
      .def("members", [](const Cliques& found) { return to_array(found.members); })
      .def_ro("amounts", &Cliques::amounts);
  m.def("partition_into_cliques", &partition_into_cliques, Unlocked());
  nb::class_<CyclePacking>(m, "CyclePacking")
      .def(nb::init<const Graph&, const std::vector<Int128>&>(), nb::keep_alive<1, 2>())
      .def("advance", &CyclePacking::advance, Unlocked())
      .def_prop_ro("packed", &CyclePacking::packed);
  nb::class_<BranchAndBound>(m, "BranchAndBound")
      .def("advance", &BranchAndBound::advance, Unlocked())
      .def_prop_ro("bound", &BranchAndBound::bound)
      .def("twin", &BranchAndBound::twin)
      .def("take_over", &BranchAndBound::take_over);
  m.def("clique_search", &clique_search, Unlocked());
  m.def("cover_search", [](int elements, int sets, Ints pairs) {
    return cover_search(elements, sets, span_of(pairs));
  });
  m.def("cut_search", &cut_search);
  nb::class_<Inequalities>(m, "Inequalities").def("arrays", [](const Inequalities& rows) {
    return std::vector{to_array(rows.starts), to_array(rows.columns), to_array(rows.factors),
                       to_array(rows.least)};
  });
  m.def("odd_cycles", &odd_cycles, Unlocked());
  m.def("separators", &separators, Unlocked());
  m.def("short_cycles", &short_cycles, Unlocked());
  m.def("dense_parts", &dense_parts, Unlocked());
  m.def("components_apart", &components_apart, Unlocked());
  m.def("forest_annealing", &forest_annealing);
  nb::class_<PathCounter>(m, "PathCounter")
      .def(nb::init<const Graph&, std::vector<int>, int, int, int, int, size_t>())
      .def("advance", &PathCounter::advance, Unlocked())
      .def("counts", &PathCounter::counts);
  m.def("small_cuts", &small_cuts, Unlocked());
  m.def("key_paths", &key_paths, nb::keep_alive<0, 1>());
  m.def("shortest_path_tree", &shortest_path_tree, Unlocked());
  nb::class_<Ascent>(m, "Ascent")
      .def_ro("bound", &Ascent::bound)
      .def("used_up",
           [](const Ascent& ascent) {
             std::vector<int> arcs;
             for (int arc = 0; arc < std::ssize(ascent.reduced); ++arc) {
               if (!ascent.reduced[arc]) arcs.push_back(arc);
             }
             return to_array(std::move(arcs));
           })
      .def_ro("cuts", &Ascent::cuts);
  m.def("dual_ascent", &dual_ascent, Unlocked());
  nb::class_<TreeEdges>(m, "TreeEdges")
      .def_ro("in_none", &TreeEdges::in_none)
      .def_ro("in_all", &TreeEdges::in_all);
  m.def("tree_edges", &tree_edges, Unlocked());
}

void bind_plans(nb::module_& m) {
  nb::class_<Plan>(m, "Plan")
      .def("__getstate__", [](const Plan& plan) { return to_array(flatten(plan)); })
      .def("__setstate__",
           [](Plan* self, Ints numbers) { new (self) Plan(unflatten(span_of(numbers))); })
      .def("__len__", &Plan::size)
      .def("lefts", column(&Plan::Step::left))
      .def("rights", column(&Plan::Step::right))
      .def("vertices", column(&Plan::Step::vertex))
      .def("groups", column(&Plan::Step::groups))
      .def("terminals", column(&Plan::Step::terminals))
      .def("join_counts", column(&Plan::Step::joins))
      .def("dense", column(&Plan::Step::dense))
      .def("terminals_at",
           [](const Plan& plan, int step) {
             return Order(plan.terminals(step).begin(), plan.terminals(step).end());
           })
      .def("joins",
           [](const Plan& plan, int step) {
             return std::vector(plan.joins(step).begin(), plan.joins(step).end());
           })
      .def("sources", [](const Plan& plan, int step) { return plan.sources(step); });
  nb::class_<OrderedPlan>(m, "OrderedPlan")
      .def_ro("plan", &OrderedPlan::plan)
      .def_ro("crowding", &OrderedPlan::crowding);
  nb::class_<Extents>(m, "Extents")
      .def(nb::init<const Plan&, Monitor&>(), Unlocked())
      .def("sizes", column(&Extent::size))
      .def("reaches", column(&Extent::reach))
      .def("forced", column(&Extent::forced))
      .def("joined", column(&Extent::joined))
      .def("forced_below", column(&Extent::forced_below));
  m.def("find_tiling", [](const Plan& plan, size_t states, size_t bytes) {
    auto [firsts, tile_axes] = find_tiling(plan, states, bytes);
    return std::pair{to_array(std::move(firsts)), to_array(std::move(tile_axes))};
  });
  m.def("with_classes", &with_classes, Unlocked());
  m.def("with_simple_steps", &with_simple_steps, Unlocked());
  m.def("with_edge_steps", &with_edge_steps, Unlocked());
  m.def("count_classes", &count_classes, Unlocked());
  m.def("plan_order", &plan_order, Unlocked());
  m.def("plan_expression",
        [](const std::vector<std::pair<char, std::vector<int>>>& distinct, Ints sequence,
           Ints subjects, int vertices, int max_labels, Monitor& monitor) {
          nb::gil_scoped_release unlocked;
          std::vector<Operation> operations;
          for (const auto& [code, labels] : distinct) operations.push_back({code, labels});
          return plan_expression(operations, span_of(sequence), span_of(subjects), vertices,
                                 max_labels, monitor);
        });
}

void bind_engine(nb::module_& m) {
  nb::class_<Rule>(m, "Rule").def(nb::init<int, Rule::Pairs, Rule::Pairs, bool>());
  nb::class_<Domains>(m, "Domains")
      .def(nb::init<int, std::vector<int>, std::vector<bool>, std::vector<bool>>());
  nb::class_<Resources>(m, "Resources").def(nb::init<size_t, int>());
  nb::class_<Objective>(m, "Objective").def(nb::init<std::vector<size_t>, std::vector<Cost>>());
  nb::class_<Optimum>(m, "Optimum")
      .def_ro("finished", &Optimum::finished)
      .def_ro("cost", &Optimum::cost)
      .def_ro("colors", &Optimum::colors)
      .def_ro("edges", &Optimum::edges)
      .def_ro("cycle", &Optimum::cycle)
      .def_prop_ro(
          "sizes", [](const Optimum& found) { return to_array(found.sizes); }, nb::rv_policy::move);
  nb::class_<Job>(m, "Job").def(
      nb::init<const Plan&, int, size_t, Resources, Monitor&, bool, Domains, bool>(),
      nb::keep_alive<1, 2>(), nb::keep_alive<1, 6>());
  m.def("find_coloring", &find_coloring, Unlocked());
  m.def("find_cut", &find_cut, nb::arg(), nb::arg().none(), nb::arg(), Unlocked());
  m.def("find_matched_cover", &find_matched_cover, Unlocked());
  m.def("find_cycle", &find_cycle, Unlocked());
  m.def("find_tour", &find_tour, Unlocked());
  m.def("find_tree", &find_tree, Unlocked());
  m.def("find_connected", &find_connected, Unlocked());
  m.def("find_color_classes", &find_color_classes, Unlocked());
  m.def("cut_and_count", &cut_and_count, Unlocked());
}

void bind_counts(nb::module_& m) {
  nb::class_<Counts>(m, "Counts");
  nb::class_<StateSpace>(m, "StateSpace");
  nb::class_<Picks>(m, "Picks")
      .def_ro("cost", &Picks::cost)
      .def_ro("total", &Picks::total)
      .def_ro("rows", &Picks::rows)
      .def_ro("costs", &Picks::costs)
      .def("sizes", [](const Picks& picks) { return to_array(picks.sizes); })
      .def("colors", [](const Picks& picks) { return to_array(picks.colors); });
  m.def("color_space", &color_space);
  m.def("partition_space", &partition_space);
  m.def("cut_space", &cut_space, nb::arg().none(), nb::arg(), nb::arg(), nb::keep_alive<0, 1>());
  m.def("path_system_space", &path_system_space, nb::arg().none());
  nb::class_<EdgeRule::Move>(m, "EdgeMove")
      .def(nb::init<int, EdgeRule::Changes, EdgeRule::Changes>());
  m.def("edge_rule_space",
        [](int states, std::vector<int> initial, std::vector<int> final,
           std::vector<EdgeRule::Move> moves, std::vector<std::array<int, 3>> unions) {
          return edge_rule_space({states, initial, final, moves, unions});
        });
  m.def("tree_space", &tree_space);
  m.def("matching_space", &matching_space);
  m.def("sized_space", &sized_space, nb::keep_alive<0, 1>());
  m.def("color_class_space", &color_class_space);
  m.def(
      "residues",
      [](Residues primes, Residues weights, std::vector<size_t> firsts) {
        return make_residues(std::move(primes), std::move(weights), std::move(firsts)).release();
      },
      nb::arg(), nb::arg(), nb::arg() = std::vector<size_t>());
  m.def("counting_min_plus", [](Residues primes, Objective objective) {
    return make_counting_min_plus(std::move(primes), std::move(objective)).release();
  });
  m.def("small_counts",
        [](Objective objective) { return make_small_counts(std::move(objective)).release(); });
  m.def("largest_primes", &largest_primes, Unlocked());
  nb::class_<ColorSet>(m, "ColorSet").def(nb::init<Word, int>());
  m.def("find_least_costs", &find_least_costs, Unlocked());
  m.def("find_marginals", &find_marginals, Unlocked());
  m.def("find_by_index", &find_by_index, Unlocked());
  m.def("find_sample", &find_sample, Unlocked());
  m.def("find_count", &find_count, Unlocked());
  m.def("find_levels", &find_levels, Unlocked());
  m.def("find_cheapest", &find_cheapest, Unlocked());
  m.def("find_log_sum", &find_log_sum, Unlocked());
  m.def("find_shares", &find_shares, Unlocked());
  m.def("find_weighted_sample", &find_weighted_sample, Unlocked());
  m.def("probe_sizes", &probe_sizes, Unlocked());
  m.def(
      "interpolate",
      [](Residues primes, const Residues& values, Monitor& monitor) {
        return interpolate(std::move(primes), values, monitor);
      },
      Unlocked());
}

}  // namespace

NB_MODULE(_native, m) {
  // Objects that a module holds are still alive when the extension is unloaded.
  nb::set_leak_warnings(false);
  nb::exception<OutOfWork>(m, "OutOfWork");
  nb::exception<TooWide>(m, "TooWide");
  nb::class_<Monitor>(m, "Monitor")
      .def(nb::init<Monitor::Report>())
      .def_prop_ro("work", &Monitor::work)
      .def_rw("paired_for_memory", &Monitor::paired_for_memory)
      .def("spend", &Monitor::spend)
      .def("stop_at", &Monitor::stop_at);
  bind_search(m);
  bind_reductions(m);
  bind_methods(m);
  bind_plans(m);
  bind_engine(m);
  bind_counts(m);
  bind_small(m);
  bind_networks(m);
  bind_tours(m);
}
