#include "tables/plans/from_order.hpp"

#include <algorithm>
#include <numeric>

#include "tables/plans/cut.hpp"
#include "widths/elimination_forest.hpp"

namespace cw {
namespace {

class Planner {
 public:
  Planner(const Modules& tree, bool chain, int max_labels, Monitor& monitor)
      : tree_(tree),
        chain_(chain),
        monitor_(monitor),
        plan_(tree.vertices, max_labels),
        crowding_(tree.skeleton.size()),
        step_of_(tree.modules.size()),
        exposed_(tree.modules.size()) {
    for (size_t m = tree.modules.size(); m-- > 0;) {
      const auto& module = tree.modules[m];
      for (int i = 0; i < std::ssize(module.parts); ++i) {
        if (module.parts[i] < tree.vertices) continue;
        exposed_[module.parts[i] - tree.vertices] =
            exposed_[m] || module.adjacent_twins ||
            (module.first >= 0 && tree.skeleton.degree(module.first + i) > 0);
      }
    }
  }

  OrderedPlan run(const Order& order, const std::vector<bool>& terminal) {
    std::vector<int> position(order.size());
    for (int i = 0; i < std::ssize(order); ++i) position[order[i]] = i;
    for (size_t m = 0; m < tree_.modules.size(); ++m) {
      const auto& module = tree_.modules[m];
      if (module.first < 0) {
        step_of_[m] = plan_twins(module, exposed_[m]);
        continue;
      }
      Order members(module.parts.size());
      std::iota(members.begin(), members.end(), module.first);
      std::ranges::sort(members, {}, [&](int v) { return position[v]; });
      step_of_[m] = plan_quotient(module, members, terminal, exposed_[m]);
    }
    if (plan_.size() == 0) plan_.add_step(kNone, {}, tree_.vertices ? 0 : kNone, {});
    return {std::move(plan_), std::move(crowding_)};
  }

 private:
  struct Piece {
    int step = kNone;
    Cut cut;
  };

  // Adds a vertex or a finished module to a step. In `neighbors` and `groups`, the number after
  // the step's last group stands for the newcomer.
  int add_node(int step, int node, const std::vector<Source>& neighbors, Groups groups) {
    Source own = plan_.groups(step), self = node < tree_.vertices ? ~node : own;
    std::vector<Join> joins;
    for (Source neighbor : neighbors) joins.emplace_back(neighbor, self);
    monitor_.spend(200 + 10 * (plan_.terminals(step).size() + joins.size()));
    if (is_vertex(self)) {
      for (auto& group : groups) std::ranges::replace(group, own, self);
      return plan_.add_step(step, joins, node, groups);
    }
    int module = step_of_[node - tree_.vertices];
    if (step != kNone) {
      if (joins.empty()) return plan_.add_union(step, module, groups);
      Groups apart;
      for (Source group = 0; group <= own; ++group) apart.push_back({group});
      module = plan_.add_union(step, module, apart);
    }
    if (joins.empty() && std::ssize(groups) == plan_.groups(module)) return module;
    return plan_.add_step(module, joins, kNone, groups);
  }

  int plan_twins(const Modules::Module& module, bool exposed) {
    auto [lesser, greater] = std::minmax(module.parts[0], module.parts[1]);
    bool labelled = exposed || module.adjacent_twins;
    int first = add_node(kNone, greater, {}, labelled ? Groups{{0}} : Groups{});
    return add_node(first, lesser, std::vector<Source>(module.adjacent_twins, 0),
                    exposed ? Groups{{0, 1}} : Groups{});
  }

  // Unites the pieces, narrowest first, for the vertices from `outside` on.
  Piece unite(std::vector<Piece>& pieces, Regrouper& regrouper, int outside) {
    std::ranges::stable_sort(pieces, {}, [&](const Piece& piece) {
      return plan_.groups(piece.step) + plan_.terminals(piece.step).size();
    });
    Piece whole = pieces.empty() ? Piece{} : std::move(pieces[0]);
    for (size_t i = 1; i < pieces.size(); ++i) {
      whole.cut = Cut::beside(whole.cut, pieces[i].cut);
      Groups groups = regrouper.regroup(whole.cut, outside);
      whole.step = plan_.add_union(whole.step, pieces[i].step, groups);
    }
    pieces = {};
    return whole;
  }

  int plan_quotient(const Modules::Module& module, const Order& members,
                    const std::vector<bool>& marked, bool exposed) {
    Graph graph = tree_.skeleton.induced(members);
    int n = graph.size();
    auto node = [&](int v) { return module.parts[members[v] - module.first]; };
    std::vector<bool> terminal(n);
    for (int v = 0; v < n; ++v) terminal[v] = marked[members[v]] && node(v) < tree_.vertices;
    std::vector<int> parent = elimination_forest(graph);
    if (chain_) std::iota(parent.begin(), parent.end(), 1);

    Regrouper regrouper(graph, terminal, exposed, monitor_);
    std::vector<std::vector<Piece>> below(n + 1);
    for (int v = 0; v < n; ++v) {
      Piece piece = unite(below[v], regrouper, v);
      std::vector<Source> neighbors;
      if (!terminal[v]) neighbors = regrouper.neighbors(piece.cut, v);
      for (int w : graph[v]) {
        if (w > v && terminal[w]) neighbors.push_back(~node(w));
      }
      piece.cut = Cut::beside(piece.cut, Cut::of_vertex(v));
      Groups groups = regrouper.regroup(piece.cut, v + 1);
      note_crowding(regrouper, members);
      piece.step = add_node(piece.step, node(v), neighbors, std::move(groups));
      below[parent[v]].push_back(std::move(piece));
    }
    return unite(below[n], regrouper, n).step;
  }

  void note_crowding(const Regrouper& regrouper, const Order& members) {
    const auto& boundary = regrouper.boundary();
    std::vector<bool> own = regrouper.own_group();
    for (size_t i = 0; i < boundary.size(); ++i) {
      int& most = crowding_[members[boundary[i]]];
      if (!own[i]) most = std::max(most, static_cast<int>(boundary.size()));
    }
  }

  const Modules& tree_;
  bool chain_;
  Monitor& monitor_;
  Plan plan_;
  std::vector<int> crowding_, step_of_;
  // Has the module a neighbour? Then its last step has one group, of all its vertices.
  std::vector<bool> exposed_;
};

}  // namespace

OrderedPlan plan_order(const Modules& tree, const Order& order, const std::vector<bool>& terminal,
                       bool chain, int max_labels, Monitor& monitor) {
  return Planner(tree, chain, max_labels, monitor).run(order, terminal);
}

}  // namespace cw
