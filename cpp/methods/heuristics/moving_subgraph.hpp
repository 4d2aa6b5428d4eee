// The components and cycles of a subgraph, while its nodes change their roles one at a time.
#pragma once

#include "model/network/network.hpp"
#include "runtime/index_set.hpp"

namespace cw {

class MovingSubgraph {
 public:
  struct Facts {
    int components = 0;  // Those with a marked node.
    int cycles = 0;      // So many links could go without making more components.
  };

  // All nodes start as absent.
  MovingSubgraph(const Network& network, int subgraph);

  Facts facts() const { return facts_; }
  Role role(int node) const { return roles_[node]; }
  // These two add what they take to `work`.
  Facts facts_if(int node, Role role, uint64_t& work);
  void set(int node, Role role, uint64_t& work);
  // A node that is present, and of a few the one whose component is smallest. -1 if there is none.
  int draw(Random& random, int few) const;

 private:
  struct Component {
    int size = 0, marks = 0;
  };
  // From one neighbour of a node that leaves. It may have met an earlier one, which then `leads`.
  struct Search {
    std::vector<int> queue;
    size_t next;
    int leader, marks;
  };

  Facts with(int node, Role role, uint64_t& work);
  // Leaves the searches that have found a whole component, and at most one that has not ended.
  Facts without(int node, uint64_t& work);
  int leader_of(int search) const;
  int new_component();

  std::vector<std::vector<int>> around_;
  std::vector<Role> roles_;
  IndexSet present_;
  std::vector<int> component_of_, unused_, met_;
  std::vector<Component> components_;
  Facts facts_;
  std::vector<Search> searches_;
  int count_ = 0;  // Of the searches.
  // A node that a search has reached has the first number plus that of the search.
  int64_t stamp_ = 1;
  std::vector<int64_t> stamps_;
};

}  // namespace cw
