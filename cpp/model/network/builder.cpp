#include "model/network/builder.hpp"

#include <algorithm>
#include <array>
#include <new>
#include <numeric>

#include "runtime/numbering.hpp"

namespace cw {
namespace {

constexpr int kNoWire = -1;

// Merges the views of `own` that neither end tells apart.
void merge_views(Side& own, Side& other) {
  Numbering<std::vector<Sum>> classes;
  std::vector<int> merged, kept;
  std::vector<Sum> row;
  for (int i = 0; i < own.views; ++i) {
    row.clear();
    for (int j = 0; j < other.views; ++j) {
      row.push_back(own.allows(i, j));
      if (!own.allows(i, j)) continue;
      row.insert(row.end(), own.gain(i, j), own.gain(i, j) + own.counters);
      row.insert(row.end(), other.gain(j, i), other.gain(j, i) + other.counters);
    }
    merged.push_back(classes(row));
    if (classes.size() > std::ssize(kept)) kept.push_back(i);
  }
  if (classes.size() == own.views) return;
  Side fewer{{}, classes.size(), other.views, own.counters, {}, {}};
  Side facing{other.view_of, other.views, classes.size(), other.counters, {}, {}};
  for (int view : own.view_of) fewer.view_of.push_back(merged[view]);
  auto copy = [](Side& to, const Side& from, int i, int j) {
    to.allowed.push_back(from.allows(i, j));
    to.gains.insert(to.gains.end(), from.gain(i, j), from.gain(i, j) + from.counters);
  };
  for (int i : kept) {
    for (int j = 0; j < other.views; ++j) copy(fewer, own, i, j);
  }
  for (int j = 0; j < other.views; ++j) {
    for (int i : kept) copy(facing, other, j, i);
  }
  own = std::move(fewer), other = std::move(facing);
}

}  // namespace

void NetworkBuilder::add_nodes(std::span<const int> nodes, std::span<const int> rows,
                               std::vector<NodeKind> kinds, Monitor& monitor) {
  std::vector<int> numbers;
  for (NodeKind& kind : kinds) {
    std::vector<Sum> key{kind.stances, kind.counters, std::ssize(kind.readings)};
    for (auto [counter, size, cyclic] : kind.readings)
      key.insert(key.end(), {counter, size, cyclic});
    key.insert(key.end(), kind.offsets.begin(), kind.offsets.end());
    key.insert(key.end(), kind.colors.begin(), kind.colors.end());
    auto [place, is_new] = kinds_.try_emplace(std::move(key), int(network_.kinds.size()));
    monitor.spend(100 + (is_new ? 100 : 4) * kind.colors.size());
    if (is_new) network_.kinds.emplace_back(std::move(kind)).find_boxes();
    numbers.push_back(place->second);
  }
  for (size_t i = 0; i < nodes.size(); ++i) network_.kind_of.at(nodes[i]) = numbers.at(rows[i]);
}

void NetworkBuilder::add_wires(Wire wire, std::span<const int> targets,
                               std::span<const int> sources, std::span<const int> rows) {
  for (size_t i = 0; i < targets.size(); ++i) {
    auto [low, high] = std::minmax(targets[i], sources[i]);
    laid_.push_back({low, high, {int(wires_.size()), rows[i], targets[i] == low}});
  }
  wires_.push_back(std::move(wire));
}

void NetworkBuilder::add_unlisted(Wire wire) {
  for (bool inward : {false, true}) unlisted_.push_back({int(wires_.size()), 0, inward});
  wires_.push_back(std::move(wire));
}

void NetworkBuilder::tie(std::span<const int> ends, Word links, bool matters) {
  for (size_t i = 0; i < ends.size(); i += 2) {
    auto [low, high] = std::minmax(ends[i], ends[i + 1]);
    laid_.push_back({low, high, {kNoWire, 0, false}});
    if (matters) ties_.push_back({low, high, links});
  }
}

void NetworkBuilder::add_ties(std::span<const int> ends) { tie(ends, 0, false); }

void NetworkBuilder::add_subgraph(Subgraph subgraph, std::span<const int> ends) {
  tie(ends, Word{1} << network_.subgraphs.size(), true);
  network_.subgraphs.push_back(std::move(subgraph));
}

void NetworkBuilder::add_quantifier(Quantifier quantifier, std::span<const int> ends) {
  tie(ends, 0, true);
  network_.quantifiers.push_back(std::move(quantifier));
}

std::pair<Side, Side> NetworkBuilder::merged(const std::vector<Strand>& strands, int low,
                                             int high) {
  Side ends[2];
  std::vector<int> examples[2];  // A stance of each view.
  for (int end : {0, 1}) {
    const NodeKind& kind = network_.kind(end ? high : low);
    Numbering<std::vector<int>> views;
    std::vector<int> seen;
    for (int stance = 0; stance < kind.stances; ++stance) {
      seen.clear();
      for (auto [wire, _, inward] : strands) {
        bool is_target = inward == !end;
        seen.push_back((is_target ? wires_[wire].target_views : wires_[wire].source_views)[stance]);
      }
      ends[end].view_of.push_back(views(seen));
      if (views.size() > std::ssize(examples[end])) examples[end].push_back(stance);
    }
    ends[end].views = ends[!end].other_views = views.size(), ends[end].counters = kind.counters;
  }
  size_t cells = examples[0].size() * examples[1].size();
  if (cells * (2 + sizeof(Sum) * (ends[0].counters + ends[1].counters)) > room_) {
    throw std::bad_alloc();
  }
  for (Side& side : ends)
    side.allowed.assign(cells, true), side.gains.resize(cells * side.counters);
  for (auto [number, row, inward] : strands) {
    const Wire& wire = wires_[number];
    Side &target = ends[!inward], &source = ends[inward];
    for (size_t i = 0; i < size_t(target.views); ++i) {
      const Sum* values =
          &wire.values[row * wire.cells] + wire.target_views[examples[!inward][i]] * wire.columns;
      for (size_t j = 0; j < size_t(source.views); ++j) {
        Sum value = values[wire.source_views[examples[inward][j]]];
        if (wire.counter != kBarred) {
          target.gains[(i * source.views + j) * target.counters + wire.counter] += value;
        } else if (value) {
          target.allowed[i * source.views + j] = source.allowed[j * target.views + i] = false;
        }
      }
    }
  }
  merge_views(ends[0], ends[1]), merge_views(ends[1], ends[0]);
  return {std::move(ends[0]), std::move(ends[1])};
}

int NetworkBuilder::side_of(const std::vector<Strand>& strands, int low, int high,
                            Monitor& monitor) {
  auto [place, is_new] = sides_.try_emplace(merged(strands, low, high), network_.sides.size());
  auto& [first, second] = place->first;
  size_t numbers = first.allowed.size() + first.gains.size() + second.gains.size() +
                   first.view_of.size() + second.view_of.size();
  monitor.spend(1000 + 10 * numbers * strands.size());
  if (is_new) {
    room_ -= std::min(room_, 2 * sizeof(Sum) * numbers);
    network_.sides.push_back(first), network_.sides.push_back(second);
  }
  return place->second;
}

Network NetworkBuilder::finish(size_t memory, Monitor& monitor) {
  room_ = memory;
  Network& made = network_;
  made.stance_starts.assign(1, 0);
  for (int node = 0; node < made.size(); ++node) {
    made.stance_starts.push_back(made.stance_starts.back() + made.kind(node).stances);
  }
  if (!unlisted_.empty()) made.unlisted = side_of(unlisted_, 0, 0, monitor);

  std::ranges::sort(laid_, {},
                    [](const Laid& one) { return std::tie(one.low, one.high, one.strand); });
  std::map<std::pair<std::vector<Strand>, std::array<int, 4>>, int> known;
  decltype(known)::key_type key;
  std::vector<int> sides;
  made.port_starts.assign(made.size() + 1, 0);
  for (size_t i = 0; i < laid_.size();) {
    int low = laid_[i].low, high = laid_[i].high;
    const NodeKind &one = made.kind(low), &other = made.kind(high);
    key.first.clear(), key.second = {one.counters, other.counters, one.stances, other.stances};
    for (; i < laid_.size() && laid_[i].low == low && laid_[i].high == high; ++i) {
      if (laid_[i].strand.wire != kNoWire) key.first.push_back(laid_[i].strand);
    }
    auto [place, is_new] = known.try_emplace(key);
    if (is_new) place->second = side_of(key.first, low, high, monitor);
    sides.push_back(place->second), made.ends.insert(made.ends.end(), {low, high});
    ++made.port_starts[low + 1], ++made.port_starts[high + 1];
    monitor.spend(60 * std::max<size_t>(key.first.size(), 1));
  }
  std::partial_sum(made.port_starts.begin(), made.port_starts.end(), made.port_starts.begin());
  made.all_ports.resize(made.ends.size());
  std::vector<size_t> next = made.port_starts;
  for (int edge = 0; edge < std::ssize(sides); ++edge) {
    int low = made.ends[2 * edge], high = made.ends[2 * edge + 1];
    made.all_ports[next[low]++] = {high, sides[edge], edge};
    made.all_ports[next[high]++] = {low, sides[edge] ^ 1, edge};
  }
  made.links.resize(sides.size()), made.is_tied.resize(sides.size());
  for (Tie one : ties_) {
    int edge = made.port(one.low, one.high)->edge;
    made.links[edge] |= one.links, made.is_tied[edge] = true;
  }
  return std::move(made);
}

}  // namespace cw
