// The methods for tours, as Python sees them.
#include "methods/tours/cut_pool.hpp"
#include "methods/tours/held_karp.hpp"
#include "methods/tours/lin_kernighan.hpp"
#include "runtime/python.hpp"

namespace cw {
namespace {

// Any multipliers will do, so they may be rounded and cut off. All sums then stay within 128 bits.
std::vector<Int128> whole(const Array<double>& multipliers) {
  std::vector<Int128> rounded;
  for (double y : span_of(multipliers))
    rounded.push_back(std::isnan(y) ? 0 : Int128(std::clamp(y, -0x1p70, 0x1p70)));
  return rounded;
}

// The bound for all x from `low` to `high`, and the reduced costs, of which large ones are cut off.
auto price(CutPool& pool, Ints ends, Array<int64_t> costs, Array<bool> low, Array<bool> high,
           Array<double> of_degrees, Ints cuts, Array<double> of_cuts, Monitor& monitor) {
  std::vector<Int128> reduced(costs.data(), costs.data() + costs.size());
  Int128 total = pool.reduce(reduced, span_of(ends), whole(of_degrees), span_of(cuts),
                             whole(of_cuts), monitor);
  std::vector<int64_t> clipped;
  for (size_t e = 0; Int128 cost : reduced) {
    total += (cost > 0 ? low : high).data()[e++] ? cost : 0;
    clipped.push_back(int64_t(std::clamp(cost, -(Int128{1} << 62), Int128{1} << 62)));
  }
  return std::pair{total, to_array(std::move(clipped))};
}

}  // namespace

void bind_tours(nb::module_& m) {
  m.def(
      "lin_kernighan",
      [](const Graph& graph, Array<double> weights, Ints promising, Array<double> places,
         Order start, Word seed) {
        return lin_kernighan(graph, listed(weights), span_of(promising), listed(places),
                             std::move(start), seed);
      },
      nb::keep_alive<0, 1>());
  nb::class_<HeldKarp>(m, "HeldKarp")
      .def(nb::init<const Graph&, std::vector<Int128>, std::vector<Int128>, Monitor&>(),
           nb::keep_alive<1, 2>())
      .def("advance", &HeldKarp::advance, Unlocked())
      .def_prop_ro("bound", &HeldKarp::bound)
      .def("prices", &HeldKarp::prices)
      .def("missing_pairs",
           [](const HeldKarp& trees, Array<double> places, double slack, Monitor& monitor) {
             auto [pairs, are_all] = trees.missing_pairs(span_of(places), slack, monitor);
             return std::pair{to_array(std::move(pairs)), are_all};
           })
      .def("may_shorten",
           [](const HeldKarp& trees, Int128 length, Monitor& monitor) {
             auto useful = trees.may_shorten(length, monitor);
             return to_array(std::vector<uint8_t>(useful.begin(), useful.end()));
           })
      .def("promising", [](const HeldKarp& trees, int count, Monitor& monitor) {
        return to_array(trees.promising(count, monitor));
      });
  m.def("nearest_pairs", [](Array<double> places, int count, Monitor& monitor) {
    return to_array(nearest_pairs(span_of(places), count, monitor));
  });
  nb::class_<CutPool>(m, "CutPool")
      .def(nb::init<int>())
      .def(
          "broken",
          [](CutPool& pool, Ints ends, Array<double> x, Ints tight, size_t most, Monitor& monitor) {
            return to_array(pool.broken(span_of(ends), span_of(x), span_of(tight), most, monitor));
          })
      .def("rows",
           [](CutPool& pool, Ints cuts, Ints ends, Monitor& monitor) {
             return pool.rows(span_of(cuts), span_of(ends), monitor);
           })
      .def("price", &price);
}

}  // namespace cw
