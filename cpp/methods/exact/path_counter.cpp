#include "methods/exact/path_counter.hpp"

#include <algorithm>

namespace cw {

PathCounter::PathCounter(const Graph& graph, std::vector<int> classes, int start, int end,
                         int longest, int digits, size_t memory)
    : words_(words_for(graph.size())),
      end_(end),
      longest_(longest),
      digits_(digits),
      around_(graph.size(), words_),
      members_(graph.size(), words_),
      near_(longest + 1, words_),
      far_(longest + 1, words_),
      classes_(std::move(classes)),
      budget_(memory),
      now_(std::make_unique<Layer>(budget_, words_)),
      next_(std::make_unique<Layer>(budget_, words_)),
      key_(words_ + 1),
      choices_(words_),
      counts_(longest + 1, std::vector<uint32_t>(digits)) {
  for (int v = 0; v < graph.size(); ++v) {
    for (int w : graph[v]) set_bit(around_[v], w);
    set_bit(members_[classes_[v]], v);
    if (v != start) set_bit(key_.data(), v);
  }
  key_.back() = start, now_->keys.insert(key_.data());
  now_->counts.resize(digits * sizeof(uint32_t));
  std::fill_n(now_->counts.data<uint32_t>(), digits, 0), *now_->counts.data<uint32_t>() = 1;
}

bool PathCounter::advance(uint64_t work, Monitor& monitor) {
  for (uint64_t until = monitor.work() + work; length_ < longest_ && monitor.work() < until;) {
    if (done_ < now_->keys.size()) {
      extend(done_++, monitor);
    } else {
      now_ = std::exchange(next_, std::make_unique<Layer>(budget_, words_)), done_ = 0, ++length_;
    }
  }
  return length_ >= longest_;
}

void PathCounter::add(uint32_t* sum, const uint32_t* count, uint32_t times) const {
  uint64_t carry = 0;
  for (int i = 0; i < digits_; ++i, carry >>= 32) {
    sum[i] = uint32_t(carry += sum[i] + uint64_t{count[i]} * times);
  }
}

void PathCounter::extend(size_t state, Monitor& monitor) {
  const Word* left = now_->keys[state];
  const uint32_t* count = now_->counts.data<uint32_t>() + state * digits_;
  // The last vertex is the first of its class that is not left. Twins go in their order.
  int last = int(left[words_]);
  for (int i = 0; i < words_; ++i) choices_[i] = left[i] & around_[last][i];
  for_each_bit(choices_.data(), words_, [&](int v) {
    if (v == end_) return add(counts_[length_ + 1].data(), count, 1);
    uint32_t twins = 0;
    const Word* own = members_[classes_[v]];
    for (int i = 0; i < words_; ++i) {
      Word some = own[i] & left[i];
      if (!twins && some && i * 64 + std::countr_zero(some) != v) return;
      twins += std::popcount(some);
    }
    std::copy_n(left, words_, key_.begin()), flip_bit(key_.data(), v), key_.back() = classes_[v];
    if (!narrow(v, longest_ - length_ - 1, monitor)) return;
    size_t size = next_->keys.size(), place = next_->keys.insert(key_.data());
    if (place == size) {
      next_->counts.reserve((size + 1) * digits_ * sizeof(uint32_t));
      std::fill_n(next_->counts.data<uint32_t>() + size * digits_, digits_, 0);
    }
    add(next_->counts.data<uint32_t>() + place * digits_, count, twins);
    monitor.spend(60 + 2 * digits_);
  });
  monitor.spend(20 + 4 * count_bits(choices_.data(), words_));
}

int PathCounter::spread(int from, int most, int barrier, BitRows& within, Monitor& monitor) {
  std::fill_n(within[0], words_, 0), set_bit(within[0], from);
  uint64_t visited = 0;
  int steps = 0;
  for (; steps < most; ++steps) {
    Word *before = within[std::max(steps - 1, 0)], *now = within[steps], *next = within[steps + 1];
    std::fill_n(next, words_, 0);
    for (int i = 0; i < words_; ++i) {
      for_each_bit(steps ? now[i] & ~before[i] : now[i], [&](int bit) {
        if (i * 64 + bit != barrier) add_bits(next, around_[i * 64 + bit], words_), ++visited;
      });
    }
    for (int i = 0; i < words_; ++i) next[i] = now[i] | (next[i] & key_[i]);
    if (same_bits(now, next, words_)) break;
  }
  monitor.spend(20 + (visited + 3 * steps) * (2 + words_ / 2));
  return steps;
}

bool PathCounter::narrow(int v, int edges, Monitor& monitor) {
  int out = spread(v, edges, end_, near_, monitor);
  if (!has_bit(near_[out], end_)) return false;
  for (int i = 0; i < words_; ++i) key_[i] &= near_[out][i];
  int back = spread(end_, edges - 1, -1, far_, monitor);
  for (int i = 0; i < words_; ++i) {
    Word usable = 0;
    for (int d = 1; d <= out; ++d) usable |= near_[d][i] & far_[std::min(back, edges - d)][i];
    key_[i] &= usable;
  }
  return true;
}

}  // namespace cw
