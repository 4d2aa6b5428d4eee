#include "model/network/rows.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "model/network/propagation.hpp"

namespace cw {
namespace {

struct TooManyTerms {};

struct Case {
  int stance, literal;
  Box box;  // Within what the counters can reach.
};

class Encoder {
 public:
  Encoder(const Network& network, const Stances& allowed, size_t most, Monitor& monitor)
      : network_(network), allowed_(allowed), most_(most), monitor_(monitor) {}

  NetworkRows run() {
    for (int node = 0; node < network_.size(); ++node) find_cases(node);
    for (int node = 0; node < network_.size(); ++node) {
      for (Port port : network_.ports(node)) forbid(node, port);
      for (int c = 0; c < network_.kind(node).counters; ++c) count(node, c);
    }
    return std::move(rows_);
  }

 private:
  using Terms = std::vector<std::pair<int, Sum>>;  // Literals with their factors.
  using Cases = std::vector<const Case*>;

  // The sum is at least 0. A row that always holds is left out.
  void add(Terms terms) {
    Sum constant = 0, lowest = 0;
    for (auto& [literal, factor] : terms) {
      if (literal <= 0) constant += factor;
      if (literal < 0) literal = -literal, factor = -factor;
    }
    std::ranges::sort(terms);
    Terms merged;
    for (auto [literal, factor] : terms) {
      if (!literal) continue;
      if (merged.empty() || merged.back().first != literal) merged.emplace_back(literal, 0);
      merged.back().second += factor;
    }
    for (auto [_, factor] : merged) lowest += std::min<Sum>(factor, 0);
    monitor_.spend(100 + 30 * terms.size());
    if (lowest + constant >= 0) return;
    for (auto [literal, factor] : merged) {
      if (factor) rows_.columns.push_back(literal - 1), rows_.factors.push_back(factor);
    }
    rows_.starts.push_back(Sum(rows_.columns.size())), rows_.least.push_back(-constant);
    if (rows_.columns.size() > most_) throw TooManyTerms{};
  }

  static Terms negated(Terms terms) {
    for (auto& term : terms) term.second = -term.second;
    return terms;
  }

  void find_cases(int node) {
    const NodeKind& kind = network_.kind(node);
    Bounds bounds = counter_bounds(network_, allowed_, node);
    std::vector<Case>& own = cases_.emplace_back();
    for (int s = 0; s < kind.stances; ++s) {
      const Sum *lows = bounds.lows.data() + s * kind.counters,
                *highs = bounds.highs.data() + s * kind.counters;
      for (const Box& box : kind.boxes[s]) {
        if (!network_.own(allowed_, node)[s] || !kind.meets(box, lows, highs)) continue;
        own.push_back({s, 0, box});
        for (int c = 0; c < kind.counters; ++c) {
          Span& span = own.back().box.spans[c];
          span.low = std::max(span.low, lows[c]), span.high = std::min(span.high, highs[c]);
        }
      }
    }
    Terms just_one{{0, -1}};
    for (size_t i = 0; i < own.size(); ++i) {
      if (own.size() > 2 || (own.size() == 2 && i == 0)) ++rows_.variables;
      own[i].literal = own.size() == 1             ? 0
                       : own.size() == 2 && i == 0 ? -rows_.variables
                                                   : rows_.variables;
      just_one.emplace_back(own[i].literal, 1);
      rows_.nodes.push_back(node), rows_.colors.push_back(own[i].box.color);
      rows_.literals.push_back(own[i].literal);
    }
    add(just_one), add(negated(just_one));
  }

  // For each view of this end: the far end has none that is forbidden, or one that is allowed.
  void forbid(int node, Port port) {
    const Side &side = network_.sides[port.side], &far = network_.sides[port.side ^ 1];
    if (!std::ranges::count(side.allowed, false)) return;
    if (side.views <= 2 && far.views <= 2 && port.other < node) return;
    std::vector<Terms> takes(side.views);
    for (const Case& one : cases_[node])
      takes[side.view_of[one.stance]].emplace_back(one.literal, -1);
    for (int view = 0; view < side.views; ++view) {
      Terms supports = takes[view], clashes = takes[view];
      clashes.emplace_back(0, 1);
      for (const Case& other : cases_[port.other]) {
        side.allows(view, far.view_of[other.stance]) ? supports.emplace_back(other.literal, 1)
                                                     : clashes.emplace_back(other.literal, -1);
      }
      if (!takes[view].empty()) add(supports.size() < clashes.size() ? supports : clashes);
    }
  }

  void count(int node, int counter) {
    std::vector<Port> sources;
    for (Port port : network_.ports(node)) {
      const Side& side = network_.sides[port.side];
      bool gains = false;
      for (size_t at = counter; at < side.gains.size(); at += side.counters)
        gains |= side.gains[at] != 0;
      if (gains) sources.push_back(port);
    }
    // Cases are of one class if every source brings them the same.
    std::map<std::vector<Sum>, Cases> classes;
    for (const Case& one : cases_[node]) {
      std::vector<Sum> gains;
      for (Port port : sources) {
        const Side &side = network_.sides[port.side], &far = network_.sides[port.side ^ 1];
        for (const Case& other : cases_[port.other]) {
          gains.push_back(side.gain(side.view_of[one.stance], far.view_of[other.stance])[counter]);
        }
      }
      monitor_.spend(50 + 4 * gains.size());
      classes[std::move(gains)].push_back(&one);
    }
    Sum modulus = network_.kind(node).moduli[counter];
    for (auto& [gains, own] : classes) {
      Terms sum;
      Sum low = 0, high = 0;
      for (Port port : sources) {
        auto theirs = std::span(gains).subspan(sum.size(), cases_[port.other].size());
        if (theirs.empty()) return;
        low += std::ranges::min(theirs), high += std::ranges::max(theirs);
        for (const Case& other : cases_[port.other])
          sum.emplace_back(other.literal, gains[sum.size()]);
      }
      if (sources.size() == 1) {
        look_up(own, counter, modulus, sum);
      } else {
        bound(own, counter, sum, low, high);
        if (modulus > 1) divide(own, counter, modulus, sum, low, high);
      }
    }
  }

  // With one source, the cases that have some span need it to take a case that leads there.
  void look_up(const Cases& own, int counter, Sum modulus, const Terms& sum) {
    std::map<std::vector<bool>, Terms> needs;
    for (const Case* one : own) {
      std::vector<bool> leads;
      for (auto [_, gain] : sum)
        leads.push_back(one->box.spans[counter].meets(gain, gain, modulus));
      needs[leads].emplace_back(one->literal, -1);
    }
    for (auto& [leads, terms] : needs) {
      for (size_t i = 0; i < sum.size(); ++i) {
        if (leads[i]) terms.emplace_back(sum[i].first, 1);
      }
      if (std::ranges::count(leads, false)) add(std::move(terms));
    }
  }

  void bound(const Cases& own, int counter, const Terms& sum, Sum low, Sum high) {
    Terms above = sum, below = negated(sum);
    above.emplace_back(0, -low), below.emplace_back(0, high);
    for (const Case* one : own) {
      const Span& span = one->box.spans[counter];
      if (span.low > low) above.emplace_back(one->literal, low - span.low);
      if (span.high < high) below.emplace_back(one->literal, span.high - high);
    }
    if (above.size() > sum.size() + 1) add(std::move(above));
    if (below.size() > sum.size() + 1) add(std::move(below));
  }

  // The sum is a multiple of the modulus plus the residue of the case, if that has one. Any other
  // case leaves room for all residues.
  void divide(const Cases& own, int counter, Sum modulus, Terms sum, Sum low, Sum high) {
    Sum base = low - residue(low, modulus);
    sum.emplace_back(0, -base);
    for (int bit = 0; bit < int(std::bit_width(uint64_t((high - base) / modulus))); ++bit) {
      sum.emplace_back(++rows_.variables, -(modulus << bit));
    }
    Terms below = negated(sum);
    below.emplace_back(0, modulus - 1);
    for (const Case* one : own) {
      if (Sum rest = one->box.spans[counter].residue; rest >= 0) {
        sum.emplace_back(one->literal, -rest),
            below.emplace_back(one->literal, rest - (modulus - 1));
      }
    }
    add(std::move(sum)), add(std::move(below));
  }

  const Network& network_;
  const Stances& allowed_;
  size_t most_;
  Monitor& monitor_;
  std::vector<std::vector<Case>> cases_;
  NetworkRows rows_;
};

}  // namespace

std::optional<NetworkRows> network_rows(const Network& network, const Stances& allowed, size_t most,
                                        Monitor& monitor) {
  try {
    return Encoder(network, allowed, most, monitor).run();
  } catch (const TooManyTerms&) {
    return {};
  }
}

}  // namespace cw
