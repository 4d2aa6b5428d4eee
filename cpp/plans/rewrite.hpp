// Other plans of the same graph, in the forms that tables with counters need.
#pragma once

#include "plans/plan.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// Its groups are disjoint: each holds the vertices that lie in the same groups of the given plan.
// No step makes an edge twice. Throws TooWide if there are too many.
Plan with_classes(const Plan& plan, Monitor& monitor);

// Each step does one thing that makes a state branch. Either it makes one join, or its joins all
// meet the vertex that it closes, or it has no joins and sends one group into two. With
// `any_star`, several joins may also meet in any other label.
Plan with_simple_steps(const Plan& plan, bool any_star, Monitor& monitor);

}  // namespace cw
