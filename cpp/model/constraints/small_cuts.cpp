// Each terminal in turn asks for a flow from those before it. If that falls short, the cut next to
// the terminal is taken and filled up, and it asks again (Koch and Martin 1998).
#include <algorithm>
#include <set>
#include <utility>

#include "model/constraints/cuts.hpp"

namespace cw {
namespace {

constexpr double kViolation = 1e-3, kNoRoom = 1e-7;
constexpr int kMostNested = 2;
// Once the flow has fallen short, every arc gets this much more room, which favours cuts of few
// arcs.
constexpr double kCreep = 1e-4;

}  // namespace

Inequalities small_cuts(const Graph& graph, const std::vector<double>& x,
                        const std::vector<int>& terminals, int least, bool directed,
                        Monitor& monitor) {
  Inequalities rows;
  if (terminals.empty()) return rows;
  std::vector<double> added(2 * graph.edges());  // To the room of each arc.
  auto column = [&](int arc) { return directed ? arc : arc / 2; };
  double creep = 0;
  auto room = [&](int arc) { return x[column(arc)] + added[arc] + creep; };
  std::vector<char> is_source(graph.size());
  std::vector<int> seen(graph.size()), queue, changed;
  std::vector<std::pair<int, int>> onward(graph.size());  // An arc towards the sink, and its head.
  std::set<std::vector<int>> known;
  int search = 0;
  // Backwards from the sink. Returns a source that reaches it, or -1.
  auto find_path = [&](int sink) {
    queue.assign(1, sink), seen[sink] = ++search;
    for (size_t at = 0; at < queue.size(); ++at) {
      int v = queue[at];
      monitor.spend(4 + 3 * graph.degree(v));
      for (int i = 0; i < graph.degree(v); ++i) {
        int w = graph[v][i], arc = graph.arc(v, i) ^ 1;
        if (seen[w] == search || room(arc) <= kNoRoom) continue;
        seen[w] = search, onward[w] = {arc, v}, queue.push_back(w);
        if (is_source[w]) return w;
      }
    }
    return -1;
  };

  is_source[terminals[0]] = true;
  for (int sink : std::span(terminals).subspan(1)) {
    double flow = creep = 0;
    int cuts = 0;
    while (flow < least - kViolation && cuts < kMostNested) {
      if (int source = find_path(sink); source >= 0) {
        double amount = least;
        for (int v = source; v != sink; v = onward[v].second) {
          amount = std::min(amount, room(onward[v].first));
        }
        for (int v = source; v != sink; v = onward[v].second) {
          int arc = onward[v].first;
          added[arc] -= amount, added[arc ^ 1] += amount, changed.push_back(arc);
        }
        flow += amount;
        continue;
      }
      if (!std::exchange(creep, kCreep)) continue;
      std::vector<int> columns;
      for (int v : queue) {
        for (int i = 0; i < graph.degree(v); ++i) {
          if (seen[graph[v][i]] == search) continue;
          int arc = graph.arc(v, i) ^ 1;
          columns.push_back(column(arc)), added[arc] += least, changed.push_back(arc);
        }
      }
      std::ranges::sort(columns);
      if (++cuts; !known.insert(columns).second) continue;
      for (int own : columns) rows.add(own, 1);
      rows.end_row(least);
    }
    for (int arc : changed) added[arc] = added[arc ^ 1] = 0;
    changed.clear();
    is_source[sink] = true;
  }
  return rows;
}

}  // namespace cw
