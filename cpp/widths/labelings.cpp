#include "widths/labelings.hpp"

#include <bit>
#include <new>

namespace cw {
namespace {

constexpr size_t kMostKnown = 20'000'000;

// Each vertex has four bits, for the first vertex of its class.
uint64_t key_of(const Labelings::Classes& classes, Labelings::Set within) {
  uint64_t key = 0;
  for (Labelings::Set own : classes) {
    uint64_t name = 1 + std::countr_zero(own &= within);
    for (; own; own &= own - 1) key |= name << 4 * std::countr_zero(own);
  }
  return key;
}

}  // namespace

Labelings::Labelings(const Graph& graph, int k, bool glue)
    : around_(graph.size()), common_{0xffff}, k_(k), glue_(glue) {
  for (int v = 0; v < graph.size(); ++v) {
    for (int w : graph[v]) around_[v] |= Set{1} << w;
    for (size_t i = 0; i < size_t{1} << v; ++i)
      common_.push_back(uint16_t(common_[i] & around_[v]));
  }
}

size_t Labelings::find_pieces(const Classes& classes, Set* found) const {
  Set all = 0, glued = 0, left[16], open = 0;  // The edges that no join can make, and their ends.
  for (Set own : classes) all |= own, glued |= glue_ && std::has_single_bit(own) ? own : 0;
  for (Set own : classes) {
    Set joined = 0;
    for (Set other : classes) joined |= other & ~Set{common_[own]} ? 0 : other;
    for (Set rest = own; rest; rest &= rest - 1) {
      int v = std::countr_zero(rest);
      if ((left[v] = around_[v] & all & ~joined)) open |= Set{1} << v;
    }
  }
  size_t count = 0;
  for (open &= ~glued; open; open &= ~found[count++]) {
    Set piece = open & -open;
    for (Set done = glued, next; (next = piece & ~done); done |= next & -next) {
      piece |= left[std::countr_zero(next)];
    }
    found[count] = piece;
  }
  return count;
}

std::vector<Labelings::Set> Labelings::pieces(const Classes& classes) const {
  Set found[16];
  return {found, found + find_pieces(classes, found)};
}

bool Labelings::works(const Classes& fine, Monitor& monitor) {
  Set found[16], all = 0;
  for (Set own : fine) all |= own;
  monitor.spend(20 + 6 * std::popcount(all));
  for (Set piece : std::span(found, find_pieces(fine, found))) {
    if (piece == all) return false;
    if (size_t(std::popcount(piece)) <= k_) continue;
    uint64_t key = key_of(fine, piece);
    auto place = known_.find(key);
    if (place == known_.end()) {
      if (known_.size() >= kMostKnown) throw std::bad_alloc();
      Classes within;
      for (Set own : fine) {
        if (own & piece) within.push_back(own & piece);
      }
      bool possible = before_relabels(within, monitor).has_value();
      place = known_.emplace(key, possible).first;
      monitor.spend(200);
    }
    if (!place->second) return false;
  }
  return true;
}

bool Labelings::refine(const Classes& coarse, size_t at, Set rest, size_t first, Classes& fine,
                       Monitor& monitor) {
  if (!rest) {
    if (at == coarse.size()) return works(fine, monitor);
    return refine(coarse, at + 1, coarse[at], fine.size(), fine, monitor);
  }
  Set vertex = rest & -rest;
  if (fine.size() + coarse.size() - at < k_) {
    fine.push_back(vertex);
    if (refine(coarse, at, rest ^ vertex, first, fine, monitor)) return true;
    fine.pop_back();
  }
  for (size_t i = first; i < fine.size(); ++i) {
    fine[i] ^= vertex;
    if (refine(coarse, at, rest ^ vertex, first, fine, monitor)) return true;
    fine[i] ^= vertex;
  }
  return false;
}

std::optional<Labelings::Classes> Labelings::before_relabels(const Classes& classes,
                                                             Monitor& monitor) {
  Classes fine;
  return refine(classes, 0, 0, 0, fine, monitor) ? std::optional(fine) : std::nullopt;
}

}  // namespace cw
