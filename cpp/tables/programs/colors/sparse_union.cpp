#include "tables/programs/colors/pairing.hpp"
#include "tables/programs/colors/sparse.hpp"
#include "tables/programs/colors/transform.hpp"

namespace cw {

Table sparse_union(const Context& context, int step, const Table& left, const Table& right) {
  Layout layout(context, step);
  Transition from_left(context, step, false, layout), from_right(context, step, true, layout);
  Table a = map_states(context, from_left, left, layout.words(), kNone);
  Table b = map_states(context, from_right, right, layout.words(), kNone);
  Key agree = from_left.settled();
  for (size_t w = 0; w < agree.size(); ++w) agree[w] &= from_right.settled()[w];

  Pairing pairing(context, layout, a, b, agree);
  if (context.semiring.subtracts() && pairing.count() > 4 * (a.size + b.size)) {
    auto united = unite_by_transform(context, layout, a, b, agree, pairing.count());
    if (united) return std::move(*united);
  }
  return pairing.multiply(context.semiring);
}

}  // namespace cw
