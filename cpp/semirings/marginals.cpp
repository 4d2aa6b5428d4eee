#include "semirings/marginals.hpp"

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

std::vector<Residue> marginals(const Run& run, const Counts& counts, const StateSpace& space,
                               ColorSet colors, size_t spare) {
  std::unique_ptr<Tables> tables = space.make(run);
  if (!tables->can_pull()) tables = std::make_unique<CircuitTables>(run, space);
  Engine engine(run, *tables, false);
  const Table& last = engine.ascend(spare);
  std::vector<Residue> result = counts.total(last.entries.data(), last.size);
  size_t lanes = result.size(), bytes = counts.bytes();
  result.resize(lanes * (1 + run.plan.vertices()));
  if (last.size == 0) return result;

  std::vector<Table> outsides;
  Table& top = outsides.emplace_back(run.budget);
  top.size = 1, top.entries.resize(bytes);
  counts.set_one(top.entries.data());
  Buffer sum(run.budget, bytes);
  engine.descend([&](int step, Table& left, Table* right) {
    const Plan::Step& info = run.plan[step];
    Table outside = std::move(outsides.back());
    outsides.pop_back();
    Pull pull = tables->puller(step, outside, left, right);
    if (info.vertex != kNone) {
      std::copy_n(last.entries.data(), bytes, sum.data());
      add_inner_product(run, sum.data(), pull(false, colors), left);
      std::ranges::copy(counts.residues(sum.data()), result.begin() + lanes * (1 + info.vertex));
    }
    bool right_first = engine.first_below(step) != info.left;
    if (right) outsides.push_back(pull(!right_first, kAnyColor));
    if (info.left != kNone) outsides.push_back(pull(right_first, kAnyColor));
  });
  return result;
}

}  // namespace cw
