// The searches that give each vertex in turn a colour.
#include <algorithm>

#include "methods/small/search.hpp"
#include "runtime/sorting.hpp"

namespace cw {
namespace {

constexpr int kMostColors = 16;
// A set for each colour or vertex.
using Sets = std::array<VertexSet, std::max(kMostColors, SmallGraph::kMostVertices)>;
using Values = std::array<Value, SmallGraph::kMostVertices>;

int colors_used(const SmallGraph& graph, const Labels& labels) {
  VertexSet used = 0;
  for (int v = 0; v < graph.size; ++v) used |= 1 << labels[v];
  return std::popcount(used);
}

SmallGraph complement_of(SmallGraph graph) {
  for (int v = 0; v < graph.size; ++v) graph.around[v] ^= graph.all() ^ 1 << v;
  return graph;
}

class Colors final : public SmallProblem {
 public:
  Colors(int colors, const ColorPairs& forbidden, const ColorPairs& needs, std::vector<int> amounts,
         bool maximize, bool connected, bool complement, uint32_t sizes)
      : SmallProblem(amounts.empty() ? Sense::kAny
                     : maximize      ? Sense::kMaximize
                                     : Sense::kMinimize),
        amounts_(std::move(amounts)),
        sizes_(sizes),
        connected_(connected),
        complement_(complement),
        needy_(!needs.empty()) {
    for (auto [c, d] : forbidden) bans_.at(c) |= 1 << d, bans_.at(d) |= 1 << c;
    for (auto [c, d] : needs) suppliers_.at(c) |= 1 << d;
    amounts_.resize(colors);
    order_ = order_by(colors, [&](int c) { return amounts_[c] * (maximize ? -1 : 1); });
    reversed_.assign(order_.rbegin(), order_.rend());
    weights_.fill(1), allowed_.fill(~VertexSet{0});
  }

  Colors(const Colors& plain, const std::vector<Value>& weights,
         const std::vector<uint32_t>& allowed)
      : Colors(plain) {
    for (size_t v = 0; v < weights.size(); ++v) weights_.at(v) = weights[v];
    for (size_t v = 0; v < allowed.size(); ++v) allowed_.at(v) = allowed[v];
  }

  void search(const SmallGraph& graph, Collector& found) const override {
    Node node{complement_ ? complement_of(graph) : graph, found};
    for (int v = 0; v < graph.size; ++v) {
      node.settled[std::bit_width(VertexSet(node.graph.around[v] | 1 << v)) - 1] |= 1 << v;
    }
    for (int v = graph.size; v-- > 1;) {
      node.hope[v - 1] = node.hope[v] + weights_[v] * amounts_[best_first(v)[0]];
    }
    extend(node, 0, 0);
  }

  std::optional<Value> value_of(const SmallGraph& graph, const Labels& labels) const override {
    Value total = 0;
    VertexSet chosen = 0;
    for (int v = 0; v < graph.size; ++v) {
      VertexSet seen = 0;
      for (int w = 0; w < graph.size; ++w) {
        seen |= (w != v && graph.has_edge(v, w) != complement_) << labels[w];
      }
      VertexSet needed = suppliers_[labels[v]];
      if (seen & bans_[labels[v]] || (needed && !(seen & needed))) return {};
      if (!(allowed_[v] >> labels[v] & 1)) return {};
      total += weights_[v] * amounts_.at(labels[v]), chosen |= (labels[v] == 1) << v;
    }
    if (connected_ && graph.components(chosen) > 1) return {};
    if (!(sizes_ >> std::popcount(chosen) & 1)) return {};
    return sense == Sense::kAny ? colors_used(graph, labels) : total;
  }

  std::string obstacle(const SmallGraph& graph) const override {
    VertexSet relevant = 0;
    for (int v = 0; v < graph.size; ++v) relevant |= (needy_ || graph.around[v]) << v;
    int components = graph.components(relevant);
    if (!connected_ || components < 2) return "";
    std::string has = needy_ ? "the graph has " : "the graph has edges in ";
    return has + std::to_string(components) + " components";
  }

 private:
  struct Node {
    SmallGraph graph;
    Collector& found;
    Sets members{};  // Of each colour.
    Sets settled{};  // For each vertex: those that have all their neighbours coloured after it.
    Values hope{};   // For each vertex: the best that those after it can add.
    Labels labels{};
  };

  const std::vector<int>& best_first(int v) const { return weights_[v] < 0 ? reversed_ : order_; }

  static VertexSet having(const Node& node, VertexSet colors) {
    VertexSet all = 0;
    for_each_bit(colors, [&](int c) { all |= node.members[c]; });
    return all;
  }

  bool meets_needs(const Node& node, VertexSet vertices) const {
    for (; vertices; vertices &= vertices - 1) {
      int v = std::countr_zero(vertices);
      VertexSet needed = suppliers_[node.labels[v]];
      if (needed && !(node.graph.around[v] & having(node, needed))) return false;
    }
    return true;
  }

  void extend(Node& node, int v, Value value) const {
    if (v == node.graph.size) {
      if (!(sizes_ >> std::popcount(node.members[1]) & 1)) return;
      if (connected_ && node.graph.components(node.members[1]) > 1) return;
      if (sense == Sense::kAny) value = colors_used(node.graph, node.labels);
      return node.found.offer(value, node.labels);
    }
    for (int c : best_first(v)) {
      if (!(allowed_[v] >> c & 1) || node.graph.around[v] & having(node, bans_[c])) continue;
      Value reached = value + weights_[v] * amounts_[c];
      if (!node.found.enters(reached + node.hope[v])) return;
      node.labels[v] = uint8_t(c), node.members[c] ^= 1 << v;
      if (!needy_ || meets_needs(node, node.settled[v])) extend(node, v + 1, reached);
      node.members[c] ^= 1 << v;
    }
  }

  Sets bans_{}, suppliers_{};
  std::vector<int> amounts_, order_, reversed_;  // The best colour comes first in the order.
  Values weights_;
  Sets allowed_;  // The colours of each vertex.
  uint32_t sizes_;
  bool connected_, complement_, needy_;
};

class ColorClasses final : public SmallProblem {
 public:
  explicit ColorClasses(int most)
      : SmallProblem(most ? Sense::kAny : Sense::kMinimize), most_(most ? most : kMostColors) {}

  void search(const SmallGraph& graph, Collector& found) const override {
    Sets classes{};
    Labels labels{};
    auto extend = [&](auto& self, int v, int used) -> void {
      if (v == graph.size) return found.offer(used, labels);
      for (int c = 0; c <= used && c < most_; ++c) {
        if (graph.around[v] & classes[c]) continue;
        if (!found.enters(std::max(used, c + 1))) return;
        labels[v] = uint8_t(c), classes[c] ^= 1 << v;
        self(self, v + 1, std::max(used, c + 1));
        classes[c] ^= 1 << v;
      }
    };
    extend(extend, 0, 0);
  }

  std::optional<Value> value_of(const SmallGraph& graph, const Labels& labels) const override {
    for (int v = 0; v < graph.size; ++v) {
      if (labels[v] >= most_) return {};
      for (int u = 0; u < v; ++u) {
        if (graph.has_edge(u, v) && labels[u] == labels[v]) return {};
      }
    }
    return colors_used(graph, labels);
  }

 private:
  int most_;
};

class Bipartitions final : public SmallProblem {
 public:
  Bipartitions() : SmallProblem(Sense::kMaximize) {}

  void search(const SmallGraph& graph, Collector& found) const override {
    Labels labels{};
    // The hope is the number of all edges, less those that lie within a side already.
    auto extend = [&](auto& self, int v, VertexSet second, int hope) -> void {
      if (v == graph.size) return found.offer(hope, labels);
      VertexSet earlier = graph.around[v] & ((1 << v) - 1);
      for (int side : {0, 1}) {
        int left = hope - std::popcount(earlier & (side ? second : ~second));
        labels[v] = uint8_t(side);
        if (found.enters(left)) self(self, v + 1, second | side << v, left);
      }
    };
    int ends = 0;
    for (VertexSet neighbors : graph.around) ends += std::popcount(neighbors);
    extend(extend, 1, 0, ends / 2);
  }

  std::optional<Value> value_of(const SmallGraph& graph, const Labels& labels) const override {
    int cut = 0;
    for (int v = 0; v < graph.size; ++v) {
      for (int u = 0; u < v; ++u) cut += graph.has_edge(u, v) && labels[u] != labels[v];
    }
    return cut;
  }
};

}  // namespace

std::unique_ptr<SmallProblem> small_colors(int colors, const ColorPairs& forbidden,
                                           const ColorPairs& needs, std::vector<int> amounts,
                                           bool maximize, bool connected, bool complement,
                                           uint32_t sizes) {
  if (colors < 1 || colors > kMostColors) throw std::invalid_argument("too many colours");
  return std::make_unique<Colors>(colors, forbidden, needs, std::move(amounts), maximize, connected,
                                  complement, sizes);
}

std::unique_ptr<SmallProblem> on_vertices(const SmallProblem& colors,
                                          const std::vector<Value>& weights,
                                          const std::vector<uint32_t>& allowed) {
  return std::make_unique<Colors>(dynamic_cast<const Colors&>(colors), weights, allowed);
}

std::unique_ptr<SmallProblem> small_color_classes(int most) {
  return std::make_unique<ColorClasses>(std::min(most, kMostColors));
}

std::unique_ptr<SmallProblem> small_bipartitions() { return std::make_unique<Bipartitions>(); }

}  // namespace cw
