// Inequalities that every solution keeps, and a point of the relaxation breaks.
// Each coordinate of that point must be from 0 to 1.
#pragma once

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// Row i says that the sum of factor * x[column], from starts[i] on, is at least least[i].
struct Inequalities {
  void add(int column, int factor) { columns.push_back(column), factors.push_back(factor); }
  void end_row(int at_least) { starts.push_back(int(columns.size())), least.push_back(at_least); }

  std::vector<int> starts{0}, columns, factors, least;
};

// The kind of each edge is its column. If x is whole and no cut, there is at least one row.
Inequalities odd_cycles(const Graph& graph, const std::vector<double>& x, Monitor& monitor);
// Each vertex is a column. If x is whole and not connected, there is at least one row.
Inequalities separators(const Graph& graph, const std::vector<double>& x, Monitor& monitor);
// In the next two, x says how far each vertex is removed, and the rows hold if a forest is left.
// If x is whole and leaves a cycle, the first has a row.
Inequalities short_cycles(const Graph& graph, const std::vector<double>& x, Monitor& monitor);
Inequalities dense_parts(const Graph& graph, const std::vector<double>& x, Monitor& monitor);
// At `most` so many components of the present vertices have a marked one. Column v says that vertex
// v is present, and column n + v that it is marked. If all is whole and there are more components,
// there is a row.
Inequalities components_apart(const Graph& graph, const std::vector<double>& present,
                              const std::vector<double>& marked, int most, Monitor& monitor);
// Cuts between the first terminal and another that have less than `least`. The kind of each edge is
// its number. The columns are the arcs if it is `directed`, and else the edges.
Inequalities small_cuts(const Graph& numbered, const std::vector<double>& x,
                        const std::vector<int>& terminals, int least, bool directed,
                        Monitor& monitor);

}  // namespace cw
