#include "methods/tours/cut_pool.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "runtime/sorting.hpp"

namespace cw {
namespace {

constexpr double kViolation = 1e-4, kUnused = 1e-7;
// Up to this size, a set has fewer edges within it than to the rest.
constexpr size_t kSmallSet = 14;
// A cut is no longer looked at after so many looks in vain.
constexpr int kMostIdle = 40;
// A cut is left out if its vertices are in more of those taken than this, on average.
constexpr size_t kOverlap = 6;

}  // namespace

// For each vertex: the other end and the place of each of its edges.
class CutPool::Incidence {
 public:
  Incidence(int n, std::span<const int> ends) : starts_(n + 2), arcs_(ends.size()) {
    for (int v : ends) ++starts_.at(v + 2);
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (size_t i = 0; i < ends.size(); ++i) arcs_[starts_[ends[i] + 1]++] = {ends[i ^ 1], i / 2};
  }
  std::span<const Edge> operator[](int v) const {
    return {arcs_.data() + starts_[v], starts_[v + 1] - starts_[v]};
  }

 private:
  std::vector<size_t> starts_;
  std::vector<Edge> arcs_;
};

int CutPool::factor(const Member& u, const Member& v) {
  int leaving = std::popcount((u.a | u.b) ^ (v.a | v.b));
  int across = std::popcount((u.a & v.b) | (u.b & v.a));
  return leaving + across + ((u.in_handle ^ v.in_handle ^ across) & 1) - u.rebate - v.rebate;
}

template <class Visit>
void CutPool::for_each_edge(const Cut& cut, const Incidence& edges, Monitor& monitor, Visit visit) {
  for (Member member : cut.members) members_[std::exchange(member.vertex, 1)] = member;
  for (const Member& u : cut.members) {
    for (auto [v, edge] : edges[u.vertex]) {
      const Member& other = members_[v];
      if (!other.vertex || v > u.vertex)
        visit(edge, factor(u, other),
              other.vertex ? factor(u, {}) + factor(other, {}) : factor(u, {}));
    }
    monitor.spend(3 + 2 * edges[u.vertex].size());
  }
  for (const Member& member : cut.members) members_[member.vertex] = {};
}

// What makes a cut hold for every tour is checked here, whatever the search for it has done.
int CutPool::add(DominoCut given) {
  if (2 * std::ssize(given.handle) > n_) {
    std::vector<char> inside(n_);
    for (int v : std::exchange(given.handle, {})) inside[v] = true;
    for (int v = 0; v < n_; ++v) {
      if (!inside[v]) given.handle.push_back(v);
    }
  }
  int count = int(given.dominoes.size());
  bool holds = count ? count % 2 && count <= int(kMostDominoes) : !given.handle.empty();
  VertexList all;
  auto member = [&](int v) -> Member& {
    if (!std::exchange(members_[v].vertex, 1)) all.push_back(v);
    return members_[v];
  };
  Word key = 0;
  auto key_of = [](const VertexList& set) {
    return scramble(std::accumulate(set.begin(), set.end(), Word{0},
                                    [](Word sum, int v) { return sum + scramble(v + 1); }));
  };
  for (int v : given.handle)
    member(v).in_handle = true, member(v).rebate = given.handle.size() <= kSmallSet;
  for (Word bit = 1; const auto& [a, b] : given.dominoes) {
    holds = holds && !a.empty() && !b.empty() && std::ssize(a) + std::ssize(b) < n_;
    bool is_small = a.size() + b.size() <= kSmallSet;
    for (int v : a) member(v).a |= bit, member(v).rebate += is_small;
    for (int v : b) member(v).b |= bit, member(v).rebate += is_small;
    key += scramble(key_of(a) + key_of(b)), bit <<= 1;
  }
  Cut cut{{}, count ? 3 * count + 1 : 2};
  for (int v : all) {
    cut.members.push_back(std::exchange(members_[v], {}));
    Member& last = cut.members.back();
    last.vertex = v, cut.least -= 2 * last.rebate, holds = holds && !(last.a & last.b);
  }
  if (!holds) throw std::logic_error("a cut for tours is not valid");
  auto [place, is_new] = number_of_.try_emplace(key + key_of(given.handle), int(cuts_.size()));
  if (is_new) cuts_.push_back(std::move(cut));
  return place->second;
}

std::vector<int> CutPool::broken(std::span<const int> all_ends, std::span<const double> all_x,
                                 std::span<const int> tight, size_t most, Monitor& monitor) {
  Support support{n_, {}};
  std::vector<int> ends;
  for (size_t e = 0; e < all_x.size(); ++e) {
    if (all_x[e] < kUnused) continue;
    support.links.push_back({all_ends[2 * e], all_ends[2 * e + 1], all_x[e]});
    ends.push_back(all_ends[2 * e]), ends.push_back(all_ends[2 * e + 1]);
  }
  Incidence edges(n_, ends);
  std::vector<std::pair<double, int>> ranked;
  std::vector<char> is_seen;
  auto look_at = [&](int number) {
    is_seen.resize(cuts_.size());
    if (std::exchange(is_seen[number], true)) return;
    Cut& cut = cuts_[number];
    double lack = cut.least;
    for_each_edge(cut, edges, monitor,
                  [&](int e, int own, int) { lack -= own * support.links[e].x; });
    if (lack > kViolation) ranked.push_back({-lack / std::sqrt(20.0 + cut.members.size()), number});
    cut.idle = lack > -kViolation ? 0 : cut.idle + 1;
  };

  for (auto& set : subtours(support, random_, monitor)) look_at(add({std::move(set), {}}));
  double worst = 0;
  for (auto [rank, number] : ranked)
    worst = std::max(worst, -rank * std::sqrt(20.0 + cuts_[number].members.size()));
  bool has_subtours = worst > 0.5 || ranked.size() > most / 4;
  for (int number : recent_) look_at(number);
  if (!has_subtours && ranked.size() < most) {
    std::vector<VertexList> seeds;
    for (int number : tight) {
      size_t first = seeds.size();
      seeds.emplace_back();
      for (const Member& member : cuts_.at(number).members) {
        if (member.in_handle) seeds[first].push_back(member.vertex);
        for (size_t side : {1, 2}) {
          for_each_bit(side == 1 ? member.a : member.b, [&](size_t domino) {
            seeds.resize(std::max(seeds.size(), first + 2 * domino + 3));
            seeds[first + 2 * domino + side].push_back(member.vertex);
          });
        }
      }
    }
    std::erase_if(seeds, [](const VertexList& seed) { return seed.size() < 3; });
    for (auto& cut : domino_cuts(support, seeds, random_, monitor)) look_at(add(std::move(cut)));
  }

  // Cuts that overlap mostly do the same for the bound, so each vertex is in few of those taken.
  std::ranges::sort(ranked);
  std::vector<int> chosen, uses(n_);
  for (auto [_, number] : ranked) {
    const auto& members = cuts_[number].members;
    size_t used = 0;
    for (const Member& member : members) used += uses[member.vertex];
    if (chosen.size() == most || used > kOverlap * members.size()) continue;
    for (const Member& member : members) ++uses[member.vertex];
    chosen.push_back(number);
  }
  recent_.insert(recent_.end(), chosen.begin(), chosen.end());
  sort_unique(recent_);
  std::erase_if(recent_, [&](int number) { return cuts_[number].idle > kMostIdle; });
  return chosen;
}

Inequalities CutPool::rows(std::span<const int> cuts, std::span<const int> ends, Monitor& monitor) {
  Incidence edges(n_, ends);
  Inequalities rows;
  for (int number : cuts) {
    for_each_edge(cuts_.at(number), edges, monitor, [&](int e, int own, int) {
      if (own) rows.add(e, own);
    });
    rows.end_row(cuts_[number].least);
  }
  return rows;
}

Int128 CutPool::reduce(std::vector<Int128>& costs, std::span<const int> ends,
                       const std::vector<Int128>& of_degrees, std::span<const int> cuts,
                       const std::vector<Int128>& of_cuts, Monitor& monitor) {
  Incidence edges(n_, ends);
  std::vector<Int128> prices = of_degrees;
  Int128 total = 2 * std::accumulate(prices.begin(), prices.end(), Int128{0});
  for (size_t i = 0; i < cuts.size(); ++i) {
    Int128 y = of_cuts.at(i);
    if (y <= 0) continue;
    const Cut& cut = cuts_.at(cuts[i]);
    total += y * cut.least;
    for (const Member& member : cut.members) prices[member.vertex] += y * factor(member, {});
    for_each_edge(cut, edges, monitor, [&](int e, int own, int apart) {
      if (own != apart) costs[e] -= y * (own - apart);
    });
  }
  for (size_t e = 0; e < costs.size(); ++e)
    costs[e] -= prices[ends[2 * e]] + prices[ends[2 * e + 1]];
  monitor.spend(8 * costs.size());
  return total;
}

}  // namespace cw
