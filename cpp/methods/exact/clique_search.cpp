// Branch-and-bound for a heaviest clique. methods/exact/clique_search.py describes it.
#include <algorithm>
#include <numeric>

#include "graphs/degeneracy.hpp"
#include "methods/exact/bit_matrix.hpp"
#include "methods/exact/branch_and_bound.hpp"
#include "methods/heuristics/heuristics.hpp"

namespace cw {
namespace {

// A node gets a matrix of its own if its subtree is likely to take so much work: in a new order,
// for each pair of its candidates, and in the old one for each candidate.
constexpr double kWorthOrdering = 4, kWorthPacking = 30;

// A set in registers if its length is fixed, and else in the scratch space.
template <int kWords>
struct Bits {
  explicit Bits(Word* scratch) : words(scratch) {}
  Word& operator[](int i) { return kWords ? fixed[i] : words[i]; }
  Word fixed[kWords + !kWords], *words;
};

class CliqueSearch final : public BranchAndBound {
 public:
  CliqueSearch(const Graph& graph, const std::vector<Int128>& weights, Monitor& monitor);

  std::optional<std::vector<int>> advance(Int128 known, uint64_t work, Monitor& monitor) override;
  Int128 bound() const override {
    return std::max(best_, suffix_bounds_[std::min(root_, graph_.size())]);
  }
  std::unique_ptr<BranchAndBound> twin() const override {
    auto idle = std::make_unique<CliqueSearch>(*this);
    idle->root_ = graph_.size();
    return idle;
  }
  void take_over(BranchAndBound& busy) override;

 private:
  // Some vertices, numbered anew, and which of them are adjacent.
  struct Matrix {
    std::vector<int> members;
    BitRows adjacent;
  };
  // A node of the search tree. Its branches are taken from the last, and each has a bound on the
  // cliques among the candidates that are left by then.
  struct Node {
    std::vector<Word> candidates;
    std::vector<std::pair<int, Int128>> branches;
    Int128 weight = 0;
    int vertex = 0;
    Matrix own, *matrix = nullptr;  // The one that is used may be that of a node above.
    uint64_t began = 0;
    double usual_work = 0;  // Of the subtrees at this depth that had branches.
  };

  void make_room(const BitRows& adjacent);
  void enter_root();
  void branch();
  void enter(Node& node);
  void renumber(Node& node);
  void compact(Node& node);
  // These are compiled for a few fixed numbers of words, and with 0 for any number.
  template <int kWords>
  void list_branches(Node& node);
  template <int kWords>
  bool is_absorbed(const BitRows& adjacent, int v);

  Order order_;
  Graph graph_;  // In degeneracy order.
  std::vector<Int128> weights_, suffix_bounds_;
  bool equal_weights_;
  Int128 best_ = 0;
  std::optional<std::vector<int>> found_;
  int root_ = 0, stride_ = 1, depth_ = -1;  // It takes every stride-th first vertex.
  uint64_t work_ = 0;

  std::vector<int> place_;
  std::vector<Node> path_;
  // Scratch space for one node.
  Matrix renumbered_;
  std::vector<Word> classes_, spare_;
  std::vector<Int128> left_;
  std::vector<int> free_classes_, numbers_;
  int free_count_ = 0;
  std::vector<Edge> trail_;
};

CliqueSearch::CliqueSearch(const Graph& graph, const std::vector<Int128>& weights, Monitor& monitor)
    : order_(degeneracy_order(graph, monitor)),
      graph_(graph.induced(order_)),
      suffix_bounds_(graph.size() + 1),
      place_(graph.size(), -1),
      path_(1) {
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
    uint64_t before = work_;
    if (depth_ < 0) enter_root();
    for (uint64_t pause = before + std::min<uint64_t>(work, 20'000); depth_ >= 0 && work_ < pause;
         work_ += 10)
      branch();
    monitor.spend(work_ - before);
  }
  return std::exchange(found_, std::nullopt);
}

void CliqueSearch::take_over(BranchAndBound& busy) {
  auto& other = dynamic_cast<CliqueSearch&>(busy);
  int n = graph_.size(), next = std::min(other.root_ + other.stride_, n);
  root_ = n, stride_ = n, depth_ = -1;
  if (suffix_bounds_[next] > other.best_) {
    root_ = next, stride_ = other.stride_ = std::min(2 * other.stride_, n);
    return;
  }
  for (int depth = 0; depth <= other.depth_; ++depth) {
    auto& theirs = other.path_[depth].branches;
    if (theirs.empty()) continue;
    path_.resize(std::max(path_.size(), other.path_.size()));
    for (int i = 0; i <= depth; ++i) {
      Node& node = path_[i] = other.path_[i];
      node.matrix = node.matrix == &other.path_[i].own ? &node.own : path_[i - 1].matrix;
      node.began = work_;
    }
    Node& node = path_[depth_ = depth];
    size_t taken = (theirs.size() + 1) / 2;
    theirs.erase(theirs.begin(), theirs.begin() + taken), node.branches.resize(taken);
    for (auto [v, _] : theirs) flip_bit(node.candidates.data(), v);
    return root_ = other.root_, make_room(path_[0].own.adjacent);
  }
}

void CliqueSearch::make_room(const BitRows& adjacent) {
  classes_.resize((adjacent.size() + 1) * adjacent.words()), spare_.resize(3 * adjacent.words());
  left_.resize(adjacent.size()), numbers_.resize(adjacent.size());
  free_classes_.resize(adjacent.size()), trail_.resize(adjacent.size());
}

void CliqueSearch::enter_root() {
  auto around = graph_[root_];
  size_t later = around.end() - std::ranges::upper_bound(around, root_);
  path_.resize(std::max(path_.size(), later + 1));
  Node& node = path_[0];
  auto& [members, adjacent] = node.own;
  members.assign(around.rbegin(), around.rbegin() + later);
  Int128 total = weights_[root_];
  for (int v : members) total += weights_[v];
  work_ += 20 + 2 * members.size();
  if (total <= best_) {
    root_ += stride_;
    return;
  }
  int count = int(members.size());
  adjacent.reset(count, padded_words(count));
  make_room(adjacent);
  for (int i = 0; i < count; ++i) place_[members[i]] = i;
  for (int i = 0; i < count; ++i) {
    auto others = graph_[members[i]];
    for (auto w = others.rbegin(); w != others.rend() && *w > members[i]; ++w, work_ += 2) {
      if (int j = place_[*w]; j >= 0) set_bit(adjacent[i], j), set_bit(adjacent[j], i);
    }
  }
  for (int v : members) place_[v] = -1;
  fill(node.candidates, count);
  node.vertex = root_, node.weight = weights_[root_], node.matrix = &node.own, depth_ = 0;
  enter(node);
}

void CliqueSearch::branch() {
  Node& node = path_[depth_];
  if (node.branches.empty() || node.weight + node.branches.back().second <= best_) {
    node.usual_work += (double(work_ - node.began) - node.usual_work) / 4;
    if (--depth_ < 0) root_ += stride_;
    return;
  }
  int v = node.branches.back().first, words = int(node.candidates.size());
  node.branches.pop_back();
  flip_bit(node.candidates.data(), v);
  Node& child = path_[++depth_];
  child.candidates.resize(words), child.matrix = node.matrix;
  const Word* around = node.matrix->adjacent[v];
  for (int i = 0; i < words; ++i) child.candidates[i] = node.candidates[i] & around[i];
  child.vertex = node.matrix->members[v], child.weight = node.weight + weights_[child.vertex];
  enter(child);
}

void CliqueSearch::enter(Node& node) {
  if (node.weight > best_) {
    best_ = node.weight, found_.emplace();
    for (int i = 0; i <= depth_; ++i) found_->push_back(order_[path_[i].vertex]);
  }
  auto list = [&] {
    switch (node.candidates.size()) {
      case 1:
        return list_branches<1>(node);
      case 2:
        return list_branches<2>(node);
      case 3:
        return list_branches<3>(node);
      case 4:
        return list_branches<4>(node);
      case 6:
        return list_branches<6>(node);
      case 8:
        return list_branches<8>(node);
      default:
        return list_branches<0>(node);
    }
  };
  list(), node.began = work_;
  if (node.branches.empty()) {
    if (--depth_ < 0) root_ += stride_;
    return;
  }
  double count = count_bits(node.candidates.data(), int(node.candidates.size()));
  if (!depth_ || node.usual_work > kWorthOrdering * count * count) {
    renumber(node), list();
  } else if (padded_words(size_t(count)) < std::ssize(node.candidates) &&
             node.usual_work > kWorthPacking * count) {
    compact(node);
  }
}

// The candidates keep their order, and take fewer words.
void CliqueSearch::compact(Node& node) {
  const auto& members = node.matrix->members;
  const BitRows& adjacent = node.matrix->adjacent;
  int words = adjacent.words(), count = 0;
  const Word* candidates = node.candidates.data();
  node.own.members.clear();
  for_each_bit(candidates, words,
               [&](int v) { numbers_[v] = count++, node.own.members.push_back(members[v]); });
  keep_only(adjacent, candidates, node.own.adjacent, count);
  for (auto& branch : node.branches) branch.first = numbers_[branch.first];
  node.matrix = &node.own, fill(node.candidates, count);
  work_ += count * (2 + words);
}

// In a degeneracy order of the candidates themselves, they take fewer colours, and fewer words.
void CliqueSearch::renumber(Node& node) {
  const auto& members = node.matrix->members;
  const BitRows& adjacent = node.matrix->adjacent;
  int words = adjacent.words();
  const Word* candidates = node.candidates.data();
  Word* common = spare_.data();
  auto neighbors = [&](int v) {
    for (int i = 0; i < words; ++i) common[i] = candidates[i] & adjacent[v][i];
    return common;
  };
  std::vector<int> order, degrees;
  for_each_bit(candidates, words, [&](int v) {
    order.push_back(v), degrees.push_back(count_bits(neighbors(v), words));
  });
  int count = int(order.size());
  for (int left = count; left--;) {
    int least = left;
    for (int i = left; i--;) least = degrees[i] < degrees[least] ? i : least;
    std::rotate(&order[least], &order[least] + 1, &order[left] + 1);
    std::rotate(&degrees[least], &degrees[least] + 1, &degrees[left] + 1);
    const Word* around = adjacent[order[left]];
    for (int i = 0; i < left; ++i) degrees[i] -= has_bit(around, order[i]);
    numbers_[order[left]] = left;
  }
  renumbered_.members.clear(), renumbered_.adjacent.reset(count, padded_words(count));
  for (int v : order) {
    Word* row = renumbered_.adjacent[numbers_[v]];
    for_each_bit(neighbors(v), words, [&](int w) { set_bit(row, numbers_[w]); });
    renumbered_.members.push_back(members[v]);
  }
  std::swap(node.own, renumbered_), node.matrix = &node.own;
  fill(node.candidates, count);
  work_ += count * count;
}

// Takes independent sets off the candidates, each with the least weight that its members have left.
// The vertices that are used up while the sum is too low to win need no branch.
template <int kWords>
void CliqueSearch::list_branches(Node& node) {
  const auto& names = node.matrix->members;
  const BitRows& adjacent = node.matrix->adjacent;
  const int words = kWords ? kWords : adjacent.words();
  const Word* rows = adjacent[0];
  Bits<kWords> uncolored(spare_.data()), open(spare_.data() + words);
  node.branches.clear();
  int count = 0;
  for (int i = 0; i < words; ++i) count += std::popcount(uncolored[i] = node.candidates[i]);
  Int128 sum = 0, too_low = best_ - node.weight;
  if (equal_weights_ && count <= too_low) return;
  if (!equal_weights_)
    for_each_bit(node.candidates.data(), words, [&](int v) { left_[v] = weights_[names[v]]; });
  uint64_t colored = 0;
  const int free_of_branches = equal_weights_ ? int(too_low) : -1;
  Word* all_classes = classes_.data();
  for (int classes = 0;; ++classes) {
    if (classes == free_of_branches) {
      // Each class may serve one argument that a vertex needs no branch.
      std::iota(free_classes_.data(), free_classes_.data() + (free_count_ = classes), 0);
      Word* left = all_classes + classes * words;
      for (int i = 0; i < words; ++i) left[i] = uncolored[i];
      for_each_bit(left, words, [&](int v) {
        if (is_absorbed<kWords>(adjacent, v)) flip_bit(left, v);
      });
      for (int i = 0; i < words; ++i) uncolored[i] = left[i];
    }
    Word any = 0, *members = all_classes + classes * words;
    for (int i = 0; i < words; ++i) any |= open[i] = uncolored[i];
    if (!any) break;
#pragma GCC unroll 8
    for (int i = 0; i < words; ++i) {
      Word taken = 0;
      for (; open[i]; ++colored) {
        const Word* around = rows + (64 * i + std::countr_zero(open[i])) * words;
        taken |= open[i] & -open[i], open[i] &= open[i] - 1;
        for (int j = i; j < words; ++j) open[j] &= ~around[j];
      }
      members[i] = taken;
    }
    if (free_of_branches >= 0) {
      for (int i = 0; i < words; ++i) uncolored[i] ^= members[i];
      if (classes >= free_of_branches)
        for_each_bit(members, words, [&](int v) { node.branches.push_back({v, classes + 1}); });
      continue;
    }
    Int128 amount = kMostWeight;
    for_each_bit(members, words, [&](int v) { amount = std::min(amount, left_[v]); });
    sum += amount, work_ += 8;
    for_each_bit(members, words, [&](int v) {
      if (work_ += 2; left_[v] -= amount) return flip_bit(members, v);
      if (sum > too_low) node.branches.push_back({v, sum});
    });
    for (int i = 0; i < words; ++i) uncolored[i] ^= members[i];
  }
  work_ += colored * (2 + words / 4);
}

// Is there no clique that holds v and a vertex of each of some free classes? This is unit
// propagation: where only one vertex of a class is still in reach, the clique must hold it.
template <int kWords>
bool CliqueSearch::is_absorbed(const BitRows& adjacent, int v) {
  const int words = kWords ? kWords : adjacent.words();
  Bits<kWords> reach(spare_.data() + 2 * words);
  const Word* rows = adjacent[0];
  for (int i = 0; i < words; ++i) reach[i] = rows[v * words + i];
  Edge* trail = trail_.data();
  // The classes on the trail stand behind those that are still open.
  int open = free_count_, looks = 0, length = 0;
  int* free = free_classes_.data();
  for (int at = 0, quiet = 0; quiet < open; at = at + 1 < open ? at + 1 : 0, ++looks) {
    Word* members = &classes_[free[at] * words];
    int count = 0;
    for (int i = 0; i < words; ++i) count += std::popcount(members[i] & reach[i]);
    if (++quiet; count > 1) continue;
    work_ += 6;
    if (count == 1) {
      int only = 0;
      for (int i = 0; i < words; ++i) {
        if (Word both = members[i] & reach[i]) only = 64 * i + std::countr_zero(both);
      }
      for (int i = 0; i < words; ++i) reach[i] &= rows[only * words + i];
      trail[length++] = {free[at], only}, std::swap(free[at--], free[--open]), quiet = 0;
      continue;
    }
    work_ += looks * (1 + words / 2);
    if (!length) return set_bit(members, v), true;
    if (length == 1 && !intersect(members, rows + trail[0].second * words, words)) {
      // The one neighbour moves to this class, and v takes its place. So both classes stay free.
      auto [other, u] = trail[0];
      return set_bit(members, u), flip_bit(&classes_[other * words], u),
             set_bit(&classes_[other * words], v), true;
    }
    // A class stays free if its vertex has ruled out nothing that the argument needs.
    Word* blamed = spare_.data() + 2 * words;
    for (int i = 0; i < words; ++i) blamed[i] = members[i] & rows[v * words + i];
    free[at] = free[--open];
    while (length--) {
      auto [earlier, u] = trail[length];
      if (is_subset(blamed, rows + u * words, words)) {
        free[open++] = earlier;
        continue;
      }
      for (int i = 0; i < words; ++i)
        blamed[i] = (blamed[i] & rows[u * words + i]) |
                    (classes_[earlier * words + i] & rows[v * words + i]);
      flip_bit(blamed, u);
    }
    return free_count_ = open, true;
  }
  work_ += looks * (1 + words / 2);
  return false;
}

}  // namespace

std::unique_ptr<BranchAndBound> clique_search(const Graph& graph,
                                              const std::vector<Int128>& weights,
                                              Monitor& monitor) {
  return std::make_unique<CliqueSearch>(graph, weights, monitor);
}

}  // namespace cw
