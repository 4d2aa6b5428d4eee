#include "methods/reductions/kernel.hpp"

#include <algorithm>
#include <stdexcept>

namespace cw {

std::vector<int> Kernel::expand(const std::vector<int>& chosen) const {
  if (chosen.size() != kept.size()) throw std::invalid_argument("not a set of the kernel");
  std::vector<int> whole(kept.size() + decisions.size());
  for (size_t i = 0; i < kept.size(); ++i) whole[kept[i]] = chosen[i];
  for (size_t i = decisions.size(); i--;) {
    auto [vertex, source, opposite] = decisions[i];
    whole[vertex] = (source >= 0 && whole[source]) != opposite;
  }
  return whole;
}

Agenda::Agenda(const Graph& graph, Monitor& monitor)
    : monitor_(monitor),
      end_(monitor.work() + 10'000'000 + 500 * (graph.size() + graph.edges())),
      waiting_(graph.size(), true) {
  for (int v = 0; v < graph.size(); ++v) queue_.push_back(v);
  std::ranges::stable_sort(queue_, {}, [&](int v) { return graph.degree(v); });
}

int Agenda::next() {
  if (queue_.empty() || monitor_.work() > end_) return -1;
  int v = queue_.front();
  queue_.pop_front();
  waiting_[v] = false;
  return v;
}

}  // namespace cw
