// What Python sees of networks and their tables.
#include "methods/exact/district_search.hpp"
#include "methods/heuristics/heuristics.hpp"
#include "model/network/builder.hpp"
#include "model/network/propagation.hpp"
#include "model/network/rows.hpp"
#include "model/network/witnesses.hpp"
#include "runtime/python.hpp"
#include "tables/programs/counts.hpp"
#include "tables/programs/network/automata.hpp"
#include "tables/programs/network/offers.hpp"
#include "tables/programs/optima.hpp"

namespace cw {
namespace {

using Sums = Array<Sum>;
using Bytes = Array<uint8_t>;

void bind_builder(nb::module_& m) {
  nb::class_<Wire>(m, "Wire").def(
      "__init__", [](Wire* self, int counter, Ints targets, Ints sources, Sums values) {
        new (self) Wire{counter,         listed(targets), listed(sources),
                        values.shape(2), listed(values),  values.shape(1) * values.shape(2)};
      });
  nb::class_<NetworkBuilder>(m, "NetworkBuilder")
      .def(nb::init<int>())
      .def("add_nodes",
           [](NetworkBuilder& builder, Ints nodes, Ints rows, int counters,
              const std::vector<std::array<int, 3>>& given, Sums offsets, Ints colors,
              Monitor& monitor) {
             std::vector<Reading> readings;
             for (auto [counter, size, cyclic] : given)
               readings.push_back({counter, size, cyclic != 0});
             std::vector<NodeKind> kinds;
             size_t count = colors.shape(0);
             auto row = [&](auto all, size_t i) {
               auto own = all.subspan(i * (all.size() / count), all.size() / count);
               return std::vector(own.begin(), own.end());
             };
             for (size_t i = 0; i < count; ++i) {
               kinds.push_back({int(colors.shape(1)), counters, readings, row(span_of(offsets), i),
                                row(span_of(colors), i)});
             }
             builder.add_nodes(span_of(nodes), span_of(rows), std::move(kinds), monitor);
           })
      .def("add_wires",
           [](NetworkBuilder& builder, const Wire& wire, Ints targets, Ints sources, Ints rows) {
             builder.add_wires(wire, span_of(targets), span_of(sources), span_of(rows));
           })
      .def("add_unlisted", &NetworkBuilder::add_unlisted)
      .def("add_ties", [](NetworkBuilder& builder, Ints ends) { builder.add_ties(span_of(ends)); })
      .def("add_subgraph",
           [](NetworkBuilder& builder, Bytes roles, Ints ends, bool is_connected, bool is_acyclic,
              int count_judge, int cycle_judge, bool is_mixed) {
             builder.add_subgraph(
                 {listed(roles), is_connected, is_acyclic, count_judge, cycle_judge, is_mixed},
                 span_of(ends));
           })
      .def("add_quantifier",
           [](NetworkBuilder& builder, int judge, const Network& inner, Ints outer_shows,
              Ints inner_shows, Ints ends) {
             builder.add_quantifier({judge, std::make_shared<Network>(inner), listed(outer_shows),
                                     listed(inner_shows)},
                                    span_of(ends));
           })
      .def("finish", &NetworkBuilder::finish, Unlocked());
}

void bind_tables(nb::module_& m) {
  nb::class_<NetworkTables>(m, "NetworkTables")
      .def(
          "__init__",
          [](NetworkTables* self, const Network* network, Bytes allowed, bool sparse, int grouped) {
            new (self) NetworkTables{network, listed(allowed), sparse, grouped};
          },
          nb::keep_alive<1, 2>())
      .def("forecast",
           [](const NetworkTables& kind, const Plan& plan, size_t memory, Monitor& monitor) {
             auto found = unlocked([&] {
               return forecast_tables(*kind.network, kind.allowed, plan, memory, monitor);
             });
             return std::vector{to_array(found.states), to_array(found.arcs), to_array(found.runs),
                                to_array(found.terms), to_array(found.members)};
           });
  m.def("network_plan", [](const Plan& plan, const Network& network, Ints planned, Ints spanning,
                           Bytes live, Monitor& monitor) {
    return unlocked([&] {
      return network_plan(plan, network, span_of(planned), span_of(spanning), span_of(live),
                          monitor);
    });
  });
  m.def("with_last_nodes", &with_last_nodes, Unlocked());
  m.def("network_space", &network_space, nb::keep_alive<0, 1>());
  m.def("find_stances", &find_stances, Unlocked());
}

}  // namespace

void bind_networks(nb::module_& m) {
  nb::class_<Network>(m, "Network")
      .def("ends", [](const Network& network) { return to_array(network.ends); })
      .def("colors",
           [](const Network& network, Ints stances, Sums around) {
             return to_array(network.colors(span_of(stances), span_of(around)));
           })
      .def("propagate",
           [](const Network& network, Bytes allowed, bool probes, Monitor& monitor) {
             auto found =
                 unlocked([&] { return propagate(network, listed(allowed), probes, monitor); });
             return found
                        ? std::optional(std::pair{to_array(found->allowed), to_array(found->live)})
                        : std::nullopt;
           })
      .def("rows",
           [](const Network& network, Bytes allowed, size_t most, Monitor& monitor) -> nb::object {
             auto found =
                 unlocked([&] { return network_rows(network, listed(allowed), most, monitor); });
             if (!found) return nb::none();
             return nb::make_tuple(found->variables, to_array(found->starts),
                                   to_array(found->columns), to_array(found->factors),
                                   to_array(found->least), to_array(found->nodes),
                                   to_array(found->colors), to_array(found->literals));
           })
      .def("small_solutions",
           [](const Network& network, Bytes allowed, size_t most, uint64_t work, Monitor& monitor) {
             auto found = unlocked(
                 [&] { return small_solutions(network, listed(allowed), most, work, monitor); });
             std::vector<int> all;
             for (size_t i = 0; found && i < found->size(); ++i) {
               all.insert(all.end(), (*found)[i].begin(), (*found)[i].end());
             }
             return found ? std::optional(to_array(std::move(all))) : std::nullopt;
           })
      .def("set_members",
           [](const Network& network) {
             std::vector<size_t> found;
             for (const Quantifier& one : network.quantifiers) found.push_back(*one.most_members);
             return found;
           })
      .def("count_offers", [](const Network& network, int vertices, Monitor& monitor) {
        auto offers = Offers::of(network, vertices, monitor);
        return offers ? offers->size() : 0;
      });
  m.def(
      "rule_weighting",
      [](const Network& network, Bytes allowed, std::vector<size_t> firsts,
         std::vector<double> prices, Word seed) {
        return rule_weighting(network, listed(allowed), std::move(firsts), std::move(prices), seed);
      },
      nb::keep_alive<0, 1>());
  nb::class_<Widener>(m, "Widener")
      .def(
          "__init__",
          [](Widener* self, const Network& network, Ints rests) {
            new (self) Widener(network, span_of(rests));
          },
          nb::keep_alive<1, 2>())
      .def("widened", [](Widener& widener, Ints stances, Monitor& monitor) {
        return to_array(widener.widened(span_of(stances), monitor));
      });
  nb::class_<Districts>(m, "Districts")
      .def(nb::init<Graph, std::vector<Sum>, std::vector<Sum>, int, Sum, Sum>());
  m.def("district_annealing", &district_annealing, nb::keep_alive<0, 1>());
  m.def("cheapest_districts", &cheapest_districts, Unlocked());
  bind_builder(m);
  bind_tables(m);
}

}  // namespace cw
