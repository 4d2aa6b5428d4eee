#include "methods/heuristics/moving_subgraph.hpp"

#include <algorithm>

#include "runtime/sorting.hpp"

namespace cw {

MovingSubgraph::MovingSubgraph(const Network& network, int subgraph)
    : around_(network.size()),
      roles_(network.size(), kAbsent),
      present_(network.size()),
      component_of_(network.size()),
      stamps_(network.size()) {
  for (int node = 0; node < network.size(); ++node) {
    for (Port port : network.ports(node)) {
      if (network.links[port.edge] >> subgraph & 1) around_[node].push_back(port.other);
    }
  }
}

int MovingSubgraph::draw(Random& random, int few) const {
  int best = -1;
  auto size = [&](int node) { return components_[component_of_[node]].size; };
  present_.sample(few, random, [&](int) {
    if (int node = present_.draw(random); best < 0 || size(node) < size(best)) best = node;
  });
  return best;
}

auto MovingSubgraph::facts_if(int node, Role role, uint64_t& work) -> Facts {
  if (role == roles_[node]) return facts_;
  if (roles_[node] == kAbsent) return with(node, role, work);
  if (role == kAbsent) return without(node, work);
  int marks = components_[component_of_[node]].marks, more = role == kMarked ? 1 : -1;
  return {facts_.components + (marks + more > 0) - (marks > 0), facts_.cycles};
}

auto MovingSubgraph::with(int node, Role role, uint64_t& work) -> Facts {
  Facts found = facts_;
  bool is_marked = role == kMarked;
  met_.clear();
  for (int other : around_[node]) {
    if (roles_[other] != kAbsent) met_.push_back(component_of_[other]), ++found.cycles;
  }
  sort_unique(met_);
  for (int own : met_) {
    found.components -= components_[own].marks > 0, is_marked |= components_[own].marks > 0;
  }
  work += 15 + 6 * around_[node].size();
  return {found.components + is_marked, found.cycles - int(met_.size())};
}

int MovingSubgraph::leader_of(int search) const {
  while (searches_[search].leader != search) search = searches_[search].leader;
  return search;
}

// The searches take steps in turn, so the largest component need not be walked.
auto MovingSubgraph::without(int node, uint64_t& work) -> Facts {
  stamp_ += count_, count_ = 0;
  for (int other : around_[node]) {
    if (roles_[other] == kAbsent) continue;
    if (count_ == std::ssize(searches_)) searches_.emplace_back();
    Search& own = searches_[count_];
    own.queue.assign(1, other), own.next = 0, own.leader = count_;
    own.marks = roles_[other] == kMarked, stamps_[other] = stamp_ + count_++;
  }
  int open = count_, pieces = count_;
  while (open > 1) {
    for (int i = 0; i < count_ && open > 1; ++i) {
      Search& own = searches_[i];
      if (own.leader != i || own.next == own.queue.size()) continue;
      int from = own.queue[own.next++];
      work += 8 + 3 * around_[from].size();
      for (int other : around_[from]) {
        if (other == node || roles_[other] == kAbsent) continue;
        if (stamps_[other] < stamp_) {
          stamps_[other] = stamp_ + i, own.queue.push_back(other),
          own.marks += roles_[other] == kMarked;
        } else if (int j = leader_of(int(stamps_[other] - stamp_)); j != i) {
          Search& met = searches_[j];
          own.queue.insert(own.queue.end(), met.queue.begin(), met.queue.end());
          own.marks += met.marks, met.leader = i, --open, --pieces, work += met.queue.size();
        }
      }
      open -= own.next == own.queue.size();
    }
  }
  int marks = components_[component_of_[node]].marks;
  Facts found{facts_.components - (marks > 0), facts_.cycles - count_ + pieces};
  marks -= roles_[node] == kMarked;
  for (int i = 0; i < count_; ++i) {
    const Search& own = searches_[i];
    if (own.leader != i || own.next < own.queue.size()) continue;
    found.components += own.marks > 0, marks -= own.marks;
  }
  work += 15 + 6 * around_[node].size();
  return {found.components + (marks > 0), found.cycles};
}

int MovingSubgraph::new_component() {
  if (unused_.empty()) unused_.push_back(int(components_.size())), components_.emplace_back();
  int own = unused_.back();
  return unused_.pop_back(), components_[own] = {}, own;
}

void MovingSubgraph::set(int node, Role role, uint64_t& work) {
  if (role == roles_[node]) return;
  facts_ = facts_if(node, role, work);
  auto leave = [&](int member) {
    Component& own = components_[component_of_[member]];
    own.marks -= roles_[member] == kMarked;
    if (!--own.size) unused_.push_back(component_of_[member]);
  };
  auto enter = [&](int member, int own) {
    component_of_[member] = own, ++components_[own].size, work += 10;
    components_[own].marks += roles_[member] == kMarked;
  };
  Role before = roles_[node];
  if (before != kAbsent && role != kAbsent) {
    components_[component_of_[node]].marks += role == kMarked ? 1 : -1, roles_[node] = role;
  } else if (role == kAbsent) {
    leave(node), roles_[node] = role;
    for (int i = 0; i < count_; ++i) {
      if (searches_[i].leader != i || searches_[i].next < searches_[i].queue.size()) continue;
      int own = new_component();
      for (int member : searches_[i].queue) leave(member), enter(member, own);
    }
  } else {
    auto size = [&](int own) { return components_[own].size; };
    int largest = met_.empty() ? new_component() : std::ranges::max(met_, {}, size);
    roles_[node] = role, enter(node, largest);
    for (met_.assign(1, node); !met_.empty();) {
      int from = met_.back();
      met_.pop_back();
      for (int other : around_[from]) {
        if (roles_[other] == kAbsent || component_of_[other] == largest) continue;
        leave(other), enter(other, largest), met_.push_back(other);
      }
    }
  }
  present_.set(node, role != kAbsent);
}

}  // namespace cw
