#include "model/network/network.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "runtime/sorting.hpp"

namespace cw {
namespace {

bool alike(const std::vector<Box>& some, const std::vector<Box>& others) {
  return std::ranges::equal(some, others, [](const Box& a, const Box& b) {
    return a.color == b.color && a.spans == b.spans;
  });
}

// The values of a counter from which on a digit that is not cyclic differs, and the least of all.
std::vector<Sum> breaks(const NodeKind& kind, int stance, int counter) {
  std::vector<Sum> found{-kEndless};
  for (size_t r = 0; r < kind.readings.size(); ++r) {
    auto [own, size, cyclic] = kind.readings[r];
    for (int digit = 1; own == counter && !cyclic && digit < size; ++digit) {
      found.push_back(digit - kind.offsets[stance * kind.readings.size() + r]);
    }
  }
  sort_unique(found);
  return found;
}

// With the counters before this one as in `sums`. Their spans are left out, and the last is first.
std::vector<Box> boxes_from(const NodeKind& kind, int stance, int counter, std::vector<Sum>& sums,
                            const std::vector<std::vector<Sum>>& starts) {
  if (counter == kind.counters) {
    int color = kind.color(stance, sums.data());
    return color == kBarred ? std::vector<Box>{} : std::vector<Box>{{color, {}}};
  }
  Sum modulus = kind.moduli[counter];
  std::vector<Box> found;
  std::vector<std::vector<Box>> held, fresh;  // For each residue.
  Sum since = -kEndless;
  auto settle = [&](Sum until) {
    bool any = std::ranges::all_of(held, [&](const auto& some) { return alike(some, held[0]); });
    for (Sum rest = 0; rest < (any ? 1 : modulus); ++rest) {
      for (Box& box : held[rest]) {
        box.spans.push_back({since, until, any ? -1 : rest});
        found.push_back(std::move(box));
      }
    }
  };
  const std::vector<Sum>& own = starts[counter];
  for (size_t i = 0; i < own.size(); ++i) {
    Sum end = i + 1 < own.size() ? own[i + 1] : kEndless;
    fresh.assign(modulus, {});
    for (Sum rest = 0; rest < modulus; ++rest) {
      sums[counter] = own[i] + residue(rest - own[i], modulus);
      if (sums[counter] < end) fresh[rest] = boxes_from(kind, stance, counter + 1, sums, starts);
    }
    if (i && std::ranges::equal(held, fresh, alike)) continue;
    if (i) settle(own[i] - 1);
    held.swap(fresh), since = own[i];
  }
  settle(kEndless);
  return found;
}

}  // namespace

int NodeKind::color(int stance, const Sum* sums) const {
  size_t cell = stance;
  const Sum* offset = offsets.data() + stance * readings.size();
  for (auto [counter, size, cyclic] : readings) {
    Sum value = sums[counter] + *offset++;
    cell = cell * size + (cyclic ? residue(value, size) : std::clamp<Sum>(value, 0, size - 1));
  }
  return colors[cell];
}

bool NodeKind::meets(const Box& box, const Sum* lows, const Sum* highs) const {
  for (int c = 0; c < counters; ++c) {
    if (!box.spans[c].meets(lows[c], highs[c], moduli[c])) return false;
  }
  return true;
}

bool NodeKind::contains(const Box& box, const Sum* lows, const Sum* highs) const {
  for (int c = 0; c < counters; ++c) {
    const Span& span = box.spans[c];
    if (lows[c] < span.low || highs[c] > span.high) return false;
    if (span.residue >= 0 && (lows[c] < highs[c] || !span.meets(lows[c], lows[c], moduli[c])))
      return false;
  }
  return true;
}

std::pair<Sum, Sum> NodeKind::window(int stance, int counter) const {
  Sum bottom = kEndless, top = -kEndless;
  for (const Box& box : boxes[stance]) {
    auto [low, high, _] = box.spans[counter];
    if (low > -kEndless) bottom = std::min(bottom, low - 1), top = std::max(top, low);
    if (high < kEndless) bottom = std::min(bottom, high), top = std::max(top, high + 1);
  }
  return {bottom, top};
}

void NodeKind::find_boxes() {
  moduli.assign(counters, 1);
  for (auto [counter, size, cyclic] : readings) {
    if (cyclic) moduli[counter] = std::lcm(moduli[counter], Sum{size});
  }
  std::vector<Sum> sums(counters);
  for (int stance = 0; stance < stances; ++stance) {
    std::vector<std::vector<Sum>> starts;
    for (int c = 0; c < counters; ++c) starts.push_back(breaks(*this, stance, c));
    boxes.push_back(boxes_from(*this, stance, 0, sums, starts));
    for (Box& box : boxes.back()) std::ranges::reverse(box.spans);
  }
}

bool Side::operator<(const Side& other) const {
  return std::tie(counters, other_views, view_of, allowed, gains) <
         std::tie(other.counters, other.other_views, other.view_of, other.allowed, other.gains);
}

const Port* Network::port(int node, int other) const {
  auto own = ports(node);
  auto found = std::ranges::lower_bound(own, other, {}, &Port::other);
  return found != own.end() && found->other == other ? &*found : nullptr;
}

std::vector<int> Network::colors(std::span<const int> stances, std::span<const Sum> around) const {
  std::vector<int> found(size());
  std::vector<Sum> sums;
  for (int node = 0; node < size(); ++node) {
    bool allowed = true;
    sums.assign(kind(node).counters, 0);
    auto meet = [&](int side, int stance, Sum times) {
      int own = sides[side].view_of[stances[node]], other = sides[side ^ 1].view_of[stance];
      allowed = allowed && sides[side].allows(own, other);
      for (size_t c = 0; c < sums.size(); ++c) sums[c] += times * sides[side].gain(own, other)[c];
    };
    for (Port port : ports(node)) meet(port.side, stances[port.other], 1);
    size_t count = unlisted < 0 ? 0 : sides[unlisted].view_of.size();
    for (size_t s = 0; s < count && node * count < around.size(); ++s) {
      if (Sum times = around[node * count + s]) meet(unlisted, int(s), times);
    }
    found[node] = allowed ? kind(node).color(stances[node], sums.data()) : kBarred;
  }
  return found;
}

Stances agreeing(const Network& network, const Stances& allowed, const Quantifier& quantifier) {
  const std::vector<size_t>&starts = network.stance_starts,
        &inner = quantifier.inner->stance_starts;
  Stances found(inner.back());
  Flags is_shown;
  for (int node = 0; node < network.size(); ++node) {
    is_shown.assign(starts[node + 1] - starts[node], false);
    for (size_t at = starts[node]; at < starts[node + 1]; ++at) {
      is_shown[quantifier.outer_shows[at]] |= allowed[at];
    }
    for (size_t at = inner[node]; at < inner[node + 1]; ++at) {
      found[at] = is_shown[quantifier.inner_shows[at]];
    }
  }
  return found;
}

}  // namespace cw
