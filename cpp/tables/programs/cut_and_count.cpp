#include "tables/programs/cut_and_count.hpp"

namespace cw {

std::vector<int> connected_set(const Run& run, const Series& series, CircuitTables& tables,
                               Engine& engine, int64_t size) {
  constexpr ColorSet kChosen{1 << Series::kLeft | 1 << Series::kRight}, kOthers{~kChosen.bits};
  // The second operand of a union gets its outside once all vertices of the first are decided.
  struct Waiting {
    int step;
    Circuit circuit;
    Buffer outside;
  };
  std::vector<Waiting> unions;
  std::vector<int> chosen(run.plan.vertices());
  Buffer outside(run.budget, series.bytes());
  series.set_one(outside.data());

  engine.descend([&](int step, const Table& left, const Table* right) {
    const Plan::Step& info = run.plan[step];
    if (info.parent != kNone && engine.first_below(info.parent) != step) {
      Waiting above = std::move(unions.back());
      unions.pop_back();
      Table decided = engine.remake(engine.first_below(above.step));
      outside = run_backwards(run, above.circuit, above.outside.data(),
                              step == run.plan[above.step].right, decided.entries.data());
    }
    Circuit circuit = tables.circuit(step, left, right);
    auto pull = [&](bool to_right, const Table* other, ColorSet colors) {
      return run_backwards(run, circuit, outside.data(), to_right,
                           other ? other->entries.data() : nullptr, colors);
    };
    if (right) {
      bool to_right = engine.first_below(step) == info.right;
      Buffer below = pull(to_right, to_right ? &left : right, kAnyColor);
      unions.push_back({step, std::move(circuit), std::exchange(outside, std::move(below))});
      return;
    }
    Buffer below = pull(false, nullptr, kOthers);
    if (info.vertex != kNone) {
      run.monitor.spend(3 * series.work(left.size));
      bool needed = !series.marked_in_product(below.data(), left.entries.data(), left.size, size);
      if (needed) below = pull(false, nullptr, kChosen);
      chosen[info.vertex] = needed;
      tables.restrict(info.vertex, needed ? kChosen : kOthers);
    }
    outside = std::move(below);
  });
  return chosen;
}

}  // namespace cw
