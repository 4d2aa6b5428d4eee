// Branch-and-bound for a heaviest cut. methods/exact/cut_search.py describes it.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "methods/exact/branch_and_bound.hpp"
#include "methods/exact/semidefinite.hpp"

namespace cw {
namespace {

// A node branches if so many more rounds like its last would not close its gap.
constexpr double kPatience = 1.5, kPatienceAtRoot = 40;
constexpr int kMostRounds = 12, kMostRoundsAtRoot = 200;

class CutSearch final : public BranchAndBound {
 public:
  CutSearch(const Graph& graph, const std::vector<Int128>& weights, size_t memory, uint64_t seed)
      : n_(graph.size()), memory_(memory), random_(seed) {
    Int128 sizes = 0, positive = 0;
    for (int v = 0; v < n_; ++v) {
      for (int i = 0; i < graph.degree(v); ++i) {
        if (graph[v][i] > v) continue;
        Int128 weight = weights.at(graph.kind(v, i));
        edges_.push_back({v, graph[v][i], weight});
        sizes += magnitude(weight), total_ += weight, positive += std::max<Int128>(weight, 0);
      }
    }
    while (places_ < Semidefinite::kBits && scaled(sizes) < Int128{1} << (Semidefinite::kBits - 2))
      ++places_;
    while (scaled(sizes) >= Int128{1} << (Semidefinite::kBits - 1)) --places_;
    Node root{positive, n_, std::vector<int>(n_), nullptr};
    std::iota(root.follows.begin(), root.follows.end(), 1);
    open_.push_back(std::move(root));
  }

  std::optional<std::vector<int>> advance(Int128 known, uint64_t work, Monitor& monitor) override {
    best_ = std::max(best_, known);
    for (uint64_t end = monitor.work() + work; monitor.work() < end;) {
      if (relaxation_ && node_.bound <= best_) relaxation_.reset();
      if (!relaxation_ && open_.empty()) break;
      relaxation_ ? improve(monitor) : enter(monitor);
    }
    return std::exchange(found_, std::nullopt);
  }

  Int128 bound() const override {
    Int128 bound = relaxation_ ? std::max(best_, node_.bound) : best_;
    for (const Node& node : open_) bound = std::max(bound, node.bound);
    return bound;
  }

  std::unique_ptr<BranchAndBound> twin() const override {
    auto idle = std::make_unique<CutSearch>(*this);
    idle->open_.clear();
    return idle;
  }

  void take_over(BranchAndBound& busy) override {
    auto& other = dynamic_cast<CutSearch&>(busy);
    auto all = std::exchange(other.open_, {});
    std::ranges::stable_sort(all, std::greater(), &Node::bound);
    for (size_t i = !other.relaxation_; Node& node : all)
      (i++ % 2 ? other.open_ : open_).push_back(std::move(node));
  }

 private:
  struct Link {
    int u, v;
    Int128 weight;
  };
  // Its vertices are `size` groups. A vertex with ±(g + 1) is on the side of group g, or opposite.
  struct Node {
    Int128 bound;
    int size;
    std::vector<int> follows;
    std::shared_ptr<Semidefinite::State> state;
  };

  // In the units of the relaxation, and rounded down.
  Int128 scaled(Int128 weight) const {
    return places_ < 0 ? weight >> -places_ : weight * (Int128{1} << places_);
  }
  // A cut weighs half of the total less the energy. Rounding has moved each weight by less than 1.
  Int128 heaviest(Int128 least_energy) const {
    Int128 energy = least_energy + inside_;
    energy = places_ < 0 ? (energy - Int128(edges_.size())) * (Int128{1} << -places_)
                         : -(-energy >> places_);
    return (total_ - energy) >> 1;
  }

  // The highest bound comes first, or the smallest node while memory is short.
  void enter(Monitor& monitor) {
    bool is_short = open_.size() * node_bytes_ > memory_;
    auto next = std::ranges::max_element(open_, {}, [&](const Node& node) {
      return std::pair(is_short ? -node.size : node.bound, -node.size);
    });
    std::swap(*next, open_.back()), node_ = std::move(open_.back()), open_.pop_back();
    monitor.spend(100 + 3 * open_.size());
    if (node_.bound <= best_) return;
    int n = node_.size;
    if (n <= 1) return offer({1});
    std::vector<int64_t> matrix(n * n);
    inside_ = 0;
    for (auto [u, v, weight] : edges_) {
      int a = std::abs(node_.follows[u]) - 1, b = std::abs(node_.follows[v]) - 1;
      int64_t own =
          int64_t(scaled(weight)) * ((node_.follows[u] < 0) == (node_.follows[v] < 0) ? 1 : -1);
      if (a == b) {
        inside_ += own;
      } else {
        matrix[a * n + b] = matrix[b * n + a] += own;
      }
    }
    monitor.spend(5 * (edges_.size() + matrix.size()));
    relaxation_.emplace(n, std::move(matrix),
                        node_.state ? std::move(*node_.state) : Semidefinite::State(), random_);
    rounds_ = 0;
  }

  void offer(const std::vector<int>& x) {
    std::vector<int> sides;
    for (int group : node_.follows) sides.push_back(group * x[std::abs(group) - 1] < 0);
    Int128 weight = 0;
    for (auto edge : edges_) weight += sides[edge.u] != sides[edge.v] ? edge.weight : 0;
    if (weight > best_) best_ = weight, found_ = std::move(sides);
  }

  bool certify(double energy, Monitor& monitor) {
    auto proved = relaxation_->certified(energy, monitor);
    if (proved) node_.bound = std::min(node_.bound, heaviest(*proved));
    return proved.has_value();
  }

  void improve(Monitor& monitor) {
    double estimate = relaxation_->improve(random_, monitor), unit = std::ldexp(1, places_);
    bool is_root = node_.size == n_;
    if (is_root || !rounds_) offer(relaxation_->rounded(random_, monitor));
    double needed = (double(total_ - 2 * best_) - 1.9) * unit - double(inside_);
    if (certify(needed, monitor); node_.bound <= best_) return;
    // If the estimate is enough and the proof is not, the multipliers have not settled.
    double gap = std::max(needed - estimate, 0.0), gain = estimate - estimate_;
    gain_ = rounds_ > 1 ? (gain_ + gain) / 2 : gain, estimate_ = estimate;
    bool goes_on = ++rounds_ < 2 || (gain_ * (is_root ? kPatienceAtRoot : kPatience) > gap &&
                                     rounds_ < (is_root ? kMostRoundsAtRoot : kMostRounds));
    if (goes_on && !(is_root && std::has_single_bit(unsigned(rounds_)))) return;
    double loss = std::max(gap / 8, std::abs(estimate) * 1e-4) + 1;
    for (int tried = 0; tried < 8 && !certify(estimate - loss, monitor); ++tried) loss *= 2;
    if (!goes_on && node_.bound > best_) branch();
  }

  void branch() {
    auto [leader, gone] = relaxation_->doubtful_pair();
    for (int sign : {1, -1}) {
      auto state =
          std::make_shared<Semidefinite::State>(relaxation_->state().merged(leader, gone, sign));
      node_bytes_ =
          4 * (n_ + state->vectors.size()) + sizeof(Semidefinite::Cut) * state->cuts.capacity();
      Node child{node_.bound, node_.size - 1, node_.follows, std::move(state)};
      for (int& group : child.follows) {
        int own = std::abs(group) - 1, way = (group < 0 ? -1 : 1) * (own == gone ? sign : 1);
        own = own == gone ? leader : own;
        group = way * (1 + (own == child.size ? gone : own));
      }
      open_.push_back(std::move(child));
    }
    relaxation_.reset();
  }

  int n_, places_ = 0, rounds_ = 0;
  size_t memory_, node_bytes_ = 0;
  std::vector<Link> edges_;
  Int128 total_ = 0, best_ = -kMostWeight;
  std::optional<std::vector<int>> found_;
  std::vector<Node> open_;
  // The node in hand, and the energy of the edges inside its groups.
  Node node_{};
  std::optional<Semidefinite> relaxation_;
  Int128 inside_ = 0;
  double estimate_ = 0, gain_ = 0;
  Random random_;
};

}  // namespace

std::unique_ptr<BranchAndBound> cut_search(const Graph& graph, const std::vector<Int128>& weights,
                                           size_t memory, uint64_t seed) {
  return std::make_unique<CutSearch>(graph, weights, memory, seed);
}

}  // namespace cw
