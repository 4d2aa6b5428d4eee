#include "tables/semirings/marginals.hpp"

#include "tables/circuit_tables.hpp"
#include "tables/engine.hpp"

namespace cw {
namespace {

// Adds the products of the entries of two tables that are laid out alike to one entry.
void add_inner_product(const Run& run, std::byte* sum, const Table& sparser, const Table& other) {
  std::vector<Arc> arcs;
  for (size_t i = 0; i < other.size;) {
    arcs.clear();
    for (size_t end = std::min(i + 1024, other.size); i < end; ++i) {
      if (run.semiring.is_zero(sparser.entry(i, run.semiring))) continue;
      arcs.push_back({0, uint32_t(i), uint32_t(i)});
    }
    run.semiring.add_products({sum, sparser.entries.data(), other.entries.data(), arcs});
    run.monitor.spend(4 * arcs.size() + 100 + run.semiring.work(arcs.size(), true));
  }
}

}  // namespace

Buffer marginals(const Run& run, const StateSpace& space, ColorSet colors, size_t spare) {
  std::unique_ptr<Tables> tables = reversible_tables(run, space);
  Engine engine(run, *tables, false);
  const Table& last = engine.ascend(spare);
  size_t bytes = run.semiring.bytes();
  Buffer result(run.budget, bytes * (1 + run.plan.vertices()));
  run.semiring.set_zero(result.data(), 1 + run.plan.vertices());
  if (last.size == 0) return result;
  std::copy_n(last.entries.data(), bytes, result.data());

  std::vector<Table> outsides;
  Table& top = outsides.emplace_back(run.budget);
  top.size = 1, top.entries.resize(bytes);
  run.semiring.set_one(top.entries.data());
  engine.descend([&](int step, Table& left, Table* right) {
    const Plan::Step& info = run.plan[step];
    Table outside = std::move(outsides.back());
    outsides.pop_back();
    Pull pull = tables->puller(step, outside, left, right);
    if (info.vertex != kNone) {
      add_inner_product(run, result.data() + bytes * (1 + info.vertex), pull(false, colors), left);
    }
    bool right_first = engine.first_below(step) != info.left;
    if (right) outsides.push_back(pull(!right_first, kAnyColor));
    if (info.left != kNone) outsides.push_back(pull(right_first, kAnyColor));
  });
  return result;
}

}  // namespace cw
