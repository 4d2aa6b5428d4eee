#include "widths/prefix.hpp"

#include <algorithm>

#include "runtime/random.hpp"

namespace cw {

Prefix::Prefix(const Graph& graph, Monitor& monitor)
    : graph_(graph),
      monitor_(monitor),
      adjacent_(graph.size(), words_for(graph.size())),
      inside_(adjacent_.words()),
      key_(graph.size()),
      signature_(graph.size()),
      seen_(std::bit_ceil(4u * graph.size() + 1)),
      used_(adjacent_.words()) {
  Random random(0);
  for (int v = 0; v < graph.size(); ++v) {
    key_[v] = random.next();
    for (int w : graph[v]) set_bit(adjacent_[v], w);
  }
}

void Prefix::toggle(int v) {
  flip_bit(inside_.data(), v);
  if (graph_.has_kinds()) {
    for (int i = 0; i < graph_.degree(v); ++i) {
      signature_[graph_[v][i]] ^= scramble(key_[v] + graph_.kind(v, i));
    }
  } else {
    for (int w : graph_[v]) signature_[w] ^= key_[v];
  }
  monitor_.spend(5 + graph_.degree(v) / 2);
}

template <class Visit>
void Prefix::classify(Visit&& visit) {
  int n = graph_.size(), words = adjacent_.words(), outside = 0;
  size_t mask = seen_.size() - 1;
  heads_.clear();
  slots_.clear();
  for (int i = 0; i < words; ++i) {
    for (Word rest = ~inside_[i]; rest; rest &= rest - 1, ++outside) {
      int w = i * 64 + std::countr_zero(rest);
      if (w >= n) break;
      if (!signature_[w]) continue;
      size_t slot = signature_[w] & mask;
      while (seen_[slot] && seen_[slot] != signature_[w]) slot = (slot + 1) & mask;
      visit(w, slot);
      if (seen_[slot]) continue;
      seen_[slot] = signature_[w];
      slots_.push_back(static_cast<int>(slot));
      heads_.push_back(w);
    }
  }
  for (int slot : slots_) seen_[slot] = 0;
  monitor_.spend(60 + 2 * outside + 4 * heads_.size());
}

double Prefix::counter_states(const std::vector<double>& ranges) {
  range_.resize(seen_.size());
  classify([&](int w, size_t slot) { range_[slot] += ranges[w]; });
  double states = 1;
  for (int slot : slots_) states = std::min(states * (1 + std::exchange(range_[slot], 0)), 1e250);
  return states;
}

Prefix::Count Prefix::count(bool find_groups) {
  classify([](int, size_t) {});
  int classes = static_cast<int>(heads_.size()), words = adjacent_.words();
  if (!find_groups) return {classes, classes};

  std::ranges::fill(used_, 0);
  for (int w : heads_) add_bits(used_.data(), adjacent_[w], words);
  live_words_.clear();
  for (int i = 0; i < words; ++i) {
    if (used_[i] & inside_[i]) live_words_.push_back(i);
  }
  int live = static_cast<int>(live_words_.size());
  sets_.reset(classes, live);
  for (int row = 0; row < classes; ++row) {
    for (int i = 0; i < live; ++i) {
      sets_[row][i] = adjacent_[heads_[row]][live_words_[i]] & inside_[live_words_[i]];
    }
  }
  int groups = static_cast<int>(basis_.of(sets_).size());
  monitor_.spend(uint64_t(classes) * (20 + words + groups * (4 + live) / 4));
  return {groups, classes};
}

}  // namespace cw
