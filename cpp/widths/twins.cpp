// Each vertex has a random key, and its neighbourhood is known by the sum of their keys. A vertex
// that absorbs its twin takes over the twin's key too, so no other vertex's sum changes and the
// whole contraction takes linear time.
#include <numeric>
#include <unordered_map>

#include "runtime/random.hpp"
#include "widths/modules.hpp"

namespace cw {
namespace {

bool are_twins(const Graph& graph, const std::vector<int>& node, int u, int v) {
  auto a = graph[u].begin(), b = graph[v].begin();
  auto skipped = [&](int w) { return node[w] < 0 || w == u || w == v; };
  for (;; ++a, ++b) {
    while (a != graph[u].end() && skipped(*a)) ++a;
    while (b != graph[v].end() && skipped(*b)) ++b;
    if (a == graph[u].end() || b == graph[v].end()) {
      return a == graph[u].end() && b == graph[v].end();
    }
    if (*a != *b) return false;
  }
}

}  // namespace

std::vector<int> contract_twins(const Graph& graph, Modules& tree, Monitor& monitor) {
  int n = graph.size();
  std::vector<int> node(n);
  std::iota(node.begin(), node.end(), 0);
  std::vector<Word> key(n), open(n);
  Random random(0);
  for (Word& k : key) k = random.next();
  for (int v = 0; v < n; ++v) {
    for (int w : graph[v]) open[v] += key[w];
  }
  // Open and closed neighbourhoods share one map: no open one equals another vertex's closed one.
  std::unordered_map<Word, int> holder(2 * n);
  auto twin_of = [&](int v) {
    for (Word sum : {open[v], open[v] + key[v]}) {
      auto found = holder.find(sum);
      if (found != holder.end() && are_twins(graph, node, v, found->second)) return found->second;
    }
    return -1;
  };
  for (int start = 0; start < n; ++start) {
    int v = start;
    for (int u; (u = twin_of(v)) >= 0;) {
      holder.erase(open[u]);
      holder.erase(open[u] + key[u]);
      bool adjacent = graph.has_edge(u, v);
      tree.modules.push_back({{node[u], node[v]}, -1, adjacent});
      if (graph.degree(u) < graph.degree(v)) std::swap(u, v);
      node[v] = n + static_cast<int>(tree.modules.size()) - 1;
      node[u] = -1;
      if (adjacent) open[v] -= key[u];
      key[v] += key[u];
      monitor.spend(100 + 4 * graph.degree(u));
    }
    holder[open[v]] = holder[open[v] + key[v]] = v;
    monitor.spend(100 + graph.degree(v));
  }
  return node;
}

}  // namespace cw
