#include <algorithm>
#include <cmath>

#include "tables/programs/network/automata.hpp"
#include "tables/programs/network/steps.hpp"

namespace cw {
namespace {

// With more terminals, it does not look for the links among them.
constexpr size_t kFewTerminals = 40;

}  // namespace

Forecast forecast_tables(const Network& network, const Stances& allowed, const Plan& plan,
                         size_t memory, Monitor& monitor) {
  Automata automata(network, allowed, plan, true, memory, monitor);
  std::map<const Side*, double> branches;
  Forecast found;
  Flags is_member(network.size());
  for (size_t end = 0; end < network.ends.size(); ++end) {
    is_member[network.ends[end]] |= network.links[end / 2] != 0;
  }
  for (int step = 0; step < plan.size(); ++step) {
    const Plan::Step& info = plan[step];
    int hub = hub_of(plan, step);
    double states = 0, arcs = 0, run = 0, terms = 0, members = 0;
    for (int node : plan.terminals(step)) {
      auto is_linked = [&](int other) {
        const Port* port = other < node ? network.port(node, other) : nullptr;
        return port && network.links[port->edge];
      };
      if (is_member[node]) {
        bool is_narrow = info.terminals <= kFewTerminals;
        members += is_narrow && std::ranges::any_of(plan.terminals(step), is_linked) ? 0.5 : 1;
        monitor.spend(is_narrow ? 3 * info.terminals : 0);
      }
      const Point& point = automata.at(step, node);
      double size = std::log(point.size);
      states += size;
      if (plan.holds(info.left, node) && plan.holds(info.right, node)) {
        arcs += std::log(point.links);
      } else if (std::ranges::count(plan.joins(step), Join{~hub, ~node})) {
        arcs += std::log(point.left->size);
      } else if (node != hub) {
        arcs += size, run += size;
      }
    }
    if (hub != kNone) {
      std::vector<const Point*> points = automata.of_hub(step);
      for (const Point* point : std::span(points).subspan(1)) {
        auto [place, is_new] = branches.try_emplace(point->side);
        if (is_new) place->second = std::log(branching(*point->side));
        terms += place->second;
      }
      double before = std::log(points[0]->size);
      arcs += before, terms += before;
    }
    if (!network.subgraphs.empty()) monitor.spend(info.terminals * (10 + info.joins / 4));
    found.states.push_back(states), found.arcs.push_back(arcs);
    found.runs.push_back(run), found.terms.push_back(terms), found.members.push_back(members);
  }
  return found;
}

}  // namespace cw
