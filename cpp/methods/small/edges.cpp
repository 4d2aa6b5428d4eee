// The searches whose solutions consist of edges.
#include "methods/small/search.hpp"

namespace cw {
namespace {

class Matchings final : public SmallProblem {
 public:
  explicit Matchings(MatchingKind kind)
      : SmallProblem(kind == MatchingKind::kMaximal ? Sense::kMinimize : Sense::kMaximize),
        kind_(kind) {}

  void search(const SmallGraph& graph, Collector& found) const override {
    Labels partner{};
    auto extend = [&](auto& self, VertexSet open, VertexSet single, int edges) -> void {
      if (!open) return found.offer(edges, partner);
      if (!found.enters(sense == Sense::kMinimize ? edges : edges + std::popcount(open) / 2))
        return;
      int v = std::countr_zero(open);
      open ^= 1 << v;
      for_each_bit(graph.around[v] & open, [&](int w) {
        partner[v] = uint8_t(w), partner[w] = uint8_t(v);
        self(self, open ^ 1 << w, single, edges + 1);
      });
      if (kind_ == MatchingKind::kPerfect) return;
      if (kind_ == MatchingKind::kMaximal && graph.around[v] & single) return;
      partner[v] = uint8_t(v);
      self(self, open, single | 1 << v, edges);
    };
    if (obstacle(graph).empty()) extend(extend, graph.all(), 0, 0);
  }

  std::optional<Value> value_of(const SmallGraph& graph, const Labels& partner) const override {
    int matched = 0;
    for (int v = 0; v < graph.size; ++v) {
      if (int w = partner[v]; w != v) {
        if (!graph.has_edge(v, w) || partner[w] != v) return {};
        ++matched;
        continue;
      }
      if (kind_ == MatchingKind::kPerfect) return {};
      for (int u = 0; u < v && kind_ == MatchingKind::kMaximal; ++u) {
        if (graph.has_edge(u, v) && partner[u] == u) return {};
      }
    }
    return matched / 2;
  }

  std::string obstacle(const SmallGraph& graph) const override {
    return kind_ == MatchingKind::kPerfect && graph.size % 2 ? "the number of vertices is odd" : "";
  }

 private:
  MatchingKind kind_;
};

class Routes final : public SmallProblem {
 public:
  explicit Routes(bool closed) : SmallProblem(Sense::kAny), closed_(closed) {}

  void search(const SmallGraph& graph, Collector& found) const override {
    if (!obstacle(graph).empty()) return;
    int n = graph.size;
    Labels route{};
    // For each set of vertices: the ends from which a path through it cannot be completed.
    std::vector<uint16_t> dead(size_t{1} << n);
    // Returns false if it has found no way to go on from v.
    auto extend = [&](auto& self, int place, int v, VertexSet visited) -> bool {
      route[place] = uint8_t(v), visited |= 1 << v;
      if (place == n - 1) {
        if (closed_ && !graph.has_edge(v, 0)) return false;
        if (route[closed_] <= v) found.offer(n, route);
        return true;
      }
      if (dead[visited] >> v & 1 || !found.enters(n)) return false;
      bool alive = false;
      for_each_bit(graph.around[v] & ~visited,
                   [&](int w) { alive |= self(self, place + 1, w, visited); });
      dead[visited] |= !alive << v;
      return alive;
    };
    for (int first = 0; first < (closed_ ? 1 : n); ++first) extend(extend, 0, first, 0);
  }

  std::optional<Value> value_of(const SmallGraph& graph, const Labels& route) const override {
    int n = graph.size;
    VertexSet visited = 0;
    for (int i = 0; i < n; ++i) {
      if ((closed_ || i + 1 < n) && !graph.has_edge(route[i], route[(i + 1) % n])) return {};
      visited |= 1 << route[i];
    }
    return visited == graph.all() && (n >= 3 || !closed_) ? std::optional<Value>(n) : std::nullopt;
  }

  std::string obstacle(const SmallGraph& graph) const override {
    if (closed_ && graph.size < 3) return "a cycle needs at least three vertices";
    if (int components = graph.components(graph.all()); components > 1) {
      return "the graph has " + std::to_string(components) + " components";
    }
    int leaves = 0;
    for (int v = 0; v < graph.size; ++v) {
      if (closed_ && graph.components(graph.all() ^ 1 << v) > 1)
        return "the graph has a cut vertex";
      leaves += std::has_single_bit(graph.around[v]);
    }
    return leaves > 2 ? std::to_string(leaves) + " vertices have only one neighbour" : "";
  }

 private:
  bool closed_;
};

}  // namespace

std::unique_ptr<SmallProblem> small_matchings(MatchingKind kind) {
  return std::make_unique<Matchings>(kind);
}

std::unique_ptr<SmallProblem> small_routes(bool closed) { return std::make_unique<Routes>(closed); }

}  // namespace cw
