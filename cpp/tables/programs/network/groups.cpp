#include "tables/programs/network/groups.hpp"

#include "model/network/propagation.hpp"

namespace cw {

GroupMachine::Shared::Shared(const Run& run, const Network& whole, const Stances& stances,
                             int count)
    : network(whole),
      allowed(stances),
      vertices(count),
      offers(Offers::of(whole, count, run.monitor).value()),
      extents(run.plan, run.monitor) {
  for (int node = vertices; node < network.size(); ++node) {
    const NodeKind& kind = network.kind(node);
    counters.push_back({-kEndless, kEndless, 1});
    for (int c = 0; c < kind.counters; ++c) {
      Counter counter{0, 0, kind.moduli[c]};
      for (int s = 0; s < kind.stances; ++s) {
        auto [bottom, top] = kind.window(s, c);
        counter.bottom = std::min(counter.bottom, bottom), counter.top = std::max(counter.top, top);
      }
      bool is_cyclic = counter.bottom == counter.top;
      for (Port port : network.ports(node)) {
        const std::vector<Sum>& gains = network.sides[port.side].gains;
        for (size_t at = c; at < gains.size() && !is_cyclic; at += kind.counters) {
          if (gains[at] < 0) counter.top = kEndless;
          if (gains[at] > 0) counter.bottom = -kEndless;
        }
      }
      counters.push_back(counter);
    }
    starts.push_back(counters.size());
  }
}

GroupMachine::GroupMachine(const Run& run, const Network& network, const Stances& allowed,
                           int vertices)
    : run_(run),
      shared_(std::make_shared<Shared>(run, network, allowed, vertices)),
      offers_(shared_->offers) {}

GroupMachine::GroupMachine(const Run& run, const GroupMachine& first)
    : run_(run), shared_(first.shared_), offers_(shared_->offers) {}

void GroupMachine::lay_out(int step, Fields& fields) const {
  fields.clear();
  for (int label = 0; label < run_.plan.labels(step); ++label) {
    fields.add(label < run_.plan.groups(step) ? offers_.size() - 1 : offers_.of_stance.size() - 1);
    fields.add(offers_.size() - 1);
  }
}

// A key has the fields of the labels, and then a word for each number of the further nodes.
size_t GroupMachine::bits(int step) {
  Fields fields;
  lay_out(step, fields);
  return shared_->counters.empty() ? fields.end()
                                   : 64 * (fields.words() + shared_->counters.size());
}

void GroupMachine::begin(int step, const Wiring& wiring, Sink& sink, const Shown* shown) {
  step_ = step, wiring_ = &wiring, sink_ = &sink, shown_ = shown;
  lay_out(run_.plan[step_].left, fields_[0]), lay_out(run_.plan[step_].right, fields_[1]);
  lay_out(step_, fields_[2]);
  slots_.resize(wiring_->slots()), groups_.resize(run_.plan.groups(step_));
  before_.resize(shared_->counters.size());
  key_.resize(fields_[2].words() + before_.size());
}

void GroupMachine::for_fresh(const std::function<void(int, int)>& visit) const {
  const Plan::Step& info = run_.plan[step_];
  for (int slot : wiring_->fresh) {
    if (info.vertex < shared_->vertices) visit(wiring_->vertex(slot), slots_[slot].first);
  }
  for (int node = shared_->vertices; info.left == kNone && node < shared_->network.size(); ++node) {
    visit(node, int(before_[shared_->starts[node - shared_->vertices]]));
  }
}

void GroupMachine::read(const Word* state, bool right) {
  const std::vector<int>& slots = right ? wiring_->right : wiring_->left;
  for (int label = 0; label < std::ssize(slots); ++label) {
    slots_[slots[label]] = {int(fields_[right].get(state, 2 * label)),
                            int(fields_[right].get(state, 2 * label + 1))};
  }
}

void GroupMachine::advance(const Word* state) {
  if (run_.plan[step_].left == kNone)
    return std::ranges::fill(before_, 0), start_further(shared_->vertices);
  read(state, false);
  std::copy_n(state + fields_[0].words(), before_.size(), before_.begin());
  start_fresh(0);
}

void GroupMachine::unite(const Word* left, const Word* right) {
  const Word *some = left + fields_[0].words(), *others = right + fields_[1].words();
  for (size_t at = 0; at < before_.size(); ++at) before_[at] = Sum(some[at]) + Sum(others[at]);
  for (size_t at : std::span(shared_->starts).first(shared_->starts.size() - 1)) {
    if (some[at] != others[at]) return;
    before_[at] = Sum(some[at]);
  }
  read(left, false), read(right, true);
  for (auto [slot, label, _] : wiring_->shared) {
    if (int(fields_[0].get(left, 2 * label)) != slots_[slot].first) return;
    slots_[slot].second =
        offers_.sum(slots_[slot].second, int(fields_[0].get(left, 2 * label + 1)));
  }
  join();
}

void GroupMachine::describe(const Word* state, bool right, uint8_t* symbols) {
  for (auto shared : wiring_->shared) {
    *symbols++ = uint8_t(fields_[right].get(state, 2 * (right ? shared.right : shared.left)));
  }
}

void GroupMachine::start_further(int node) {
  if (node == shared_->network.size()) return start_fresh(0);
  for (int stance = 0; stance < shared_->network.kind(node).stances; ++stance) {
    before_[shared_->starts[node - shared_->vertices]] = Sum(stance);
    if (admits(node, stance)) start_further(node + 1);
  }
}

void GroupMachine::start_fresh(size_t fresh) {
  if (fresh == wiring_->fresh.size() || run_.plan[step_].vertex >= shared_->vertices) return join();
  int slot = wiring_->fresh[fresh], node = wiring_->vertex(slot);
  for (int stance = 0; stance < shared_->network.kind(node).stances; ++stance) {
    slots_[slot] = {stance, 0};
    if (admits(node, stance)) start_fresh(fresh + 1);
  }
}

bool GroupMachine::meet_further(int node, int stance) {
  const Network& network = shared_->network;
  for (Port port : network.ports(node)) {
    if (port.other < node) continue;
    Sum* far = &after_[shared_->starts[port.other - shared_->vertices]];
    const Side &near_side = network.sides[port.side], &far_side = network.sides[port.side ^ 1];
    int i = near_side.view_of[stance], j = far_side.view_of[far[0]];
    if (!near_side.allows(i, j)) return false;
    for (int c = 0; c < near_side.counters; ++c) own_[c] += near_side.gain(i, j)[c];
    for (int c = 0; c < far_side.counters; ++c) far[1 + c] += far_side.gain(j, i)[c];
  }
  return true;
}

void GroupMachine::join() {
  int node = run_.plan[step_].vertex;
  after_ = before_, color_ = 0;
  run_.monitor.spend(20 + 4 * (wiring_->joins.size() + after_.size()));
  if (node >= shared_->vertices) {
    const NodeKind& kind = shared_->network.kind(node);
    Sum* numbers = &after_[shared_->starts[node - shared_->vertices]];
    int stance = int(numbers[0]);
    own_.assign(numbers + 1, numbers + 1 + kind.counters);
    std::fill_n(numbers, 1 + kind.counters, 0);
    if (meet_further(node, stance) && (color_ = kind.color(stance, own_.data())) != kBarred)
      write();
    return;
  }
  gained_.assign(slots_.size(), 0);
  auto offer = [&](int slot) {
    return wiring_->is_group(slot) ? slots_[slot].first : offers_.of_stance[slots_[slot].first];
  };
  for (auto [a, b] : wiring_->joins) {
    gained_[a] = offers_.sum(gained_[a], offer(b)), gained_[b] = offers_.sum(gained_[b], offer(a));
  }
  if (node != kNone) {
    own_.assign(shared_->network.kind(node).counters, 0);
    if (!meet_further(node, slots_[wiring_->closing].first)) return;
  }
  for (int slot : wiring_->dropped) {
    if (!accepts(slot, 0)) return;
  }
  for (int group = 0; group < std::ssize(groups_); ++group) {
    groups_[group].first = 0;
    for (int slot : wiring_->sources(group))
      groups_[group].first = offers_.sum(groups_[group].first, offer(slot));
  }
  guess(0);
}

bool GroupMachine::accepts(int slot, int offer) {
  offer = offers_.sum(offer, gained_[slot]);
  if (wiring_->is_group(slot))
    return offers_.as_seen(slots_[slot].first, offer) == slots_[slot].second;
  auto [stance, got] = slots_[slot];
  const Network& network = shared_->network;
  const Sum* effect =
      offers_.effect(offers_.sum(offer, got), network.sides[network.unlisted].view_of[stance]);
  sums_ = own_;
  for (size_t c = 0; c < sums_.size(); ++c) sums_[c] += effect[1 + c];
  color_ = effect[0] ? kBarred : network.kind(wiring_->vertex(slot)).color(stance, sums_.data());
  return color_ != kBarred;
}

void GroupMachine::guess(int group) {
  if (group == std::ssize(groups_)) return write();
  run_.monitor.spend(3 * offers_.size());
  for (int offer = 0; offer < offers_.size(); ++offer) {
    if (offers_.fewest[offer] > shared_->extents[step_][group].reach) break;
    if (offers_.as_seen(groups_[group].first, offer) != offer) continue;
    groups_[group].second = offer;
    auto ends_well = [&](int slot) { return accepts(slot, offer); };
    if (std::ranges::all_of(wiring_->sources(group), ends_well)) guess(group + 1);
  }
}

void GroupMachine::write() {
  std::ranges::fill(key_, 0);
  const Network& network = shared_->network;
  for (int label = 0; label < wiring_->labels(); ++label) {
    bool is_group = label < std::ssize(groups_);
    int slot = is_group ? kNone : wiring_->sources(label)[0];
    Label own = is_group ? groups_[label] : slots_[slot];
    if (!is_group) {
      own.second = offers_.sum(own.second, gained_[slot]);
      if (offers_.effect(own.second, network.sides[network.unlisted].view_of[own.first])[0]) return;
    }
    fields_[2].set(key_.data(), 2 * label, own.first),
        fields_[2].set(key_.data(), 2 * label + 1, own.second);
  }
  for (size_t at = 0; at < after_.size(); ++at) {
    auto [bottom, top, modulus] = shared_->counters[at];
    Sum sum = bottom == top ? residue(after_[at], modulus) : after_[at];
    key_[fields_[2].words() + at] = Word(saturated(sum, bottom, top, modulus));
  }
  sink_->take(key_.data(), color_);
}

}  // namespace cw
