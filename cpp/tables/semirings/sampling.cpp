#include "tables/semirings/sampling.hpp"

#include "tables/engine.hpp"
#include "tables/semirings/unranking.hpp"

namespace cw {
namespace {

// The numbers at the nodes of a step.
template <class Number>
class Nodes {
 public:
  Nodes(const Run& run, const Objective& objective, int step, const Circuit& circuit,
        const Table& left, const Table* right)
      : run_(run),
        circuit_(circuit),
        left_(run.plan[step].left == kNone ? &one_ : left.entries.data<Number>()),
        right_(right ? right->entries.data<Number>() : nullptr),
        gates_(run.budget, circuit.gate_count * sizeof(Number)) {
    for (Weight weight : circuit.weights) {
      costs_.push_back(objective(circuit.vertex, weight.color) + weight.surcharge);
    }
  }

  void evaluate_all() {
    for (Node node = circuit_.first_gate(); node < circuit_.nodes(); ++node) evaluate(node);
  }

  // Only the gates that lead to these nodes.
  void evaluate_below(std::vector<Node> stack) {
    std::vector<Word> wanted(circuit_.nodes() / 64 + 1);
    while (!stack.empty()) {
      Node node = stack.back();
      stack.pop_back();
      if (node < circuit_.first_gate() || has_bit(wanted.data(), node)) continue;
      set_bit(wanted.data(), node);
      const Gate& gate = circuit_.gate(node);
      stack.insert(stack.end(), {gate.sum, gate.left, gate.is_product() ? gate.factor : 0});
    }
    for_each_bit(wanted.data(), int(wanted.size()), [&](int node) { evaluate(Node(node)); });
  }

  const Number& operator[](Node node) const {
    if (node >= circuit_.first_gate()) return gates_.data<Number>()[node - circuit_.first_gate()];
    if (node >= circuit_.first_right()) return right_[node - circuit_.first_right()];
    return node ? left_[node - 1] : zero_;
  }

  // The sum and the term of a gate, of which the costlier is zero.
  std::pair<Number, Number> parts(const Gate& gate) const {
    Number sum = (*this)[gate.sum], term = (*this)[gate.left];
    if (gate.is_product()) {
      term = term.times((*this)[gate.factor]);
    } else if (gate.factor != Gate::kOne) {
      term.cost += costs_[gate.factor - Gate::kWeight];
    }
    if (term.amount && (!sum.amount || term.cost < sum.cost)) sum = {term.cost};
    if (term.cost > sum.cost) term = {};
    return {sum, term};
  }

 private:
  void evaluate(Node node) {
    auto [sum, term] = parts(circuit_.gate(node));
    gates_.data<Number>()[node - circuit_.first_gate()] = term.amount ? sum.plus(term) : sum;
    if (node % 1024 == 0) run_.monitor.spend(8 * 1024);
  }

  const Run& run_;
  const Circuit& circuit_;
  Number zero_{}, one_ = Number::one(0);
  const Number *left_, *right_;
  Buffer gates_;
  std::vector<Cost> costs_;
};

template <class Number>
class Picker final : public Tables {
 public:
  Picker(Recorder& recorder, const Objective& objective, Word seed)
      : recorder_(recorder), run_(recorder.run()), objective_(objective), random_(seed) {}

  Table make(int step, Table& left, Table* right) override {
    Table out(run_.budget);
    Circuit circuit = recorder_.record(step, left, right, out);
    Nodes<Number> nodes(run_, objective_, step, circuit, left, right);
    nodes.evaluate_all();
    out.entries.resize(out.size * sizeof(Number));
    for (size_t i = 0; i < out.size; ++i) {
      out.entries.data<Number>()[i] = nodes[circuit.outputs()[i]];
    }
    return out;
  }

  Picks pick(const std::vector<Word>& indices, size_t spare) {
    Engine engine(run_, *this);
    const Table& last = engine.ascend(spare);
    if (!last.size || !last.entries.data<Number>()->amount) return {};
    Number total = *last.entries.data<Number>();
    size_t vertices = run_.plan.vertices();
    Picks picks{total.cost, total.amount, std::vector<uint16_t>(indices.size() * vertices)};
    std::vector<bool> lost(indices.size());
    std::vector<std::vector<Place>> stack(1);
    for (Word index : indices) stack[0].push_back({0, index % total.amount});

    engine.descend([&](int step, const Table& left, const Table* right) {
      Circuit circuit = recorder_.record(step, left, right);
      Nodes<Number> nodes(run_, objective_, step, circuit, left, right);
      std::vector<Place> lefts = std::move(stack.back()), rights(right ? lefts.size() : 0);
      stack.pop_back();
      std::vector<Node> starts;
      for (size_t i = 0; i < lefts.size(); ++i) {
        if (!lost[i]) starts.push_back(circuit.outputs()[lefts[i].entry]);
      }
      nodes.evaluate_below(std::move(starts));
      for (size_t i = 0; i < lefts.size(); ++i) {
        if (lost[i]) continue;
        Walk walk{circuit, nodes, random_};
        lost[i] = !walk.from(circuit.outputs()[lefts[i].entry], lefts[i].index);
        lefts[i] = walk.left;
        if (right) rights[i] = walk.right;
        if (circuit.vertex != kNone) picks.colors[i * vertices + circuit.vertex] = walk.color;
        run_.monitor.spend(15 * walk.gates);
      }
      if (engine.first_below(step) != run_.plan[step].left) lefts.swap(rights);
      if (right) stack.push_back(std::move(rights));
      if (run_.plan[step].left != kNone) stack.push_back(std::move(lefts));
    });
    for (size_t i = 0; i < lost.size(); ++i) {
      auto row = [&](size_t at) { return picks.colors.begin() + at * vertices; };
      if (!lost[i] && picks.rows++ != i) std::copy(row(i), row(i + 1), row(picks.rows - 1));
    }
    picks.colors.resize(picks.rows * vertices);
    return picks;
  }

 private:
  // Where a solution is in a table, and which of the solutions there it is.
  struct Place {
    uint32_t entry;
    Word index;
  };

  struct Walk {
    // Down to an entry of an operand. Returns false if it is lost.
    bool from(Node node, Word index) {
      for (; node >= circuit.first_gate(); ++gates) {
        const Gate& gate = circuit.gate(node);
        auto [sum, term] = nodes.parts(gate);
        Turn turn = sum.amount || gate.is_product() ? nodes[node].turn(sum, term, index, random)
                                                    : Turn::kToTerm;
        if (turn == Turn::kLost) return false;
        node = turn == Turn::kToSum ? gate.sum : gate.left;
        if (turn == Turn::kToSum || gate.factor == Gate::kOne) continue;
        if (!gate.is_product()) {
          color = uint16_t(circuit.weights[gate.factor - Gate::kWeight].color);
        } else if (!from(gate.factor, nodes[gate.left].split(index))) {
          return false;
        }
      }
      bool is_right = node >= circuit.first_right();
      (is_right ? right : left) = Place{node - (is_right ? circuit.first_right() : 1), index};
      return true;
    }

    const Circuit& circuit;
    const Nodes<Number>& nodes;
    Random& random;
    Place left{}, right{};
    uint16_t color = 0;
    size_t gates = 1;
  };

  Recorder& recorder_;
  const Run& run_;
  const Objective& objective_;
  Random random_;
};

}  // namespace

Picks pick_by_index(Recorder& recorder, const Objective& objective,
                    const std::vector<Word>& indices, size_t spare) {
  return Picker<Rank>(recorder, objective, 0).pick(indices, spare);
}

Picks pick_at_random(Recorder& recorder, const Objective& objective, size_t count, Word seed,
                     size_t spare) {
  return Picker<Odds>(recorder, objective, seed).pick(std::vector<Word>(count), spare);
}

}  // namespace cw
