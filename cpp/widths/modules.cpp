#include "widths/modules.hpp"

#include <algorithm>
#include <numeric>

namespace cw {
namespace {

using Parts = std::vector<std::vector<int>>;

// The maximal modules that avoid `pivot`, as a part number for each vertex: the coarsest partition
// in which the pivot is alone and no vertex splits another part. When a part splits, its halves
// must be tried against each other, and the edges of the smaller half are enough for that.
std::vector<int> modules_avoiding(const Graph& graph, int pivot, Monitor& monitor) {
  int n = graph.size();
  struct Range {
    int begin, end;
  };
  std::vector<int> line(n), place(n), part(n, 0), marked{0}, touched;
  std::iota(line.begin(), line.end(), 0);
  std::iota(place.begin(), place.end(), 0);
  std::vector<Range> parts{{0, n}};
  std::vector<std::pair<Range, Range>> halves;
  auto split_by = [&](std::span<const int> vertices) {
    for (int v : vertices) {
      if (marked[part[v]] == 0) touched.push_back(part[v]);
      int front = parts[part[v]].begin + marked[part[v]]++, other = line[front];
      std::swap(line[front], line[place[v]]);
      std::swap(place[other], place[v]);
    }
    for (int p : touched) {
      Range front{parts[p].begin, parts[p].begin + std::exchange(marked[p], 0)};
      if (front.end == parts[p].end) continue;
      parts[p].begin = front.end;
      for (int i = front.begin; i < front.end; ++i) part[line[i]] = static_cast<int>(parts.size());
      halves.emplace_back(front, parts[p]);
      parts.push_back(front);
      marked.push_back(0);
    }
    touched.clear();
  };
  split_by({&pivot, 1});
  std::vector<Edge> across;
  std::vector<int> seen;
  while (!halves.empty()) {
    auto [small, large] = halves.back();
    halves.pop_back();
    if (small.end - small.begin > large.end - large.begin) std::swap(small, large);
    across.clear();
    for (int i = small.begin; i < small.end; ++i) {
      for (int w : graph[line[i]]) {
        if (place[w] >= large.begin && place[w] < large.end) across.emplace_back(line[i], w);
      }
      monitor.spend(10 + 2 * graph.degree(line[i]));
    }
    for (int direction = 0; direction < 2; ++direction) {
      if (direction) std::ranges::sort(across);
      for (size_t i = 0; i < across.size(); ++i) {
        seen.push_back(across[i].second);
        if (i + 1 == across.size() || across[i + 1].first != across[i].first) {
          split_by(seen);
          seen.clear();
        }
      }
      for (auto& [a, b] : across) std::swap(a, b);
    }
    monitor.spend(30 * across.size());
  }
  return part;
}

// Grows a module around v by adding a vertex and all that then tell its members apart. The vertex
// whose turn completes the graph lies outside the maximal module of v.
int outside_module_of(const Graph& graph, int v) {
  std::vector<bool> inside(graph.size());
  std::vector<int> stack, differing;
  inside[v] = true;
  int last = v;
  for (int start = 0; start < graph.size(); ++start) {
    if (inside[start]) continue;
    inside[last = start] = true;
    for (stack.push_back(start); !stack.empty();) {
      differing.clear();
      std::ranges::set_symmetric_difference(graph[stack.back()], graph[v],
                                            std::back_inserter(differing));
      stack.pop_back();
      for (int w : differing) {
        if (!inside[w]) inside[w] = true, stack.push_back(w);
      }
    }
  }
  return last;
}

// Splits a graph of two or more vertices into two or more modules.
Parts split(const Graph& graph, Monitor& monitor) {
  int n = graph.size();
  std::vector<int> part = graph.components();
  if (std::ranges::max(part) == 0) {
    int v = 0;
    for (int w = 1; w < n; ++w) v = graph.degree(w) < graph.degree(v) ? w : v;
    part = modules_avoiding(graph, v, monitor);
    std::vector<int> other = modules_avoiding(graph, outside_module_of(graph, v), monitor);
    for (int w = 0; w < n; ++w) part[w] = other[w] == other[v] ? part[v] : part[w];
  }
  Parts parts(n);
  for (int v = 0; v < n; ++v) parts[part[v]].push_back(v);
  std::erase_if(parts, [](const auto& members) { return members.empty(); });
  std::ranges::sort(parts);
  return parts;
}

}  // namespace

Modules find_modules(const Graph& graph, Monitor& monitor) {
  Modules tree{graph.size(), {}, {}};
  std::vector<int> node = contract_twins(graph, tree, monitor), left;
  for (int v = 0; v < graph.size(); ++v) {
    if (node[v] >= 0) left.push_back(v);
  }
  if (left.size() < 2) return tree;

  // Modules are met from the top down and numbered from the bottom up: until their count is known,
  // ~i stands for the i-th met. Deep nesting could take quadratic time, so past an allowance the
  // modules still open are left unsplit.
  uint64_t stop = monitor.work() + 10'000'000 + 2000 * (graph.size() + graph.edges());
  Parts open{left};
  std::vector<Modules::Module> found;
  std::vector<Edge> edges;
  int placed = 0;
  for (size_t i = 0; i < open.size(); ++i) {
    std::vector<int> members = std::move(open[i]), heads;
    Graph inside = graph.induced(members);
    monitor.spend(50 * inside.size() + 20 * inside.edges());
    Parts parts;
    if (monitor.work() < stop) {
      parts = split(inside, monitor);
    } else {
      for (int v = 0; v < inside.size(); ++v) parts.push_back({v});
    }
    found.push_back({{}, placed, false});
    for (auto& part : parts) {
      heads.push_back(part[0]);
      for (int& v : part) v = members[v];
      found.back().parts.push_back(part.size() == 1 ? node[part[0]] : ~int(open.size()));
      if (part.size() > 1) open.push_back(std::move(part));
    }
    Graph quotient = inside.induced(heads);
    for (int v = 0; v < quotient.size(); ++v) {
      for (int w : quotient[v]) {
        if (v < w) edges.emplace_back(placed + v, placed + w);
      }
    }
    placed += quotient.size();
  }
  int root = graph.size() + static_cast<int>(tree.modules.size() + found.size()) - 1;
  for (; !found.empty(); found.pop_back()) {
    for (int& part : found.back().parts) part = part < 0 ? root - ~part : part;
    tree.modules.push_back(std::move(found.back()));
  }
  tree.skeleton = Graph(placed, edges);
  return tree;
}

std::vector<int> skeleton_sizes(const Modules& tree) {
  std::vector<int> size(tree.vertices, 1), result(tree.skeleton.size());
  for (const auto& module : tree.modules) {
    size.push_back(0);
    for (int i = 0; i < std::ssize(module.parts); ++i) {
      size.back() += size[module.parts[i]];
      if (module.first >= 0) result[module.first + i] = size[module.parts[i]];
    }
  }
  return result;
}

Modules single_module(const Graph& graph) {
  std::vector<int> all(graph.size());
  std::iota(all.begin(), all.end(), 0);
  return {graph.size(), {{all, 0, false}}, graph};
}

}  // namespace cw
