#include "tables/programs/network/quantifiers.hpp"

#include <algorithm>

#include "runtime/sorting.hpp"

namespace cw {
namespace {

constexpr size_t kBytesPerSet = 56;

}  // namespace

Word QuantifierMachine::Sets::number(std::span<const uint32_t> set) {
  Word hash = 0;
  for (uint32_t member : set) hash = scramble(hash + member + 1);
  for (auto [at, end] = by_hash.equal_range(hash); at != end; ++at) {
    if (std::ranges::equal((*this)[at->second], set)) return at->second;
  }
  members.reserve((starts.back() + set.size()) * sizeof(uint32_t));
  charge.reserve(starts.size() * kBytesPerSet);
  std::ranges::copy(set, members.data<uint32_t>() + starts.back());
  starts.push_back(starts.back() + set.size());
  return by_hash.emplace(hash, uint32_t(starts.size() - 2))->second;
}

QuantifierMachine::QuantifierMachine(const Run& run, const Network& network, const Stances& allowed,
                                     int grouped, const Quantifier& quantifier,
                                     std::unique_ptr<Machine> outer)
    : run_(run),
      network_(network),
      quantifier_(quantifier),
      may_fail_(network.own(allowed, quantifier.judge)[0]),
      outer_(std::move(outer)),
      sets_(run.plan.size() + 1),
      shown_{quantifier, std::vector<int>(network.size())},
      results_(run.budget) {
  const Network& inner = *quantifier.inner;
  inner_ = machine_of(run, inner, agreeing(network, allowed, quantifier), grouped);
  Word zero = 0;
  sets_.back() = std::make_unique<Sets>(run.budget, 1);
  uint32_t only = sets_.back()->states.insert(&zero);
  sets_.back()->number({&only, 1});
}

QuantifierMachine::~QuantifierMachine() {
  size_t members = 0;
  for (const auto& own : sets_) members += own ? own->starts.back() : 0;
  *quantifier_.most_members = std::max(quantifier_.most_members->load(), members);
}

void QuantifierMachine::begin(int step, const Wiring& wiring, Sink& sink, const Shown* shown) {
  step_ = step, sink_ = &sink;
  outer_->begin(step, wiring, *this, shown), inner_->begin(step, wiring, gatherer_, &shown_);
  for (int i = 0; int own : {run_.plan[step].left, run_.plan[step].right, step}) {
    words_[i++] = words_for(outer_->bits(own));
  }
  if (!sets_[step]) {
    sets_[step] = std::make_unique<Sets>(run_.budget, std::max(1, words_for(inner_->bits(step))));
  }
  gatherer_.into = sets_[step].get();
  known_.reset(), key_.resize(words_[2] + 1), origin_.assign(1, 0);
}

void QuantifierMachine::advance(const Word* state) {
  origin_[0] = run_.plan[step_].left == kNone ? 0 : state[words_[0]];
  outer_->advance(state);
}

void QuantifierMachine::unite(const Word* left, const Word* right) {
  origin_[0] = left[words_[0]] | right[words_[1]] << 32;
  outer_->unite(left, right);
}

void QuantifierMachine::take(const Word* state, int color) {
  origin_.resize(1);
  outer_->for_fresh([this](int node, int stance) {
    shown_.by_node[node] = quantifier_.outer_shows[network_.stance_starts[node] + stance];
    origin_.push_back(shown_.by_node[node]);
  });
  if (!known_) known_.emplace(run_.budget, int(origin_.size()), 4);
  size_t count = known_->size(), place = known_->insert(origin_.data());
  if (place == count) {
    results_.reserve((count + 1) * sizeof(Word));
    results_.data<Word>()[place] = next_set();
  }
  run_.monitor.spend(50);
  Word set = results_.data<Word>()[place];
  bool holds = !(*sets_[step_])[set].empty();
  const Plan::Step& info = run_.plan[step_];
  if (!holds && !may_fail_) return;
  if (info.vertex == quantifier_.judge && color % 2 != holds) return;
  std::copy_n(state, words_[2], key_.begin());
  key_.back() = info.parent == kNone ? 0 : set;
  sink_->take(key_.data(), color);
}

Word QuantifierMachine::next_set() {
  const Plan::Step& info = run_.plan[step_];
  const Sets& left = *(info.left == kNone ? sets_.back() : sets_[info.left]);
  std::vector<uint32_t>& found = gatherer_.found;
  auto tidy = [&] {
    run_.monitor.spend(60 * found.size());
    sort_unique(found);
  };
  found.clear();
  size_t room = 1024;
  for (uint32_t i : left[origin_[0] & 0xffffffff]) {
    if (info.right == kNone) {
      inner_->advance(left.states[i]), run_.monitor.spend(30);
    } else {
      const Sets& right = *sets_[info.right];
      for (uint32_t j : right[origin_[0] >> 32]) {
        inner_->unite(left.states[i], right.states[j]), run_.monitor.spend(15);
      }
    }
    if (found.size() > room) tidy(), room += 2 * found.size();
  }
  tidy();
  return sets_[step_]->number(found);
}

}  // namespace cw
