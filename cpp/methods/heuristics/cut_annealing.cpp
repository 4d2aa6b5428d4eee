// methods/heuristics/cut_annealing.py describes the method.
#include <cmath>

#include "methods/heuristics/heuristics.hpp"
#include "runtime/random.hpp"

namespace cw {
namespace {

// The first and last temperature, as shares of the root mean square pull on a vertex.
constexpr double kHot = 0.8, kCold = 0.04;
// Each run has so many times the sweeps of the one before it.
constexpr double kGrowth = 1.3;

class CutAnnealing final : public LocalSearch {
 public:
  CutAnnealing(const Graph& graph, std::vector<double> weights, uint64_t seed)
      : graph_(graph),
        weights_(std::move(weights)),
        sides_(graph.size()),
        gains_(graph.size()),
        random_(seed) {
    double all_squares = 0, fourths = 0;
    for (int v = 0; v < graph.size(); ++v) {
      double squares = 0;
      for (int i = 0; i < graph.degree(v); ++i) {
        double weight = weights_.at(graph.kind(v, i));
        gains_[v] += weight, squares += weight * weight;
      }
      pull_ += std::sqrt(squares) / graph.size(), all_squares += squares,
          fourths += squares * squares;
    }
    // Hubs freeze long before the others do.
    hot_ = std::max(kHot * pull_, all_squares ? kHot * std::sqrt(fourths / all_squares) : 1);
  }

  std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) override {
    std::optional<std::vector<int>> found;
    for (uint64_t end = monitor.work() + work; monitor.work() < end;) {
      if (done_ < sweeps_) {
        sweep(hot_ * std::pow(kCold * pull_ / hot_, ++done_ / sweeps_), monitor);
      } else if (!sweep(0, monitor) || ++done_ > sweeps_ + 5) {
        if (weight_ > best_) best_ = weight_, found = sides_;
        sweeps_ = kGrowth * sweeps_ + 8, done_ = 0;
      }
    }
    return found;
  }

 private:
  // Returns whether any vertex has moved.
  bool sweep(double temperature, Monitor& monitor) {
    uint64_t work = 0;
    for (int v = 0; v < graph_.size(); ++v) {
      double gain = gains_[v];
      if (gain <= -12 * temperature) continue;
      if (gain <= 0 && gain < temperature * std::log(random_.fraction())) continue;
      weight_ += gain, gains_[v] = -gain, sides_[v] ^= 1;
      for (int i = 0; i < graph_.degree(v); ++i) {
        int w = graph_[v][i];
        gains_[w] += (sides_[w] == sides_[v] ? 2 : -2) * weights_[graph_.kind(v, i)];
      }
      work += 4 + graph_.degree(v);
    }
    monitor.spend(20 + work + 4 * graph_.size());
    return work;
  }

  const Graph& graph_;
  std::vector<double> weights_;
  std::vector<int> sides_;
  std::vector<double> gains_;  // What the cut gains if the vertex changes sides.
  Random random_;
  double pull_ = 0, hot_ = 0, weight_ = 0, best_ = -INFINITY, sweeps_ = 0, done_ = 0;
};

}  // namespace

Search cut_annealing(const Graph& graph, std::vector<double> weights, uint64_t seed) {
  return std::make_unique<CutAnnealing>(graph, std::move(weights), seed);
}

}  // namespace cw
