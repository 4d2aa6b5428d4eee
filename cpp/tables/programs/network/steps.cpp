#include "tables/programs/network/steps.hpp"

#include <algorithm>
#include <set>

namespace cw {
namespace {

// A dense step has a term for each way in which its joins change the hub. More joins at once save
// passes over the table, and fewer save terms.
constexpr int kMostBranches = 32;

}  // namespace

int branching(const Side& side) {
  size_t most = 1;
  for (int i = 0; i < side.views && side.counters; ++i) {
    std::set<std::vector<Sum>> gains;
    for (int j = 0; j < side.other_views; ++j) {
      if (side.allows(i, j)) gains.emplace(side.gain(i, j), side.gain(i, j) + side.counters);
    }
    most = std::max(most, gains.size());
  }
  return static_cast<int>(most);
}

Plan network_plan(const Plan& plan, const Network& network, std::span<const int> planned,
                  std::span<const int> spanning, std::span<const uint8_t> live, Monitor& monitor) {
  Plan result(network.size(), 2 * plan.max_labels() + int(spanning.size()) + 2);
  std::vector<bool> closed(network.size()), rides(network.size(), true);
  for (auto some : {planned, spanning}) {
    for (int node : some) rides[node] = false;
  }
  std::vector<int> branches(network.sides.size());
  std::vector<Join> joins;
  auto close = [&](int last, int node) {
    std::vector<Port> open;
    for (Port port : network.ports(node)) {
      if (live[port.edge] && !closed[port.other]) open.push_back(port);
    }
    // Edges that bring no new terminal come first, while the table is small.
    std::stable_partition(open.begin(), open.end(), [held = result.terminals(last)](Port port) {
      return std::ranges::binary_search(held, port.other);
    });
    joins.clear();
    int64_t product = 1;
    for (Port port : open) {
      int& own = branches[port.side];
      if (!own) own = branching(network.sides[port.side]);
      if (own > 1 && product > 1 && product * own > kMostBranches) {
        result.mark_dense(last = result.add_step(last, joins, kNone, {}));
        joins.clear(), product = 1;
      }
      joins.emplace_back(~node, ~port.other), product *= own;
    }
    closed[node] = true;
    monitor.spend(100 + 10 * (network.ports(node).size() + result.labels(last)));
    return result.add_step(last, joins, node, {});
  };

  std::vector<int> image(plan.size());
  for (int step = 0; step < plan.size(); ++step) {
    const Plan::Step& info = plan[step];
    int last = info.left == kNone ? kNone : image[info.left];
    if (int other = info.right == kNone ? kNone : image[info.right]; other != kNone) {
      last = last == kNone ? other : result.add_union(last, other, {});
    }
    if (info.vertex != kNone) {
      int node = planned[info.vertex];
      for (Port port : network.ports(node)) {
        if (live[port.edge] && rides[port.other] && !closed[port.other])
          last = close(last, port.other);
      }
      last = close(last, node);
    }
    image[step] = last;
  }
  int last = image.back();
  for (int node = 0; node < network.size(); ++node) {
    if (rides[node] && !closed[node]) last = close(last, node);
  }
  for (int node : spanning) last = close(last, node);
  return result;
}

Plan with_last_nodes(const Plan& plan, int nodes) {
  Plan result(nodes, plan.max_labels());
  for (int step = 0; step < plan.size(); ++step) {
    const Plan::Step& info = plan[step];
    result.add(info.left, info.right, plan.joins(step), info.vertex, plan.sources(step));
  }
  for (int node = plan.vertices(); node < nodes; ++node) {
    result.add_step(result.size() - 1, {}, node, {});
  }
  return result;
}

}  // namespace cw
