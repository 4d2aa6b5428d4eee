#include "tables/plans/rewrite.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "runtime/sorting.hpp"
#include "tables/plans/types.hpp"

namespace cw {
namespace {

Groups unchanged(int count) {
  Groups groups;
  for (Source g = 0; g < count; ++g) groups.push_back({g});
  return groups;
}

// Groups under lasting names: a group of the given step, or after those, a source that is still to
// be shared out.
using Named = std::map<int, std::vector<Source>>;

// Lists the groups, and leaves each as the operand's group of the next step.
Groups settle(Named& named) {
  Groups groups;
  for (auto& [name, sources] : named) {
    groups.push_back(std::exchange(sources, {static_cast<Source>(groups.size())}));
  }
  return groups;
}

// The joins that the step itself can make are moved to the end. Returns how many come before them.
size_t set_aside(std::vector<Join>& joins, int vertex, bool any_star) {
  auto meets = [](Source hub) {
    return [hub](Join join) { return join.first == hub || join.second == hub; };
  };
  if (joins.empty()) return 0;
  if (any_star && (std::ranges::all_of(joins, meets(joins[0].first)) ||
                   std::ranges::all_of(joins, meets(joins[0].second)))) {
    return 0;
  }
  if (vertex == kNone) return joins.size() - 1;
  return std::stable_partition(joins.begin(), joins.end(), std::not_fn(meets(~vertex))) -
         joins.begin();
}

}  // namespace

Plan with_classes(const Plan& plan, Monitor& monitor) {
  Types types;
  if (!types.find(plan, monitor)) throw TooWide{};
  Plan result(plan.vertices(), plan.max_labels());
  for (int step = 0; step < plan.size(); ++step) {
    const Plan::Step& info = plan[step];
    auto classes_in = [&](Source source) {
      if (is_vertex(source)) return std::vector<Source>{source};
      std::vector<Source> classes;
      for (int type = 0; type < types.count(info.left); ++type) {
        if (has_bit(types.groups(info.left, type), source)) classes.push_back(type);
      }
      return classes;
    };
    std::vector<Join> joins;
    for (auto [a, b] : plan.joins(step)) {
      for (Source x : classes_in(a)) {
        for (Source y : classes_in(b)) joins.emplace_back(std::minmax(x, y));
      }
    }
    sort_unique(joins);

    Groups groups(types.count(step));
    auto successors = types.successors(step);
    int classes = types.count(info.left) + types.count(info.right);
    for (int i = 0; i < std::ssize(successors); ++i) {
      if (successors[i] != kNone) groups[successors[i]].push_back(i < classes ? i : ~info.vertex);
    }
    monitor.spend(200 + 40 * (groups.size() + joins.size()));
    result.add(info.left, info.right, joins, info.vertex, groups);
  }
  return result;
}

Plan with_simple_steps(const Plan& plan, bool any_star, Monitor& monitor) {
  Plan result(plan.vertices(), 2 * plan.max_labels() + 1);
  std::vector<int> renamed(plan.size());
  for (int step = 0; step < plan.size(); ++step) {
    const Plan::Step& info = plan[step];
    int left = info.left == kNone ? kNone : renamed[info.left];
    int right = info.right == kNone ? kNone : renamed[info.right];
    std::vector<Join> joins(plan.joins(step).begin(), plan.joins(step).end());
    size_t before = set_aside(joins, info.vertex, any_star);
    for (size_t i = 0; i < before; ++i) {
      left = result.add_step(left, {&joins[i], 1}, kNone, unchanged(result.groups(left)));
      monitor.spend(100 + 30 * result.labels(left));
    }

    std::map<Source, std::vector<int>> targets;
    for (int g = 0; g < plan.groups(step); ++g) {
      for (Source source : plan.sources(step, g)) targets[source].push_back(g);
    }
    Named named;
    int waiting = plan.groups(step);
    for (const auto& [source, groups] : targets) {
      named[groups.size() == 1 ? groups[0] : waiting++].push_back(source);
    }
    int made =
        result.add(left, right, std::span(joins).subspan(before), info.vertex, settle(named));
    monitor.spend(100 + 100 * named.size());

    waiting = plan.groups(step);
    for (const auto& [source, groups] : targets) {
      for (size_t i = 0; i + 1 < groups.size(); ++i) {
        Source rest = named[waiting][0];
        named[groups[i]].push_back(rest);
        if (i + 2 == groups.size()) {
          named[groups.back()].push_back(rest);
          named.erase(waiting++);
        }
        made = result.add_step(made, {}, kNone, settle(named));
        monitor.spend(100 + 60 * named.size());
      }
    }
    renamed[step] = made;
  }
  return result;
}

Plan with_edge_steps(const Plan& plan, const Graph& numbered, Monitor& monitor) {
  Plan result(plan.vertices() + int(numbered.edges()), plan.max_labels() + 1);
  std::vector<int> image(plan.size());
  std::vector<bool> made(numbered.edges());
  for (int step = 0; step < plan.size(); ++step) {
    const Plan::Step& info = plan[step];
    int last = info.left == kNone ? kNone : image[info.left];
    if (info.right != kNone) last = result.add_union(last, image[info.right], {});
    // Edges that bring no new terminal come first, while the table is small.
    std::vector<Join> joins(plan.joins(step).begin(), plan.joins(step).end());
    std::ranges::stable_sort(joins, std::greater{}, [held = result.terminals(last)](Join join) {
      return std::ranges::count(held, ~join.first) + std::ranges::count(held, ~join.second);
    });
    for (auto [a, b] : joins) {
      int kind = numbered.kind_between(~a, ~b), edge = plan.vertices() + kind;
      if (made.at(kind)) continue;
      made[kind] = true;
      Join halves[] = {{~edge, a}, {~edge, b}};
      last = result.add_step(last, halves, edge, {});
    }
    if (info.vertex != kNone || last == kNone) last = result.add_step(last, {}, info.vertex, {});
    image[step] = last;
    monitor.spend((1 + joins.size()) * (100 + 10 * info.terminals));
  }
  return result;
}

}  // namespace cw
