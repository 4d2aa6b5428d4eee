#include "tables/programs/network/offers.hpp"

#include <algorithm>
#include <set>

#include "runtime/numbering.hpp"

namespace cw {
namespace {

// A group has the square of this many states, so that no two of them would fit in a table.
constexpr int kMostOffers = 256;

}  // namespace

std::optional<Offers> Offers::of(const Network& network, int vertices, Monitor& monitor) {
  const Side& side = network.sides.at(network.unlisted);
  int counters = side.counters, width = 1 + counters;
  // Beyond these, only the residue of a counter matters to a view.
  std::vector<Sum> bottoms(side.views * width, 0), tops = bottoms;
  for (int k : std::set(network.kind_of.begin(), network.kind_of.begin() + vertices)) {
    for (int s = 0; s < network.kinds[k].stances; ++s) {
      for (int c = 0; c < counters; ++c) {
        auto [bottom, top] = network.kinds[k].window(s, c);
        size_t at = side.view_of[s] * width + 1 + c;
        bottoms[at] = std::min(bottoms[at], bottom), tops[at] = std::max(tops[at], top);
      }
    }
  }
  std::vector<std::vector<Sum>> singles;
  std::vector<bool> rises(bottoms.size()), falls(bottoms.size());
  int subgraphs = int(network.subgraphs.size());
  for (int stance = 0; stance < network.kind(0).stances; ++stance) {
    std::vector<Sum>& effect = singles.emplace_back();
    int j = network.sides[network.unlisted ^ 1].view_of[stance];
    for (int i = 0; i < side.views; ++i) {
      effect.push_back(!side.allows(i, j));
      effect.insert(effect.end(), side.gain(i, j), side.gain(i, j) + counters);
    }
    for (size_t at = 0; at < effect.size(); ++at) {
      rises[at] = rises[at] || effect[at] > 0, falls[at] = falls[at] || effect[at] < 0;
    }
    for (int g = subgraphs; g-- > 0;) {
      effect.push_back(network.role(g, 0, stance) != kAbsent);
      for (int v = 1; v < vertices; ++v) {
        if ((network.role(g, v, stance) != kAbsent) != effect.back()) return {};
      }
    }
  }
  Numbering<std::vector<Sum>> found;
  auto add = [&](std::vector<Sum> effect, const std::vector<Sum>& other) {
    for (int g = 0; g < subgraphs; ++g) {
      Sum& present = effect.rbegin()[g];
      present = std::min<Sum>(present + other.rbegin()[g], 1 + network.subgraphs[g].minds_cycles());
    }
    for (size_t at = 0; at < bottoms.size(); ++at) {
      Sum& sum = effect[at] += other[at];
      size_t first = at - at % width;
      Sum modulus = at == first ? 1 : network.kind(0).moduli[at - first - 1];
      if (effect[first]) {
        sum = at == first;
      } else if (bottoms[at] == tops[at]) {
        sum = residue(sum, modulus);
      } else {
        sum = saturated(sum, rises[at] ? -kEndless : bottoms[at], falls[at] ? kEndless : tops[at],
                        modulus);
      }
    }
    monitor.spend(100 + 10 * effect.size());
    return found(effect);
  };

  Offers offers;
  found(std::vector<Sum>(bottoms.size() + subgraphs)), offers.fewest.push_back(0);
  std::set distinct(singles.begin(), singles.end());
  for (int offer = 0; offer < found.size(); ++offer) {
    for (const auto& single : distinct) {
      if (add(found[offer], single) == offers.size())
        offers.fewest.push_back(offers.fewest[offer] + 1);
      if (found.size() > kMostOffers) return {};
    }
  }
  for (int a = 0; a < offers.size(); ++a) {
    for (int b = 0; b < offers.size(); ++b) offers.sums.push_back(add(found[a], found[b]));
    offers.effects.push_back(found[a]);
    std::map<std::vector<Sum>, int> firsts;
    for (int b = 0; b < offers.size(); ++b) {
      std::vector<Sum> effect = subgraphs ? found[b] : std::vector<Sum>{b};
      for (int g = 0; g < subgraphs; ++g) effect.rbegin()[g] *= offers.present(a, g) > 0;
      offers.seen.push_back(firsts.try_emplace(std::move(effect), b).first->second);
    }
  }
  for (const auto& single : singles) offers.of_stance.push_back(add(found[0], single));
  offers.width = width;
  return offers;
}

}  // namespace cw
