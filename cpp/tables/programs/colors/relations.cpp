#include "tables/programs/colors/relations.hpp"

namespace cw {
namespace {

Relation beside(const Rule& rule, bool costs, int color, Relations::Filter filter, bool fresh) {
  Relation links;
  for (int d = 0; d < rule.colors; ++d) {
    if (!rule.allows(color, d)) continue;
    if (filter != Relations::kAny && rule.serves(d, color) != (filter == Relations::kSupplier)) {
      continue;
    }
    int unmet = rule.state_of[d], met = unmet + 1;
    bool meets = rule.serves(color, d);
    if (!meets || costs) links.push_back({unmet, unmet, 0});
    if (meets) links.push_back({met, unmet, 0});
    if (rule.needy[d] && !fresh && !(meets && costs)) links.push_back({met, met, 0});
  }
  return links;
}

}  // namespace

Relations::Relations(const Rule& rule, bool costs) {
  for (int s = 0; s < std::ssize(rule.states); ++s) {
    copy.push_back({s, s, s});
    bool met = rule.states[s] & rule.met;
    if (met) shared.insert(shared.end(), {{s, s, s - 1}, {s, s - 1, s}});
    if (!met || !costs) shared.push_back({s, s, s});
  }
  for (int color = 0; color < rule.colors; ++color) {
    for (Filter filter : {kAny, kSupplier, kNoSupplier}) {
      for (bool fresh : {false, true}) {
        bool used = filter == kAny || rule.needy[color];
        neighbors_.push_back(used ? beside(rule, costs, color, filter, fresh) : Relation{});
      }
    }
  }
}

}  // namespace cw
