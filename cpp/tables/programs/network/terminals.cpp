#include "tables/programs/network/terminals.hpp"

#include "tables/programs/network/steps.hpp"

namespace cw {
namespace {

constexpr int kSymbols = 256;

bool has_symbols(const Point& point) {
  return std::max(point.left->length(), point.right->length()) <= kSymbols;
}

std::vector<bool> forbidding(const Network& network) {
  std::vector<bool> found;
  for (const Side& side : network.sides) found.push_back(std::ranges::count(side.allowed, false));
  return found;
}

}  // namespace

TerminalMachine::TerminalMachine(const Run& run, const Network& network, const Stances& allowed)
    : run_(run),
      network_(network),
      automata_(std::make_shared<Automata>(network, allowed, run.plan, false, run.budget.left(),
                                           run.monitor)),
      forbids_(std::make_shared<std::vector<bool>>(forbidding(network))) {}

TerminalMachine::TerminalMachine(const Run& run, const TerminalMachine& first)
    : run_(run), network_(first.network_), automata_(first.automata_), forbids_(first.forbids_) {}

auto TerminalMachine::layout(int step) const -> std::vector<Field> {
  std::vector<Field> fields;
  size_t at = 0;
  for (int node : run_.plan.terminals(step)) {
    size_t bits = std::bit_width(unsigned(automata_->at(step, node).length() - 1));
    if (at % 64 + bits > 64) at += 64 - at % 64;
    fields.push_back({bits ? at : 0, (Word{1} << bits) - 1, true});
    at += bits;
  }
  fields.push_back({at});
  return fields;
}

void TerminalMachine::begin(int step, const Wiring& wiring, Sink& sink, const Shown* shown) {
  step_ = step, wiring_ = &wiring, sink_ = &sink, shown_ = shown;
  const Plan& plan = run_.plan;
  const Plan::Step& info = plan[step_];
  int steps[] = {info.left, info.right, step_};
  std::vector<Field> fields[] = {layout(info.left), layout(info.right), layout(step_)};
  auto change_of = [&](int node) {
    Field found[3];
    for (int i = 0; i < 3; ++i) {
      if (plan.holds(steps[i], node)) found[i] = fields[i][plan.place(steps[i], node)];
    }
    return Change{node, found[2].held ? &automata_->at(step_, node) : nullptr, found[0], found[1],
                  found[2]};
  };
  int hub = hub_of(plan, step_);
  changes_.clear(), moves_[0].clear(), moves_[1].clear();
  if (hub != kNone) hub_ = change_of(hub), hub_points_ = automata_->of_hub(step_);
  for (Join join : plan.joins(step_)) changes_.push_back(change_of(~join.second));
  for (int node : plan.terminals(step_)) {
    if (node == hub || std::ranges::count(plan.joins(step_), Join{~hub, ~node})) continue;
    Change change = change_of(node);
    if (change.left.held && change.right.held) {
      changes_.push_back(change);
    } else if (size_t bits = std::popcount(change.out.mask)) {
      std::vector<Move>& moves = moves_[change.right.held];
      Move move{(change.right.held ? change.right : change.left).at, change.out.at, bits};
      bool follows = !moves.empty() && move.from % 64 && move.to % 64 &&
                     moves.back().from + moves.back().bits == move.from &&
                     moves.back().to + moves.back().bits == move.to;
      if (follows) {
        moves.back().bits += bits;
      } else {
        moves.push_back(move);
      }
    }
  }
  find_previews(fields[2]);
  key_.resize(std::max(words_for(fields[2].back().at), 1));
  fields_ = std::move(fields[2]), points_.clear();
  for (int node : plan.terminals(step)) points_.push_back(&automata_->at(step, node));
}

void TerminalMachine::for_fresh(const std::function<void(int, int)>& visit) const {
  for (int slot : wiring_->fresh) {
    int node = wiring_->vertex(slot);
    visit(node, slot == wiring_->closing ? color_ % network_.kind(node).stances
                                         : stance(key_.data(), slot));
  }
}

void TerminalMachine::find_previews(const std::vector<Field>& out) {
  const Plan& plan = run_.plan;
  auto terminals = plan.terminals(step_);
  previews_.clear();
  for (size_t i = 0; i < terminals.size(); ++i) {
    int a = terminals[i];
    if (plan.holds(plan[step_].left, a)) continue;
    for (size_t j = 0; j < terminals.size(); ++j) {
      int b = terminals[j];
      if (plan.holds(plan[step_].right, a) && plan.holds(plan[step_].right, b)) continue;
      const Port* port = j < i || plan.holds(plan[step_].left, b) ? network_.port(a, b) : nullptr;
      if (!port || !(*forbids_)[port->side]) continue;
      previews_.push_back(
          {{out[i], out[j]}, {&automata_->at(step_, a), &automata_->at(step_, b)}, port->side});
    }
  }
}

void TerminalMachine::carry(const std::vector<Move>& moves, const Word* from) {
  for (auto [at, to, bits] : moves)
    set_field(key_.data(), to, field(from, at, ~Word{0} >> (64 - bits)));
}

void TerminalMachine::finish(int color) {
  for (const Preview& one : previews_) {
    auto view = [&](int end) {
      return network_.sides[one.side ^ end]
          .view_of[one.points[end]->stances[one.ends[end].get(key_.data())]];
    };
    if (!network_.sides[one.side].allows(view(0), view(1))) return run_.monitor.spend(10);
  }
  sink_->take(key_.data(), color_ = color);
}

void TerminalMachine::follow(const Word* state, size_t join, int hub) {
  auto put = [&](Field to, Word value) { key_[to.at / 64] ^= value << to.at % 64; };
  if (join == changes_.size()) {
    if (hub_.out.held) return put(hub_.out, hub), finish(0), put(hub_.out, hub);
    if (int color = hub_points_.back()->colors[hub]; color != kBarred) finish(color);
    return;
  }
  const Point &own = *hub_points_[join + 1], &far = *changes_[join].point;
  int view = own.side->view_of[own.left->stances[hub]], from = int(changes_[join].left.get(state));
  int end = changes_[join].left.held ? from + 1 : far.left->length();
  run_.monitor.spend(4 * (end - from));
  for (; from < end; ++from) {
    if (shown_ && !changes_[join].left.held &&
        !shown_->admits(changes_[join].node, far.left->stances[from])) {
      continue;
    }
    int out = far.next(from, view), to = own.next(hub, far.side->view_of[far.left->stances[from]]);
    if (out == kBarred || to == kBarred) continue;
    put(changes_[join].out, out), follow(state, join + 1, to), put(changes_[join].out, out);
  }
}

void TerminalMachine::advance(const Word* state) {
  std::ranges::fill(key_, 0);
  carry(moves_[0], state);
  if (hub_.left.held) return follow(state, 0, int(hub_.left.get(state)));
  for (int first = 0; first < hub_points_[0]->length(); ++first) {
    if (!shown_ || shown_->admits(hub_.node, hub_points_[0]->stances[first])) {
      follow(state, 0, first);
    }
  }
}

void TerminalMachine::unite(const Word* left, const Word* right) {
  std::ranges::fill(key_, 0);
  for (const Change& change : changes_) {
    int out = change.point->next(int(change.left.get(left)), int(change.right.get(right)));
    if (out == kBarred) return;
    set_field(key_.data(), change.out.at, out);
  }
  carry(moves_[0], left), carry(moves_[1], right);
  finish(0);
}

// If a node has more states than there are symbols, only its stance counts.
void TerminalMachine::describe(const Word* state, bool right, uint8_t* symbols) {
  for (const Change& change : changes_) {
    Word own = (right ? change.right : change.left).get(state);
    const Point& before = *(right ? change.point->right : change.point->left);
    *symbols++ = uint8_t(has_symbols(*change.point) ? own : before.stances[own] % kSymbols);
  }
}

bool TerminalMachine::compatible(int shared, int left, int right) const {
  const Point& point = *changes_[shared].point;
  return has_symbols(point) ? point.next(left, right) != kBarred : left == right;
}

}  // namespace cw
