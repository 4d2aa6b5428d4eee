#include "tables/programs/network/subgraphs.hpp"

#include <algorithm>

namespace cw {
namespace {

constexpr size_t kFewStates = 16;
constexpr uint8_t kOnlyAbsent = 1 << kAbsent, kAnyRole = 7;

}  // namespace

auto SubgraphMachine::limits_of(const Network& network, const Stances& allowed,
                                const Subgraph& subgraph) -> Limits {
  Limits own{subgraph.is_connected, false, !subgraph.is_acyclic, {}};
  if (subgraph.count_judge != kNoJudge) {
    auto counts = network.own(allowed, subgraph.count_judge);
    int most = int(counts.size()) - 1;
    while (most && !counts[most]) --most;
    own.most = subgraph.is_connected ? std::min(most, 1) : most;
    own.saturates = counts.back() && !subgraph.is_connected;
  }
  if (int judge = subgraph.cycle_judge; judge != kNoJudge) {
    own.may_cycle &= network.own(allowed, judge)[1];
  }
  own.roles.resize(network.size());
  for (int node = 0; node < network.size(); ++node) {
    for (size_t at = network.stance_starts[node]; at < network.stance_starts[node + 1]; ++at) {
      own.roles[node] |= uint8_t(allowed[at] << subgraph.roles[at]);
    }
  }
  return own;
}

auto SubgraphMachine::common_to(const Run& run, const Network& network, const Stances& allowed,
                                int grouped) -> Common {
  const Plan& plan = run.plan;
  Common found{{}, std::vector<std::vector<int>>(plan.size()), Flags(network.links.size())};
  for (const Subgraph& subgraph : network.subgraphs) {
    found.limits.push_back(limits_of(network, allowed, subgraph));
  }
  Flags is_joined(network.links.size());
  for (int step = 0; step < plan.size() && !grouped; ++step) {
    for (auto [a, b] : plan.joins(step)) is_joined[network.port(~a, ~b)->edge] = true;
    for (int node : plan.terminals(step)) {
      if (plan.holds(plan[step].left, node)) continue;
      for (int other : plan.terminals(step)) {
        const Port* port = network.port(node, other);
        if (!port || !network.links[port->edge] || is_joined[port->edge]) continue;
        if (!std::exchange(found.is_early[port->edge], true))
          found.early[step].push_back(port->edge);
      }
      run.monitor.spend(20 * plan.labels(step));
    }
  }
  return found;
}

SubgraphMachine::SubgraphMachine(const Run& run, const Network& network, const Stances& allowed,
                                 int grouped, std::unique_ptr<BasicMachine> basic)
    : run_(run),
      network_(network),
      grouped_(grouped),
      basic_(std::move(basic)),
      common_(std::make_shared<Common>(common_to(run, network, allowed, grouped))),
      limits_(common_->limits) {}

SubgraphMachine::SubgraphMachine(const Run& run, const SubgraphMachine& first)
    : run_(run),
      network_(first.network_),
      grouped_(first.grouped_),
      basic_(first.basic_->basic_twin(run)),
      common_(first.common_),
      limits_(common_->limits) {}

size_t SubgraphMachine::lay_out(int step, int subgraph, size_t start, Format& format) const {
  const Limits& limits = limits_[subgraph];
  int groups = run_.plan.groups(step);
  format.labels.clear();
  for (int label = 0; label < run_.plan.labels(step); ++label) {
    if (label < groups || limits.roles[run_.plan.terminals(step)[label - groups]] > kOnlyAbsent) {
      format.labels.push_back(label);
    }
  }
  format.fields.clear(start), format.fields.add(limits.most), format.fields.add(1);
  Word most = 1 + (format.labels.size() << network_.subgraphs[subgraph].is_mixed);
  for (size_t i = 0; i < format.labels.size(); ++i) format.fields.add(most);
  return format.fields.end();
}

size_t SubgraphMachine::bits(int step) {
  size_t end = basic_->bits(step);
  Format format;
  for (int g = 0; g < std::ssize(limits_); ++g) end = lay_out(step, g, end, format);
  return end;
}

void SubgraphMachine::begin(int step, const Wiring& wiring, Sink& sink, const Shown* shown) {
  step_ = step, wiring_ = &wiring, sink_ = &sink;
  basic_->begin(step, wiring, *this, shown);
  parts_.resize(limits_.size()), before_.resize(limits_.size());
  size_t end = 0;
  for (int i = 0; int own : {run_.plan[step].left, run_.plan[step].right, step}) {
    end = basic_bits_ = basic_->bits(own);
    for (int g = 0; g < std::ssize(parts_); ++g) end = lay_out(own, g, end, parts_[g].formats[i]);
    ++i;
  }
  key_.resize(words_for(end));
  for (int g = 0; g < std::ssize(parts_); ++g) prepare(g);
}

void SubgraphMachine::prepare(int subgraph) {
  const Wiring& wiring = *wiring_;
  Part& part = parts_[subgraph];
  std::vector<int> place_of(wiring.slots(), kNone);
  Flags changes(wiring.slots());
  part.slots.clear(), part.roles.clear(), part.links.clear();
  for (int slot = 0; slot < wiring.slots(); ++slot) {
    uint8_t roles = wiring.is_group(slot) ? kAnyRole : limits_[subgraph].roles[wiring.vertex(slot)];
    if (roles <= kOnlyAbsent) continue;
    place_of[slot] = int(part.slots.size()), part.slots.push_back(slot),
    part.roles.push_back(roles);
  }
  if (part.slots.size() > kMostSlots) throw std::bad_alloc();
  for (int operand : {0, 1}) {
    part.places[operand].clear();
    for (int label : part.formats[operand].labels) {
      part.places[operand].push_back(place_of[(operand ? wiring.right : wiring.left)[label]]);
    }
  }
  for (auto shared : wiring.shared) changes[shared.slot] = true;
  auto link = [&](int a, int b, Word subgraphs) {
    if (place_of[a] != kNone && place_of[b] != kNone && subgraphs >> subgraph & 1) {
      part.links.emplace_back(place_of[a], place_of[b]);
    }
  };
  for (auto [a, b] : wiring.joins) {
    changes[a] = changes[b] = true;
    int edge = grouped_ ? kNone : network_.port(wiring.vertex(a), wiring.vertex(b))->edge;
    link(a, b, grouped_ ? ~Word{0} : common_->is_early[edge] ? 0 : network_.links[edge]);
  }
  for (int edge : common_->early[step_]) {
    auto slot = [&](int end) {
      return int(std::ranges::find(wiring.vertices, network_.ends[2 * edge + end]) -
                 wiring.vertices.begin());
    };
    link(slot(0), slot(1), network_.links[edge]);
  }
  part.closing = wiring.closing == kNone ? kNone : place_of[wiring.closing];
  part.sources.resize(run_.plan.groups(step_)), part.own_place.clear(), part.changes.clear();
  for (int label : part.formats[2].labels) {
    if (label >= std::ssize(part.sources)) {
      part.own_place.push_back(place_of[wiring.sources(label)[0]]);
      part.changes.push_back(changes[wiring.sources(label)[0]]);
      continue;
    }
    part.sources[label].clear();
    for (int slot : wiring.sources(label)) {
      if (place_of[slot] != kNone) part.sources[label].push_back(place_of[slot]);
    }
  }
  run_.monitor.spend(300 + 30 * wiring.slots());
}

void SubgraphMachine::Partition::merge(int a, int b) {
  a = find(a), b = find(b);
  has_cycle |= a == b, above[a] = uint8_t(b), marked[b] |= marked[a];
}

// Adds the blocks of an operand to those before the step.
void SubgraphMachine::read(const Word* state, int operand, int subgraph) {
  const Part& part = parts_[subgraph];
  const Subgraph& own = network_.subgraphs[subgraph];
  const Fields& fields = part.formats[operand].fields;
  Partition& all = before_[subgraph];
  if (!operand) {
    std::fill_n(all.block_of, kMostSlots, kAlone);
    all.end = kFirstBlock, all.count = 0, all.has_cycle = false;
    if (run_.plan[step_].left == kNone) return;
  }
  all.count += int(fields.get(state, 0)), all.has_cycle |= fields.get(state, 1);
  int first = all.end, shift = own.is_mixed, at = 2;
  bool counts = own.counts();
  for (int place : part.places[operand]) {
    int value = int(fields.get(state, at++));
    if (value >= kFirstBlock) {
      int block = first + ((value - kFirstBlock) >> shift);
      if (block == all.end) all.add(shift ? value & 1 : counts);
      if (operand && all.block_of[place] >= kFirstBlock) all.merge(block, all.block_of[place]);
      value = block;
    }
    if (value) all.block_of[place] = uint8_t(value);
  }
}

void SubgraphMachine::advance(const Word* state) {
  for (int g = 0; g < std::ssize(parts_); ++g) read(state, 0, g);
  basic_->advance(state);
}

void SubgraphMachine::unite(const Word* left, const Word* right) {
  for (int g = 0; g < std::ssize(parts_); ++g) {
    read(left, 0, g), read(right, 1, g);
    if (before_[g].has_cycle && !limits_[g].may_cycle) return;
  }
  basic_->unite(left, right);
}

void SubgraphMachine::take(const Word* state, int color) {
  size_t words = words_for(basic_bits_);
  for (size_t i = 0; i < key_.size(); ++i) key_[i] = i < words ? state[i] : 0;
  for (int g = 0; g < std::ssize(parts_); ++g) {
    if (!follow(state, color, g)) return;
  }
  sink_->take(key_.data(), color);
}

// The place must be that of a single node.
Role SubgraphMachine::role(const Word* state, int color, int subgraph, int place) const {
  const Part& part = parts_[subgraph];
  if (std::has_single_bit(part.roles[place])) return Role(std::countr_zero(part.roles[place]));
  int slot = part.slots[place], node = wiring_->vertex(slot);
  int stance = place == part.closing ? color % network_.kind(node).stances
                                     : basic_->stance(state, wiring_->target[slot]);
  return network_.role(subgraph, node, stance);
}

bool SubgraphMachine::follow(const Word* state, int color, int subgraph) {
  const Part& part = parts_[subgraph];
  const Partition& before = before_[subgraph];
  Partition now;
  std::copy_n(before.block_of, kMostSlots, now.block_of);
  for (int block = kFirstBlock; block < before.end; ++block) {
    now.above[block] = before.above[block], now.marked[block] = before.marked[block];
  }
  now.end = before.end, now.count = before.count, now.has_cycle = before.has_cycle;
  run_.monitor.spend(15 + 3 * part.slots.size());
  auto role_at = [&](int place) {
    if (now.block_of[place] != kAlone) return now.block_of[place] == kSpent ? kAbsent : kPresent;
    return wiring_->is_group(part.slots[place]) ? kAbsent : role(state, color, subgraph, place);
  };
  auto block_at = [&](int place, Role own) {
    if (now.block_of[place] == kAlone) now.block_of[place] = uint8_t(now.add(own == kMarked));
    return now.block_of[place];
  };
  if (part.closing != kNone) {
    if (Role own = role_at(part.closing)) block_at(part.closing, own);
  }
  for (auto [a, b] : part.links) {
    Role first = role_at(a), second = first ? role_at(b) : kAbsent;
    if (second) now.merge(block_at(a, first), block_at(b, second));
  }
  return write(state, color, subgraph, now);
}

bool SubgraphMachine::write(const Word* state, int color, int subgraph, Partition& now) {
  const Part& part = parts_[subgraph];
  const Subgraph& own = network_.subgraphs[subgraph];
  const Limits& limits = limits_[subgraph];
  const Format& format = part.formats[2];
  int groups = int(part.sources.size()), members = int(format.labels.size());
  auto is_marked = [&](int member) {
    int place = part.own_place[member - groups];
    return part.roles[place] >> kMarked && role(state, color, subgraph, place) == kMarked;
  };
  uint8_t blocks[2 * kMostSlots], sizes[sizeof now.above], numbers[sizeof now.above];
  for (int group = 0; group < groups; ++group) {
    int to_come = basic_->links_to_come(state, group, subgraph);
    blocks[group] = kAlone;
    for (int place : part.sources[group]) {
      if (!to_come || now.block_of[place] < kFirstBlock) continue;
      if (blocks[group])
        now.merge(blocks[group], now.block_of[place]), now.has_cycle |= to_come > 1;
      blocks[group] = now.block_of[place];
    }
  }
  if (now.has_cycle && !limits.may_cycle) return false;
  for (int block = kFirstBlock; block < now.end; ++block) sizes[block] = numbers[block] = 0;
  for (int member = 0; member < members; ++member) {
    uint8_t block =
        member < groups ? blocks[member] : now.block_of[part.own_place[member - groups]];
    if (block >= kFirstBlock) {
      if (member >= groups && part.changes[member - groups] &&
          !basic_->links_to_come(state, format.labels[member], subgraph)) {
        block = is_marked(member) ? kSpent : kAlone;
      } else {
        ++sizes[block = uint8_t(now.find(block))];
      }
    }
    blocks[member] = block;
  }
  bool goes_on = false;  // Is there a marked component that is not complete?
  for (int block = kFirstBlock; block < now.end; ++block) {
    if (now.above[block] != block || !now.marked[block]) continue;
    goes_on |= sizes[block] > 0, now.count += !sizes[block];
  }
  if (limits.saturates) {
    now.count = std::min(now.count, limits.most);
  } else if (now.count >= limits.most && own.counts()) {
    if (now.count > limits.most || goes_on) return false;
    for (int member = groups; member < members; ++member) {
      if (blocks[member] == kAlone && is_marked(member)) return false;
    }
  }

  const Plan::Step& info = run_.plan[step_];
  if (info.vertex != kNone && (info.vertex == own.count_judge || info.vertex == own.cycle_judge)) {
    int stance = color % network_.kind(info.vertex).stances;
    if (stance != (info.vertex == own.count_judge ? now.count : now.has_cycle)) return false;
  }
  if (info.parent == kNone) return true;
  format.fields.set(key_.data(), 0, now.count);
  format.fields.set(key_.data(), 1, now.has_cycle && own.cycle_judge != kNoJudge);
  for (int member = 0, next = kFirstBlock; member < members; ++member) {
    int value = blocks[member];
    if (value >= kFirstBlock) {
      if (sizes[value] == 1 && member >= groups && now.marked[value] == is_marked(member)) continue;
      if (!numbers[value]) {
        numbers[value] = uint8_t(next + (own.is_mixed & now.marked[value])),
        next += 1 + own.is_mixed;
      }
      value = numbers[value];
    }
    format.fields.set(key_.data(), 2 + member, value);
  }
  return true;
}

// Where one subgraph only has to be connected, a few partitions represent all others.
bool SubgraphMachine::may_prune(const Table& table) const {
  const Subgraph& own = network_.subgraphs[0];
  return table.size >= kFewStates && !grouped_ && own.is_connected && !own.is_mixed &&
         own.count_judge == kNoJudge && own.cycle_judge == kNoJudge;
}

Word SubgraphMachine::blocks_of(const Word* state) {
  const Part& part = parts_[0];
  Word all = 0, found[kMostSlots] = {};
  blocks_.sets.clear();
  for (int member = 0; member < std::ssize(part.own_place); ++member) {
    Word value = part.formats[2].fields.get(state, 2 + member), bit = Word{1} << member;
    if (value >= kFirstBlock) {
      found[value - kFirstBlock] |= bit, all |= bit;
    } else if (value == kAlone && role(state, 0, 0, part.own_place[member]) == kMarked) {
      blocks_.sets.push_back(bit), all |= bit;
    }
  }
  for (Word* set = found; set != std::end(found) && *set; ++set) blocks_.sets.push_back(*set);
  run_.monitor.spend(20 + 4 * part.own_place.size());
  return all;
}

// It is the state with all blocks made one. If there may be no cycle, their number counts too, so
// only so many first labels get the higher value.
void SubgraphMachine::sign(const Word* state, Word* signature) {
  const Fields& fields = parts_[0].formats[2].fields;
  std::copy_n(state, key_.size(), signature);
  Word all = blocks_of(state);
  size_t higher = network_.subgraphs[0].is_acyclic ? blocks_.sets.size() : 0;
  for_each_bit(all, [&](int member) {
    fields.erase(signature, 2 + member);
    fields.set(signature, 2 + member, kFirstBlock + (higher > 1)), higher -= higher > 1;
  });
}

void SubgraphMachine::mark_needless(const Table& table, std::span<const uint32_t> places,
                                    Marks& needless) {
  if (places.size() < 2) return;
  for (uint32_t place : places) {
    blocks_of(table.key(place));
    representatives_.offer(place, run_.costs->get(table.entry(place, run_.semiring)), blocks_);
  }
  representatives_.mark_others(needless);
}

}  // namespace cw
