#include "methods/reductions/tree_edges.hpp"

#include "runtime/bits.hpp"
#include "runtime/disjoint_sets.hpp"
#include "runtime/sorting.hpp"

namespace cw {
namespace {

// A piece grows at so many leaves one after the other, by at most so many edges at each, and one
// edge gets so many pieces.
constexpr int kDepth = 5, kWidest = 5, kMostPieces = 120;

// Is an edge in no lightest tree? A *piece* is a subtree whose inner vertices are no terminals, and
// have all their edges of the tree in it.
class Extension {
 public:
  Extension(const Graph& graph, const std::vector<Int128>& weights,
            const std::vector<char>& is_terminal, const SpecialDistances& distances,
            const std::vector<Ascent>& ascents, Int128 ceiling, Monitor& monitor)
      : graph_(graph),
        weights_(weights),
        is_terminal_(is_terminal),
        distances_(distances),
        ascents_(ascents),
        ceiling_(ceiling),
        monitor_(monitor),
        is_gone_(weights.size()) {}

  bool rules_out(int v, int i) {
    piece_.clear(), pieces_left_ = kMostPieces;
    piece_.push_back({v, -1, -1, 0, 0, {}});
    is_gone_[graph_.kind(v, i)] = !add(0, i) || is_ruled_out(0);
    return is_gone_[graph_.kind(v, i)];
  }

 private:
  static constexpr int kLargest = 2 + kDepth * kWidest;
  struct Member {
    int vertex, parent, arc, degree;  // The arc leads to it from the parent.
    Int128 weight;
    std::array<Int128, kLargest> distances;  // To the members before it.
  };

  // False, and nothing is added, if the piece with this edge is plainly in no lightest tree.
  bool add(int parent, int i) {
    int v = piece_[parent].vertex, w = graph_[v][i], edge = graph_.kind(v, i);
    if (is_gone_[edge] || std::ranges::count(piece_, w, &Member::vertex)) return false;
    piece_.push_back({w, parent, graph_.arc(v, i), 1, weights_[edge], {}}), ++piece_[parent].degree;
    for (size_t j = 0; j + 1 < piece_.size(); ++j)
      piece_.back().distances[j] = distances_.between(w, piece_[j].vertex);
    monitor_.spend(30 + 40 * piece_.size());
    return true;
  }
  void remove() { --piece_[piece_.back().parent].degree, piece_.pop_back(); }
  Int128 distance(int a, int b) const { return piece_[std::max(a, b)].distances[std::min(a, b)]; }

  // A stretch without a fork gives way to a path between two members that it keeps apart.
  bool has_shortcut(int leaf, int at, int from, Int128 stretch, Int128 longest) const {
    if (at != leaf && longest > distance(leaf, at)) return true;
    for (int next = 0; next < std::ssize(piece_); ++next) {
      if (next == from || (piece_[next].parent != at && piece_[at].parent != next)) continue;
      Int128 further = (piece_[at].degree > 2 ? 0 : stretch) + piece_[std::max(at, next)].weight;
      if (has_shortcut(leaf, next, at, further, std::max(longest, further))) return true;
    }
    return false;
  }

  // The whole piece gives way to a tree on its leaves.
  bool has_lighter_tree() const {
    Int128 spare = 0, links[kLargest];
    int leaves[kLargest], count = 0;
    for (int j = 0; j < std::ssize(piece_); ++j) {
      if (spare += piece_[j].weight; piece_[j].degree == 1)
        links[count] = kFar, leaves[count++] = j;
    }
    for (int last = leaves[--count]; count && spare > 0;) {
      int next = 0;
      for (int j = 0; j < count; ++j) {
        links[j] = std::min(links[j], distance(last, leaves[j])),
        next = links[j] < links[next] ? j : next;
      }
      spare -= links[next], last = leaves[next], leaves[next] = leaves[--count],
                            links[next] = links[count];
    }
    return spare > 0;
  }

  // A path from the root enters at some leaf, and from each other leaf one goes on to a terminal.
  bool is_too_dear(const Ascent& ascent) const {
    Int128 total = ascent.bound, turned[kLargest] = {}, entry = kFar;
    for (int j = 0; j < std::ssize(piece_); ++j) {
      const Member& member = piece_[j];
      if (j) {
        total += ascent.reduced[member.arc];
        turned[j] =
            turned[member.parent] + ascent.reduced[member.arc ^ 1] - ascent.reduced[member.arc];
      }
      if (member.degree > 1) continue;
      total += ascent.to_leaf[member.vertex];
      entry = std::min(entry,
                       turned[j] + ascent.from_root[member.vertex] - ascent.to_leaf[member.vertex]);
    }
    return total + entry > ceiling_;
  }

  bool is_ruled_out(int depth) {
    int size = int(piece_.size());
    monitor_.spend(size * (10 * ascents_.size() + 4 * size));
    for (int j = size - 1; j > 0 && piece_[j].parent == piece_.back().parent; --j) {
      if (has_shortcut(j, j, -1, 0, 0)) return true;
    }
    if (has_lighter_tree()) return true;
    for (const Ascent& ascent : ascents_) {
      if (is_too_dear(ascent)) return true;
    }
    // A leaf that is no terminal has further edges. It is enough that all ways fail at one.
    for (int leaf = size - 1, tried = 0; leaf >= 0 && depth < kDepth && tried < (depth < 2 ? 2 : 1);
         --leaf) {
      int v = piece_[leaf].vertex;
      if (piece_[leaf].degree > 1 || is_terminal_[v] || graph_.degree(v) > kWidest + 1) continue;
      if (++tried; all_fail(leaf, depth)) return true;
    }
    return false;
  }

  bool all_fail(int leaf, int depth) {
    size_t size = piece_.size();
    Word open = 0;
    for (int i = 0; i < graph_.degree(piece_[leaf].vertex); ++i) {
      if (add(leaf, i)) open |= Word{1} << i, remove();
    }
    for (Word edges = open & -open; edges; edges = (edges - open) & open) {
      for_each_bit(edges, [&](int i) { add(leaf, i); });
      bool fails = pieces_left_-- > 0 && is_ruled_out(depth + 1);
      while (piece_.size() > size) remove();
      if (!fails) return false;
    }
    return true;
  }

  const Graph& graph_;
  const std::vector<Int128>& weights_;
  const std::vector<char>& is_terminal_;
  const SpecialDistances& distances_;
  const std::vector<Ascent>& ascents_;
  Int128 ceiling_;
  Monitor& monitor_;
  std::vector<char> is_gone_;
  std::vector<Member> piece_;
  int pieces_left_ = 0;
};

// The lightest edge across a cut is in every lightest tree if it lies on a path between terminals
// of the two sides that is shorter than the second lightest. The cuts are around a terminal, around
// its region, and those that an edge of a lightest spanning tree makes.
std::vector<int> sure_edges(const Graph& graph, const std::vector<Int128>& weights,
                            const std::vector<int>& terminals, const SpecialDistances& distances) {
  int n = graph.size();
  std::vector<Edge> ends = graph.ends();
  std::vector<int> sure;
  std::vector<int> by_weight = order_by(weights.size(), [&](int e) { return weights[e]; });
  auto test = [&](int edge, Int128 second, auto is_inside) {
    for (auto [from_u, s] : distances.terminals_near(ends[edge].first)) {
      for (auto [from_v, t] : distances.terminals_near(ends[edge].second)) {
        if (is_inside(s) != is_inside(t) && from_u + weights[edge] + from_v < second)
          return sure.push_back(edge);
      }
    }
  };

  for (bool by_region : {false, true}) {
    auto side = [&](int v) { return by_region ? distances.terminals_near(v)[0].vertex : v; };
    std::vector<std::vector<int>> leaving(n);
    for (int e : by_weight) {
      int a = side(ends[e].first), b = side(ends[e].second);
      if (a != b) leaving[a].push_back(e), leaving[b].push_back(e);
    }
    for (int t : terminals) {
      if (leaving[t].size() > 1)
        test(leaving[t][0], weights[leaving[t][1]], [&](int v) { return side(v) == t; });
    }
  }

  DisjointSets parts(n);
  std::vector<std::vector<int>> around(n);
  std::vector<int> others, up(n, -1), first(n), size(n, 1), order;
  for (int e : by_weight) {
    auto [u, v] = ends[e];
    if (parts.unite(u, v)) {
      around[u].push_back(e), around[v].push_back(e);
    } else {
      others.push_back(e);
    }
  }
  auto beyond = [&](int e, int v) { return ends[e].first ^ ends[e].second ^ v; };
  for (std::vector<int> stack{0}; !stack.empty();) {
    int v = stack.back();
    stack.pop_back(), first[v] = int(order.size()), order.push_back(v);
    for (int e : around[v]) {
      if (e != up[v]) up[beyond(e, v)] = e, stack.push_back(beyond(e, v));
    }
  }
  for (int i = n - 1; i > 0; --i) size[beyond(up[order[i]], order[i])] += size[order[i]];
  auto is_below = [&](int w, int v) {
    return first[w] >= first[v] && first[w] < first[v] + size[v];
  };
  parts.reset(n);
  for (int e : others) {
    for (auto [start, goal] : {ends[e], Edge(ends[e].second, ends[e].first)}) {
      for (int v = parts.find(start); !is_below(goal, v); v = parts.find(v))
        test(up[v], weights[e], [&](int w) { return is_below(w, v); }),
            parts.unite(v, beyond(up[v], v));
    }
  }
  sort_unique(sure);
  return sure;
}

}  // namespace

TreeEdges tree_edges(const Graph& graph, const std::vector<Int128>& weights,
                     const std::vector<int>& terminals, const std::vector<Ascent>& ascents,
                     Int128 ceiling, Monitor& monitor) {
  SpecialDistances distances(graph, weights, terminals, monitor);
  std::vector<char> is_terminal(graph.size());
  for (int t : terminals) is_terminal[t] = true;
  Extension extension(graph, weights, is_terminal, distances, ascents, ceiling, monitor);
  TreeEdges found{{}, sure_edges(graph, weights, terminals, distances)};
  for (int v = 0; v < graph.size(); ++v) {
    for (int i = 0; i < graph.degree(v); ++i) {
      if (graph[v][i] > v && extension.rules_out(v, i)) found.in_none.push_back(graph.kind(v, i));
    }
  }
  return found;
}

}  // namespace cw
