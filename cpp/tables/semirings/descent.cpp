#include "tables/semirings/descent.hpp"

#include <numeric>

#include "runtime/random.hpp"
#include "tables/circuit_tables.hpp"
#include "tables/engine.hpp"

namespace cw {
namespace {

// How a partial solution goes on at one step.
struct Choice {
  uint32_t partial;
  Way way;
};

// What the partial solutions find at one step.
struct Fork {
  // Calls `visit(entry, partials)` for each entry that some of them have.
  template <class Visit>
  void by_entry(Visit visit) const {
    std::vector<uint32_t> order(entries.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](uint32_t i) { return entries[i]; });
    for (size_t first = 0, end = 0; first < order.size(); first = end) {
      while (end < order.size() && entries[order[end]] == entries[order[first]]) ++end;
      visit(entries[order[first]], std::span(order).subspan(first, end - first));
    }
  }

  int vertex;
  const Table &left, *right;
  const Ways& ways;
  const std::vector<size_t>& entries;
};

// `start` is told the last entry, and gives the first number of partial solutions. At each step,
// `choose` makes up to `most` new ones from them.
template <class Start, class Choose>
Picks descend(const Run& run, const StateSpace& space, size_t most, size_t spare, Start start,
              Choose choose) {
  std::unique_ptr<Tables> tables = reversible_tables(run, space);
  Engine engine(run, *tables, false);
  const Table& last = engine.ascend(spare);
  Picks picks;
  picks.sizes = engine.sizes();
  if (!last.size || run.semiring.is_zero(last.entries.data())) return picks;

  struct Pending {
    std::vector<int> axes;
    std::vector<size_t> entries;
  };
  struct Past {
    uint32_t partial, color;
  };
  std::vector<Pending> stack{{{}, std::vector<size_t>(start(last.entries.data()))}};
  std::vector<int> closed;
  Buffer history(run.budget, run.plan.size() * most * sizeof(Past));
  engine.descend([&](int step, Table& left, Table* right) {
    Pending own = std::move(stack.back()), lefts{left.axes, {}}, rights;
    stack.pop_back();
    Ways ways = tables->ways(step, own.axes, left, right);
    std::vector<Choice> choices =
        choose(Fork{run.plan[step].vertex, left, right, ways, own.entries});
    for (Pending& pending : stack) {
      std::vector<size_t> before = std::exchange(pending.entries, {});
      for (const Choice& choice : choices) pending.entries.push_back(before[choice.partial]);
    }
    Past* past = history.data<Past>() + closed.size() * most;
    for (const auto& [partial, way] : choices) {
      *past++ = {partial, uint32_t(way.color)};
      lefts.entries.push_back(way.left), rights.entries.push_back(way.right);
    }
    closed.push_back(run.plan[step].vertex), picks.rows = choices.size();
    run.monitor.spend(500 + choices.size() * (40 + 2 * stack.size()));
    if (right) rights.axes = right->axes;
    if (engine.first_below(step) != run.plan[step].left) std::swap(lefts, rights);
    if (right) stack.push_back(std::move(rights));
    if (run.plan[step].left != kNone) stack.push_back(std::move(lefts));
  });

  size_t vertices = run.plan.vertices();
  picks.colors.resize(picks.rows * vertices);
  for (size_t row = 0; row < picks.rows; ++row) {
    for (size_t at = closed.size(), partial = row; at-- > 0;) {
      Past past = history.data<Past>()[at * most + partial];
      if (closed[at] != kNone) picks.colors[row * vertices + closed[at]] = uint16_t(past.color);
      partial = past.partial;
    }
    run.monitor.spend(4 * closed.size());
  }
  return picks;
}

using Priced = std::vector<std::pair<Cost, Choice>>;

void keep_cheapest(Priced& list, size_t count) {
  std::ranges::stable_sort(list, {}, &Priced::value_type::first);
  if (list.size() > count) list.erase(list.begin() + count, list.end());
}

}  // namespace

// A partial solution is priced as its cheapest completion, so the cheapest ones hold all that
// count.
Picks pick_cheapest(const Run& run, const MinPlus& costs, const StateSpace& space, size_t count,
                    size_t spare) {
  std::vector<Cost> prices;
  auto start = [&](const std::byte* last) { return prices.push_back(costs.get(last)), 1; };
  Picks picks = descend(run, space, count, spare, start, [&](const Fork& fork) {
    Priced next, options;
    Cost cutoff = kInfinite;
    fork.by_entry([&](size_t entry, std::span<const uint32_t> partials) {
      options.clear();
      fork.ways(entry, [&](Way way) {
        Cost a = costs.get(fork.left.entry(way.left, costs));
        Cost b = fork.right ? costs.get(fork.right->entry(way.right, costs))
                            : costs.weight(fork.vertex, way.color) + way.surcharge;
        if (a != kInfinite && b != kInfinite) options.push_back({a + b, {0, way}});
        if (options.size() > 2 * count + 64) keep_cheapest(options, count);
        run.monitor.spend(20);
      });
      keep_cheapest(options, count);
      for (uint32_t partial : partials) {
        for (const auto& [cost, choice] : options) {
          Cost price = prices[partial] + (cost - options[0].first);
          if (price >= cutoff) break;
          next.push_back({price, {partial, choice.way}});
          if (next.size() > 2 * count) keep_cheapest(next, count), cutoff = next.back().first;
        }
      }
    });
    keep_cheapest(next, count);
    std::vector<Choice> choices;
    prices.clear();
    for (const auto& [price, choice] : next) prices.push_back(price), choices.push_back(choice);
    return choices;
  });
  picks.costs = std::move(prices);
  return picks;
}

Picks pick_by_weight(const Run& run, const Reals& reals, const StateSpace& space, size_t count,
                     Word seed, size_t spare) {
  Random random(seed);
  auto start = [&](const std::byte*) { return count; };
  return descend(run, space, count, spare, start, [&](const Fork& fork) {
    std::vector<Choice> choices(count);
    std::vector<std::pair<Real, Way>> sums;  // Of the ways so far, and the last of these.
    fork.by_entry([&](size_t entry, std::span<const uint32_t> partials) {
      Real total;
      sums.clear();
      fork.ways(entry, [&](Way way) {
        Real term = Reals::get(fork.left.entry(way.left, reals)) *
                    (fork.right ? Reals::get(fork.right->entry(way.right, reals))
                                : reals.weight(fork.vertex, way.color, way.surcharge));
        if (term.mantissa) sums.emplace_back(total = total + term, way);
        run.monitor.spend(30);
      });
      for (uint32_t partial : partials) {
        double draw = random.fraction();
        auto falls_short = [&](const auto& sum) { return sum.first.share_of(total) < draw; };
        choices[partial] = {
            partial, std::partition_point(sums.begin(), sums.end() - 1, falls_short)->second};
      }
    });
    return choices;
  });
}

}  // namespace cw
