// A clique-expression splits the vertices in two, again and again. At the union of A and B, let a
// class of A be its vertices that have the same neighbours outside A. A label meets at most one
// class of each side. It can hold both u in A and v in B only if they are not adjacent, agree
// outside A and B, and each has all the neighbours on its own side that the other is yet to get
// there. So the labels cover all classes by single classes and such pairs, and there are at least
// as many as the classes, less a largest matching. If every way to split has a union at which that
// is more than k, there is no clique-k-expression.
#include "widths/splits.hpp"

#include <array>
#include <bit>
#include <cstdint>

namespace cw {
namespace {

using Set = uint32_t;
using Sets = std::array<Set, 32>;

class Splitter {
 public:
  Splitter(const Graph& graph, int k, Monitor& monitor)
      : k_(k), monitor_(monitor), verdict_(size_t{1} << graph.size()), narrow_(verdict_.size()) {
    for (int v = 0; v < graph.size(); ++v) {
      for (int w : graph[v]) around_[v] |= Set{1} << w;
    }
  }

  bool can_build(Set whole) {
    if (std::popcount(whole) <= k_) return true;
    if (!verdict_[whole]) verdict_[whole] = can_split(whole) ? kYes : kNo;
    return verdict_[whole] == kYes;
  }

 private:
  enum : char { kYes = 1, kNo };

  bool can_split(Set whole) {
    Set rest = whole & (whole - 1);
    for (Set b = rest; b; b = (b - 1) & rest) {
      Set a = whole ^ b;
      monitor_.spend(3);
      if (is_candidate(a) && is_candidate(b) && labels_at_union(a, b) <= k_ && can_build(a) &&
          can_build(b)) {
        return true;
      }
    }
    return false;
  }

  bool is_candidate(Set set) {
    Sets unused;
    if (!narrow_[set]) narrow_[set] = classes(set, unused) <= k_ ? kYes : kNo;
    return narrow_[set] == kYes && verdict_[set] != kNo;
  }

  // Writes the number of each member's class, and returns how many there are.
  int classes(Set set, Sets& class_of) {
    Sets outside;
    Set count = 0;
    for (Set rest = set; rest; rest &= rest - 1) {
      int v = std::countr_zero(rest);
      outside[count] = around_[v] & ~set;
      for (class_of[v] = 0; outside[class_of[v]] != outside[count];) ++class_of[v];
      count += class_of[v] == count;
    }
    monitor_.spend(10 * std::popcount(set));
    return int(count);
  }

  int labels_at_union(Set a, Set b) {
    Sets class_of, partners{};
    int left = classes(a, class_of), labels = left + classes(b, class_of);
    if (labels <= k_) return labels;
    for (Set us = a; us; us &= us - 1) {
      int u = std::countr_zero(us);
      for (Set vs = b & ~around_[u]; vs; vs &= vs - 1) {
        int v = std::countr_zero(vs);
        if (!(around_[v] & ~around_[u] & ~b) && !(around_[u] & ~around_[v] & ~a)) {
          partners[class_of[u]] |= Set{1} << class_of[v];
        }
      }
    }
    std::array<int, 32> mate;
    mate.fill(-1);
    for (int c = 0; c < left; ++c) {
      Set seen = 0;
      labels -= augment(c, partners, mate, seen);
    }
    return labels;
  }

  static bool augment(int c, const Sets& partners, std::array<int, 32>& mate, Set& seen) {
    while (Set open = partners[c] & ~seen) {
      int other = std::countr_zero(open);
      seen |= Set{1} << other;
      if (mate[other] < 0 || augment(mate[other], partners, mate, seen)) {
        mate[other] = c;
        return true;
      }
    }
    return false;
  }

  int k_;
  Monitor& monitor_;
  Sets around_{};
  std::vector<char> verdict_, narrow_;
};

}  // namespace

bool may_have_clique_width(const Graph& graph, int k, Monitor& monitor) {
  return Splitter(graph, k, monitor).can_build((Set{1} << graph.size()) - 1);
}

}  // namespace cw
