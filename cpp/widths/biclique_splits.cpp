// Each label of a subexpression gives a complete bipartite graph across its cut, and these cover
// all edges there. So edges of which no two lie in one such graph, a *fooling set*, need a label
// each.
#include <bit>
#include <cstdint>

#include "widths/splits.hpp"

namespace cw {
namespace {

using Set = uint32_t;

class Splitter {
 public:
  Splitter(const Graph& graph, int k, Monitor& monitor)
      : around_(graph.size()), verdicts_(size_t{1} << graph.size()), k_(k), monitor_(monitor) {
    for (int v = 0; v < graph.size(); ++v) {
      for (int w : graph[v]) around_[v] |= Set{1} << w;
    }
    for (Set set = 0; set < verdicts_.size(); ++set) {
      bool fits = is_narrow(set) && is_narrow(Set(verdicts_.size() - 1) ^ set);
      verdicts_[set] = !fits ? kNo : std::popcount(set) <= k ? kYes : kOpen;
      monitor.spend(6 * graph.size());
    }
  }

  // Can it be split again and again, into sets whose cuts all fit? It recurses n deep at most.
  bool splits(Set set) {
    if (verdicts_[set] != kOpen) return verdicts_[set] == kYes;
    verdicts_[set] = kNo;
    Set rest = set & (set - 1);
    for (Set part = rest & -rest; part; part = (part - rest) & rest) {
      monitor_.spend(2);
      if (verdicts_[part] == kNo || verdicts_[set ^ part] == kNo) continue;
      if (splits(part) && splits(set ^ part)) return verdicts_[set] = kYes, true;
    }
    return false;
  }

 private:
  enum Verdict : uint8_t { kNo, kYes, kOpen };

  // False if a fooling set that is found greedily has more than k edges.
  bool is_narrow(Set set) const {
    Set inner[32], outer[32];
    int count = 0;
    for (Set rest = set; rest; rest &= rest - 1) {
      Set across = around_[std::countr_zero(rest)] & ~set, free = across;
      for (int i = 0; i < count; ++i) free &= across & outer[i] ? ~inner[i] : ~Set{0};
      if (!free) continue;
      if (count == k_) return false;
      inner[count] = across, outer[count++] = free & -free;
    }
    return true;
  }

  std::vector<Set> around_;
  std::vector<Verdict> verdicts_;
  int k_;
  Monitor& monitor_;
};

}  // namespace

bool may_have_multi_width(const Graph& graph, int k, Monitor& monitor) {
  return Splitter(graph, k, monitor).splits((Set{1} << graph.size()) - 1);
}

}  // namespace cw
