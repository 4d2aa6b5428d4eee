#include "tables/pull_back.hpp"

#include <algorithm>
#include <deque>

namespace cw {

Table pull_back(const DenseRun& run, const Contraction& forwards, const Table& outside,
                const Table& left, const Table* right, bool to_right, ColorSet colors) {
  const Table &target = to_right ? *right : left, *other = to_right ? &left : right;
  std::vector<int> axes = target.axes;
  std::vector<size_t> lengths;
  for (int v : axes) lengths.push_back(length_of(run, target, v));
  for (int v : outside.axes) {
    if (std::ranges::find(axes, v) != axes.end()) continue;
    axes.push_back(v), lengths.push_back(length_of(run, outside, v));
  }
  Contraction backwards = align(run, axes, lengths, outside, other);
  backwards.vertex = forwards.vertex;
  backwards.summed = axes.size() - target.axes.size();

  std::deque<Relation> relations;
  for (const Term& term : forwards.terms) {
    if (!has_color(colors, term.color)) continue;
    Term& turned = backwards.terms.emplace_back(Term{{}, 0, term.color, term.surcharge});
    for (size_t i = 0; i < axes.size(); ++i) {
      Relation& links = relations.emplace_back();
      turned.relations.push_back(&links);
      if (axes[i] == forwards.vertex) {
        links.push_back({int(term.offset / backwards.strides[i].out), 0, 0});
        continue;
      }
      size_t axis = std::ranges::find(forwards.axes, axes[i]) - forwards.axes.begin();
      for (Link link : *term.relations[axis]) {
        if (to_right) std::swap(link.left, link.right);
        links.push_back({i < target.axes.size() ? link.left : 0, link.out, link.right});
      }
    }
  }
  return contract(run, backwards, outside, other);
}

}  // namespace cw
