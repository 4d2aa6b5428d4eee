#include "methods/exact/clique_search.hpp"

#include <algorithm>
#include <numeric>

#include "graphs/degeneracy.hpp"
#include "methods/heuristics/heuristics.hpp"

namespace cw {

CliqueSearch::CliqueSearch(const Graph& graph, const std::vector<Int128>& weights, int first,
                           int stride, Monitor& monitor)
    : order_(degeneracy_order(graph, monitor)),
      graph_(graph.induced(order_)),
      suffix_bounds_(graph.size() + 1),
      root_(first),
      stride_(stride),
      place_(graph.size(), -1) {
  for (int v : order_) weights_.push_back(weights.at(v));
  equal_weights_ = std::ranges::all_of(weights_, [](Int128 weight) { return weight == 1; });
  Order backwards(graph.size());
  std::iota(backwards.rbegin(), backwards.rend(), 0);
  auto colors = color_greedily(graph_, std::vector<int>(graph.size(), -1), backwards);
  std::vector<Int128> heaviest(graph.size());
  for (int v : backwards) {
    Int128 more = std::max<Int128>(weights_[v] - heaviest[colors[v]], 0);
    heaviest[colors[v]] += more;
    suffix_bounds_[v] = suffix_bounds_[v + 1] + more;
  }
  monitor.spend(20 * graph.edges());
}

std::optional<std::vector<int>> CliqueSearch::advance(Int128 known, uint64_t work,
                                                      Monitor& monitor) {
  best_ = std::max(best_, known);
  for (uint64_t end = monitor.work() + work; bound() > best_ && monitor.work() < end;) {
    depth_ < 0 ? enter_root() : branch();
    monitor.spend(2 * std::exchange(work_, 0) + 20);
  }
  return std::exchange(found_, std::nullopt);
}

void CliqueSearch::enter_root() {
  auto around = graph_[root_];
  members_.assign(around.rbegin(),
                  std::make_reverse_iterator(std::ranges::upper_bound(around, root_)));
  Int128 total = weights_[root_];
  for (int v : members_) total += weights_[v];
  work_ += 10 + members_.size();
  if (total <= best_) {
    root_ += stride_;
    return;
  }
  int count = int(members_.size());
  adjacent_.reset(count, words_ = words_for(count));
  classes_.reset(count + 1, words_);
  for (int i = 0; i < count; ++i) place_[members_[i]] = i;
  for (int i = 0; i < count; ++i) {
    auto others = graph_[members_[i]];
    for (auto w = others.rbegin(); w != others.rend() && *w > members_[i]; ++w, work_ += 2) {
      if (int j = place_[*w]; j >= 0) set_bit(adjacent_[i], j), set_bit(adjacent_[j], i);
    }
  }
  for (int v : members_) place_[v] = -1;
  path_.resize(std::max<size_t>(path_.size(), count + 1));
  left_.resize(count);
  Node& node = path_[depth_ = 0];
  node.candidates.assign(words_, 0);
  for (int i = 0; i < count; ++i) set_bit(node.candidates.data(), i);
  node.vertex = root_, node.weight = weights_[root_];
  list_branches(node);
}

void CliqueSearch::branch() {
  Node& node = path_[depth_];
  if (node.branches.empty() || node.weight + node.branches.back().second <= best_) {
    if (--depth_ < 0) root_ += stride_;
    return;
  }
  int v = node.branches.back().first;
  node.branches.pop_back();
  flip_bit(node.candidates.data(), v);
  Node& child = path_[++depth_];
  child.candidates.resize(words_);
  for (int i = 0; i < words_; ++i) child.candidates[i] = node.candidates[i] & adjacent_[v][i];
  child.vertex = members_[v], child.weight = node.weight + weights_[child.vertex];
  list_branches(child);
}

// Takes independent sets off the candidates, each with the least weight that its members have left.
// The vertices that are used up while the sum is too low to win need no branch.
void CliqueSearch::list_branches(Node& node) {
  if (node.weight > best_) {
    best_ = node.weight, found_.emplace();
    for (int i = 0; i <= depth_; ++i) found_->push_back(order_[path_[i].vertex]);
  }
  node.branches.clear();
  uncolored_ = node.candidates;
  Int128 sum = 0, too_low = best_ - node.weight;
  if (!equal_weights_) {
    for_each_bit(uncolored_.data(), words_, [&](int v) { left_[v] = weights_[members_[v]]; });
  }
  for (int classes = 0;; ++classes) {
    if (equal_weights_ && sum == too_low) absorb(classes);
    if (std::ranges::none_of(uncolored_, [](Word word) { return word; })) return;
    Word* members = classes_[classes];
    open_ = uncolored_;
    for (int i = 0; i < words_; ++i) {
      for (members[i] = 0; open_[i]; work_ += 2 + words_ / 2) {
        int bit = std::countr_zero(open_[i]);
        members[i] |= Word{1} << bit, open_[i] &= open_[i] - 1;
        const Word* around = adjacent_[64 * i + bit];
        for (int j = i; j < words_; ++j) open_[j] &= ~around[j];
      }
    }
    Int128 amount = equal_weights_ ? 1 : kMostWeight;
    if (!equal_weights_) {
      for_each_bit(members, words_, [&](int v) { amount = std::min(amount, left_[v]); });
    }
    sum += amount, work_ += 8;
    for_each_bit(members, words_, [&](int v) {
      if (!equal_weights_ && (left_[v] -= amount)) return;
      flip_bit(uncolored_.data(), v);
      if (sum > too_low) node.branches.push_back({v, sum});
    });
  }
}

// A vertex needs no branch either if no clique holds it and a vertex of each of some classes. Each
// class may serve one such argument.
void CliqueSearch::absorb(int classes) {
  used_.assign(classes, false);
  open_ = uncolored_;
  for_each_bit(open_.data(), words_, [&](int v) {
    if (conflicts(v, classes)) flip_bit(uncolored_.data(), v);
  });
}

// Unit propagation: where only one vertex of a class is still in reach, the clique must hold it.
bool CliqueSearch::conflicts(int v, int classes) {
  reach_.assign(adjacent_[v], adjacent_[v] + words_);
  trail_.clear();
  for (int c = 0, quiet = 0; quiet < classes; ++quiet, c = c + 1 < classes ? c + 1 : 0) {
    if (used_[c]) continue;
    int count = 0, only = 0;
    const Word* members = classes_[c];
    for (int i = 0; i < words_ && count < 2; ++i) {
      Word both = members[i] & reach_[i];
      if (both) count += 1 + bool(both & (both - 1)), only = 64 * i + std::countr_zero(both);
    }
    work_ += 2;
    if (count > 1) continue;
    used_[c] = true;
    if (count == 0) {
      // A class stays free if its vertex has ruled out nothing that the argument needs.
      for (int i = 0; i < words_; ++i) reach_[i] = members[i] & adjacent_[v][i];
      for (; !trail_.empty(); trail_.pop_back()) {
        auto [earlier, u] = trail_.back();
        used_[earlier] = !is_subset(reach_.data(), adjacent_[u], words_);
        for (int i = 0; used_[earlier] && i < words_; ++i) {
          reach_[i] = (reach_[i] & adjacent_[u][i]) | (classes_[earlier][i] & adjacent_[v][i]);
        }
        if (used_[earlier]) flip_bit(reach_.data(), u);
      }
      return true;
    }
    for (int i = 0; i < words_; ++i) reach_[i] &= adjacent_[only][i];
    trail_.push_back({c, only}), quiet = 0;
  }
  for (auto [c, u] : trail_) used_[c] = false;
  return false;
}

}  // namespace cw
