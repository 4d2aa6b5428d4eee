#include "tables/programs/colors/transform.hpp"

#include <algorithm>
#include <cstring>

#include "tables/programs/colors/builder.hpp"
#include "tables/programs/colors/pairing.hpp"
#include "tables/semirings/histograms.hpp"

namespace cw {
namespace {

struct Transform {
  const Context& context;
  const Layout& layout;
  const Semiring& semiring;
  Key bits;
  uint64_t max_size;
  bool cramped;  // Is it the memory that sets this limit, rather than the effort?

  bool outgrown(uint64_t size) const {
    if (size > max_size && cramped) context.monitor.paired_for_memory = true;
    return size > max_size;
  }

  // Zeta or Möbius, one bit after another. The bans of a group go together if they form a lattice.
  std::optional<Table> sweep(const Table& table, bool inverse) const {
    Builder out(context, semiring, table.words, table.size);
    for (size_t i = 0; i < table.size; ++i) out.keys.insert(table.key(i));
    std::copy_n(table.entries.data(), table.size * semiring.bytes(), out.entries());
    std::vector<Arc> arcs;
    auto flush = [&] {
      Batch batch{out.entries(), out.entries(), nullptr, arcs};
      inverse ? semiring.subtract(batch) : semiring.add(batch, kNone, 0);
      out.settle(arcs);
    };
    Key key(table.words);
    // Adds each entry that has `from` in a field to the one that has `to` there.
    auto raise = [&](size_t at, Word mask, Word from, Word to) {
      for (uint32_t i = 0; i < out.keys.size() && out.keys.size() <= max_size; ++i) {
        if (field(out.keys[i], at, mask) != from) continue;
        std::copy_n(out.keys[i], table.words, key.data());
        set_field(key.data(), at, to);
        if (layout.is_dead(key.data())) continue;
        arcs.push_back({out.keys.insert(key.data()), i, 0});
        if (arcs.size() == Builder::kBatch) flush();
      }
      flush();
    };
    Key single = bits;
    std::vector<Word> lattice = context.rule.lattice;
    if (!inverse) std::ranges::reverse(lattice);
    Word bans = (Word{1} << context.rule.signals) - 1;
    for (int g = 0; g < layout.groups() && !lattice.empty(); ++g) {
      size_t at = layout.group(g);
      if (!field(bits.data(), at, bans)) continue;
      single[at / 64] &= ~(bans << at % 64);
      for (Word from : lattice) {
        for (Word to : lattice) {
          if (to != from && (to & from) == from) raise(at, bans, from, to);
        }
      }
    }
    for_each_bit(single.data(), table.words, [&](int bit) { raise(bit, 1, 0, 1); });
    if (outgrown(out.keys.size())) return {};
    return std::move(out).finish();
  }

  std::optional<Table> unite(const Table& left, const Table& right, Key agree) const {
    auto a = sweep(left, false);
    auto b = a ? sweep(right, false) : std::nullopt;
    if (!b) return {};
    add_bits(agree.data(), bits.data(), layout.words());
    Pairing pairing(context, layout, *a, *b, agree);
    if (outgrown(pairing.count())) return {};
    return sweep(pairing.multiply(semiring), true);
  }
};

// Keeps the keys whose entries are not zero, and rewrites those by convert(to, from).
template <class Convert>
Table rewrite(Budget& budget, const Table& table, const Semiring& from, const Semiring& to,
              Convert convert) {
  Table out(budget);
  out.words = table.words;
  for (size_t i = 0; i < table.size; ++i) out.size += !from.is_zero(table.entry(i, from));
  out.keys.resize(out.size * out.words * sizeof(Word));
  out.entries.resize(out.size * to.bytes());
  to.set_zero(out.entries.data(), out.size);
  for (size_t i = 0, kept = 0; i < table.size; ++i) {
    if (from.is_zero(table.entry(i, from))) continue;
    std::copy_n(table.key(i), out.words, out.keys.data<Word>() + kept * out.words);
    convert(out.entries.data() + kept++ * to.bytes(), table.entry(i, from));
  }
  return out;
}

std::pair<Cost, Cost> cost_range(const MinPlus& costs, const Table& table) {
  Cost low = kInfinite, high = 0;
  for (size_t i = 0; i < table.size; ++i) {
    Cost cost = costs.get(table.entry(i, costs));
    low = std::min(low, cost), high = std::max(high, cost);
  }
  return {low, high};
}

// A minimum cannot be undone, so costs travel as powers of x in a polynomial.
std::optional<Table> unite_costs(const Transform& plain, const Table& left, const Table& right,
                                 const Key& agree) {
  const MinPlus& costs = *plain.context.costs;
  Budget& budget = plain.context.budget;
  auto a = cost_range(costs, left), b = cost_range(costs, right);
  Cost length = a.second - a.first + b.second - b.first + 1;
  if (plain.outgrown(uint64_t(std::min<Cost>(length, Cost{1} << 62)))) return {};
  Histograms histograms(static_cast<size_t>(length));
  uint64_t worth = plain.max_size / uint64_t(1 + length / 16);
  uint64_t room = budget.left() / 8 / histograms.bytes();
  Transform transform{plain.context, plain.layout,          histograms,
                      plain.bits,    std::min(worth, room), plain.cramped || room < worth};
  if (transform.outgrown(std::max(left.size, right.size))) return {};
  auto lift = [&](const Table& table, Cost low) {
    return rewrite(budget, table, costs, histograms, [&](std::byte* to, const std::byte* from) {
      Histograms::bins(to)[size_t(costs.get(from) - low)] = 1;
    });
  };
  auto united = transform.unite(lift(left, a.first), lift(right, b.first), agree);
  if (!united) return {};
  return rewrite(budget, *united, histograms, costs, [&](std::byte* to, const std::byte* from) {
    costs.set(to, a.first + b.first + histograms.lowest(from));
  });
}

// The bits that both operands may set. Of a lattice or a group that can die, all bans or none.
Key contested(const Context& context, const Layout& layout, const Table& left, const Table& right,
              const Key& agree) {
  Key a(agree.size()), b(agree.size()), both(agree.size());
  for (size_t i = 0; i < left.size; ++i) add_bits(a.data(), left.key(i), left.words);
  for (size_t i = 0; i < right.size; ++i) add_bits(b.data(), right.key(i), right.words);
  for (size_t w = 0; w < agree.size(); ++w) both[w] = a[w] & b[w] & ~agree[w];
  const Rule& rule = context.rule;
  Word whole = rule.lattice.empty() ? rule.dead : (Word{1} << rule.signals) - 1;
  for (int g = 0; g < layout.groups(); ++g) {
    size_t at = layout.group(g);
    if (field(a.data(), at, whole) && field(b.data(), at, whole)) set_field(both.data(), at, whole);
  }
  return both;
}

}  // namespace

std::optional<Table> unite_by_transform(const Context& context, const Layout& layout,
                                        const Table& left, const Table& right, const Key& agree,
                                        uint64_t effort) {
  const Semiring& semiring = context.semiring;
  Key bits = contested(context, layout, left, right, agree);
  int count = count_bits(bits.data(), layout.words());
  uint64_t room = context.budget.left() / 8 / (semiring.bytes() + 8 * layout.words() + 16);
  uint64_t worth = effort / (count + 2);
  Transform transform{context, layout, semiring, bits, std::min(worth, room), room < worth};
  if (count == 0 || transform.outgrown(std::max(left.size, right.size))) return {};
  // Without subtraction, an entry hides those of costlier states above it. They are of no use if
  // they only do more harm.
  if (!semiring.is_ring() && intersect(bits.data(), layout.helpful().data(), layout.words())) {
    return context.costs ? unite_costs(transform, left, right, agree) : std::nullopt;
  }
  auto united = transform.unite(left, right, agree);
  if (!united) return {};
  return rewrite(
      context.budget, *united, semiring, semiring,
      [&](std::byte* to, const std::byte* from) { std::memcpy(to, from, semiring.bytes()); });
}

}  // namespace cw
