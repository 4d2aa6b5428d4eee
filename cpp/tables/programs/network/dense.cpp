#include "tables/programs/network/dense.hpp"

#include "tables/programs/network/steps.hpp"

namespace cw {

DenseNetworkTables::DenseNetworkTables(const Run& run, const Network* network,
                                       const Stances& allowed)
    : automata_(*network, allowed, run.plan, false, run.budget.left(), run.monitor),
      run_{run, 0, [this](int step, int node) { return automata_.at(step, node).length(); }},
      steps_(run_, true, [this](auto&&... arguments) { describe(arguments...); }) {}

const Relation* DenseNetworkTables::copy(size_t length) {
  Relation& links = copies_[length];
  for (int s = int(links.size()); s < int(length); ++s) links.push_back({s, s, s});
  return &links;
}

const Relation* DenseNetworkTables::united(const Point& point) {
  auto [place, is_new] = unions_.try_emplace(&point);
  for (int left = 0; is_new && left < point.left->length(); ++left) {
    for (int right = 0; right < point.right->length(); ++right) {
      if (int out = point.next(left, right); out != kBarred)
        place->second.push_back({out, left, right});
    }
  }
  return &place->second;
}

auto DenseNetworkTables::crossing(const Point& hub, const Point& far) -> const std::vector<Moves>& {
  auto [place, is_new] = crossings_.try_emplace({&hub, &far});
  if (!is_new) return place->second;
  // By the view of the hub, and the views of the far end that lead to one state.
  std::map<std::pair<int, std::vector<bool>>, const Relation*> known;
  for (int state = 0; state < hub.left->length(); ++state) {
    int view = hub.side->view_of[hub.left->stances[state]];
    std::map<int, std::vector<bool>> leading;
    for (int other = 0; other < hub.side->other_views; ++other) {
      if (int to = hub.next(state, other); to != kBarred) {
        leading.try_emplace(to, hub.side->other_views).first->second[other] = true;
      }
    }
    Moves& moves = place->second.emplace_back();
    for (auto& [to, views] : leading) {
      const Relation*& relation = known[{view, views}];
      if (!relation) {
        Relation& links = changes_.emplace_back();
        for (int from = 0; from < far.left->length(); ++from) {
          int out = far.next(from, view);
          if (out != kBarred && views[far.side->view_of[far.left->stances[from]]]) {
            links.push_back({out, from, 0});
          }
        }
        relation = &links, run_.monitor.spend(100 + 4 * far.left->length());
      }
      if (!relation->empty()) moves.emplace_back(to, relation);
    }
    run_.monitor.spend(200 + 20 * hub.side->other_views);
  }
  return place->second;
}

void DenseNetworkTables::describe(int step, Contraction& whole, const Table& left, bool is_union) {
  Term term;
  for (size_t axis = 0; axis < whole.axes.size(); ++axis) {
    bool is_shared = whole.strides[axis].left && whole.strides[axis].right;
    term.relations.push_back(is_shared ? united(automata_.at(step, whole.axes[axis]))
                                       : copy(whole.lengths[axis]));
  }
  if (is_union) return whole.terms.push_back(term);

  whole.vertex = run_.plan[step].vertex;
  int hub = hub_of(run_.plan, step);
  auto joins = run_.plan.joins(step);
  auto axis_of = [&](int node) { return std::ranges::find(whole.axes, node) - whole.axes.begin(); };
  std::vector<const Point*> points = automata_.of_hub(step);
  std::vector<const std::vector<Moves>*> crossings;
  for (size_t i = 0; i < joins.size(); ++i) {
    crossings.push_back(&crossing(*points[i + 1], automata_.joined(step, i)));
  }
  size_t stride = stride_of(run_, left, hub);
  auto follow = [&](auto& self, int first, size_t join, int state) -> void {
    if (join < joins.size()) {
      for (auto [to, relation] : (*crossings[join])[state]) {
        term.relations[axis_of(~joins[join].second)] = relation;
        self(self, first, join + 1, to);
      }
      return;
    }
    if (whole.vertex == kNone) {
      Relation one{{state, first, 0}};
      term.relations[axis_of(hub)] = &single_.try_emplace({state, first}, one).first->second;
    } else {
      term.offset = first * stride, term.color = points.back()->colors[state];
    }
    if (term.color != kBarred) whole.terms.push_back(term), run_.monitor.spend(40);
  };
  for (int first = 0; first < points[0]->length(); ++first) follow(follow, first, 0, first);
}

Origin DenseNetworkTables::trace(int step, const Table& left, const Table* right,
                                 const Key& target) {
  auto key_of = [&](int operand, const Table& table, size_t entry) {
    Key key(table.axes.size());
    for (size_t axis = 0; axis < key.size(); entry /= table.lengths[axis++]) {
      key[run_.plan.place(operand, table.axes[axis])] = entry % table.lengths[axis];
    }
    return key;
  };
  auto found = steps_.trace(step, left, right,
                            [&](int node) { return int(target[run_.plan.place(step, node)]); });
  return {found.choices[0].color, key_of(run_.plan[step].left, left, found.left),
          right ? key_of(run_.plan[step].right, *right, found.right) : Key{}};
}

}  // namespace cw
