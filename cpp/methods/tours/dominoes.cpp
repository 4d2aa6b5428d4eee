// The slack of a domino-parity cut is the sum of the *weights* of its *items*, less 1. An item is a
// domino, or an edge by itself. Modulo 2, their edges must add up to a cut of the graph, and the
// number of dominoes to 1. So this is a search for a light solution of linear equations: Gaussian
// elimination takes the lightest items for a basis, and each other item gives a circuit.
#include "methods/tours/dominoes.hpp"

#include <algorithm>
#include <queue>
#include <unordered_map>
#include <unordered_set>

#include "runtime/bits.hpp"
#include "runtime/disjoint_sets.hpp"

namespace cw {
namespace {

// The heaviest domino, and the most slack of a set from which dominoes are made.
constexpr double kHeaviest = 0.8, kLoosest = 1.05, kWhole = 1 - 1e-6;
// For each vertex: the most sets, and the most dominoes.
constexpr size_t kSets = 10, kDominoes = 12;
constexpr int kEliminations = 3, kImproved = 120;

class Separation {
 public:
  Separation(const Support& support, Random& random, Monitor& monitor)
      : random_(random), monitor_(monitor) {
    shrink(support);
    around_.resize(n_), holding_.resize(n_);
    for (int e = 0; auto [u, v, x] : links_) around_[u].push_back(e), around_[v].push_back(e++);
    sets_.reset(0, words_for(n_));
  }

  std::vector<DominoCut> cuts(const std::vector<VertexList>& seeds) {
    if (n_ < 6 || !span()) return {};
    for (int v = 0; v < n_; ++v) offer_set({v});
    for (const auto& seed : seeds) {
      VertexList inside;
      for (int v : seed) inside.push_back(group_[v]);
      offer_set(inside);
    }
    make_dominoes();
    for (int e = 0; e < std::ssize(links_); ++e) {
      if (links_[e].x < kWhole) items_.push_back({links_[e].x, -1, -1, {e}});
    }
    for (int round = 0; round < kEliminations; ++round) eliminate(round * 0.04);
    return std::move(found_);
  }

 private:
  struct Item {
    double weight;
    int a, b;  // The two sets of a domino.
    std::vector<int> edges;
  };
  struct Set {
    double slack;
    int size;
    std::vector<int> border;
  };

  int other(int e, int v) const { return links_[e].u ^ links_[e].v ^ v; }

  // A path of whole edges becomes one edge.
  void shrink(const Support& support) {
    std::vector<VertexList> whole(support.vertices);
    for (auto [u, v, x] : support.links) {
      if (x > kWhole) whole[u].push_back(v), whole[v].push_back(u);
    }
    group_.assign(support.vertices, -1);
    for (int v = 0, flip = random_.below(2); v < support.vertices; ++v) {
      int end = flip ? support.vertices - 1 - v : v;
      if (whole[end].size() > 1) continue;
      group_[end] = n_++, members_.push_back({end});
      for (int last = end, at = whole[end].empty() ? end : whole[end][0];
           group_[at] < 0 && whole[at].size() == 2;) {
        group_[at] = group_[end], members_.back().push_back(at);
        last = std::exchange(at, whole[at][0] ^ whole[at][1] ^ last);
      }
    }
    if (std::ranges::count(group_, -1)) n_ = 0;
    if (n_) links_ = contracted(support.links, [&](int v) { return group_[v]; });
  }

  // Gives each edge the fundamental cycles that it is on. A cut meets each an even number of times.
  bool span() {
    up_.assign(n_, -1), order_ = {0};
    for (size_t at = 0; at < order_.size(); ++at) {
      for (int e : around_[order_[at]]) {
        if (int w = other(e, order_[at]); w && up_[w] < 0) up_[w] = e, order_.push_back(w);
      }
    }
    if (std::ssize(order_) < n_) return false;
    cycles_.reset(links_.size(), words_for(rank_ = int(links_.size()) - n_ + 1));
    for (int e = 0, cycle = 0; auto [u, v, x] : links_) {
      if (up_[u] != e && up_[v] != e) set_bit(cycles_[e], cycle++);
      ++e;
    }
    for (int at = n_ - 1; at > 0; --at) {
      for (int v = order_[at]; int e : around_[v]) {
        if (e != up_[v]) flip_bits(cycles_[up_[v]], cycles_[e], cycles_.words());
      }
    }
    return true;
  }

  void offer_set(const VertexList& inside) {
    scratch_.assign(sets_.words(), 0);
    for (int v : inside) set_bit(scratch_.data(), v);
    offer_scratch();
  }

  void offer_scratch() {
    int size = count_bits(scratch_.data(), sets_.words());
    if (2 * size > n_ || !known_.insert(hash_bits(scratch_.data(), sets_.words())).second) return;
    Set set{-2, size, {}};
    for_each_bit(scratch_.data(), sets_.words(), [&](int v) {
      for (int e : around_[v]) {
        if (!has_bit(scratch_.data(), other(e, v)))
          set.border.push_back(e), set.slack += links_[e].x;
      }
    });
    monitor_.spend(60 + 6 * size);
    if (set.slack > kLoosest) return;
    waiting_.emplace(-(set.slack + 0.002 * size + 0.1 * random_.fraction()) * (size > 1),
                     sets_.size());
    std::ranges::copy(scratch_, sets_.add());
    about_.push_back(std::move(set));
  }

  // The tightest sets come first. Each makes dominoes with those before it, whose unions are sets.
  void make_dominoes() {
    std::unordered_map<Word, size_t> item_with;  // By the edges between its two sets.
    std::vector<std::pair<double, Word>> between;
    std::vector<int> touched;
    for (size_t taken = 0; !waiting_.empty() && taken < kSets * n_; ++taken) {
      int a = waiting_.top().second;
      waiting_.pop(), between.resize(sets_.size()), touched.clear();
      for (int e : about_[a].border) {
        int outer = has_bit(sets_[a], links_[e].u) ? links_[e].v : links_[e].u;
        for (int b : holding_[outer]) {
          if (!between[b].second) touched.push_back(b);
          between[b].first += links_[e].x, between[b].second += scramble(e + 1);
        }
        monitor_.spend(5 + 3 * holding_[outer].size());
      }
      for (int b : touched) {
        auto [x, key] = std::exchange(between[b], {});
        double weight = about_[a].slack + about_[b].slack + 1 - x;
        int size = about_[a].size + about_[b].size;
        if (weight > (size == 2 ? kWhole : kHeaviest) || size == n_) continue;
        if (intersect(sets_[a], sets_[b], sets_.words())) continue;
        monitor_.spend(40);
        auto [place, is_new] = item_with.try_emplace(key, items_.size());
        if (is_new) items_.push_back({2, a, b, {}});
        Item& item = items_[place->second];
        if (is_new || weight + 1e-5 * size < item.weight + 1e-5 * size_of(item))
          item.weight = std::max(weight, 0.0), item.a = a, item.b = b;
        for (size_t i = 0; is_new && i < about_[a].border.size(); ++i) {
          auto [u, v, _] = links_[about_[a].border[i]];
          if (has_bit(sets_[b], u) || has_bit(sets_[b], v))
            item.edges.push_back(about_[a].border[i]);
        }
        if (2 * weight - about_[a].slack - about_[b].slack > kLoosest) continue;
        scratch_.assign(sets_[a], sets_[a] + sets_.words());
        add_bits(scratch_.data(), sets_[b], sets_.words()), offer_scratch();
      }
      for_each_bit(sets_[a], sets_.words(), [&](int v) { holding_[v].push_back(a); });
    }
    std::ranges::stable_sort(items_, {}, &Item::weight);
    items_.resize(std::min(items_.size(), kDominoes * n_));
  }

  int size_of(const Item& item) const {
    return item.a < 0 ? 0 : about_[item.a].size + about_[item.b].size;
  }

  struct Circuit {
    double weight;
    bool is_odd;
    int item;  // It also has the items of the basis in its row of `sums`.
  };

  void eliminate(double noise) {
    std::vector<std::pair<double, int>> order;
    for (int i = 0; const Item& item : items_)
      order.push_back(
          {item.weight + 1e-4 * size_of(item) + (noise + 1e-4) * random_.fraction(), i++});
    std::ranges::sort(order);
    // Each row has the cycles of a sum of items, and then which items of the basis are in it. The
    // rows are kept reduced, so each item is taken through them by the bits of its own edges.
    int words = cycles_.words();
    BitRows rows(0, 2 * words), sums(0, words);
    std::vector<int> row_of(rank_, -1), basis;
    std::vector<Word> row(2 * words), own(words), is_domino(words);
    std::vector<Circuit> circuits;
    std::vector<double> weights;
    auto weigh = [&](const Word* sum, const Word* mask) {
      double total = 0;
      for (int i = 0; i < words; ++i)
        for_each_bit(sum[i] & mask[i], [&](int bit) { total += weights[64 * i + bit]; });
      return total;
    };
    for (auto [_, i] : order) {
      std::ranges::fill(own, 0), std::ranges::fill(row, 0);
      for (int e : items_[i].edges) flip_bits(own.data(), cycles_[e], words);
      std::ranges::copy(own, row.begin());
      for_each_bit(own.data(), words, [&](int bit) {
        if (row_of[bit] >= 0) flip_bits(row.data(), rows[row_of[bit]], 2 * words);
      });
      monitor_.spend(40 + (2 + words) * count_bits(own.data(), words));
      Word* sum = row.data() + words;
      if (Word* first = std::find_if(row.data(), sum, [](Word word) { return word; });
          first < sum) {
        int pivot = 64 * int(first - row.data()) + std::countr_zero(*first);
        set_bit(sum, basis.size());
        for (int r = 0; r < rows.size(); ++r) {
          if (has_bit(rows[r], pivot)) flip_bits(rows[r], row.data(), 2 * words);
        }
        monitor_.spend(2 * rows.size());
        if (items_[i].a >= 0) set_bit(is_domino.data(), basis.size());
        row_of[pivot] = rows.size(), std::ranges::copy(row, rows.add());
        basis.push_back(i), weights.push_back(items_[i].weight + 1e-5);
        continue;
      }
      int dominoes = items_[i].a >= 0;
      for (int w = 0; w < words; ++w) dominoes += std::popcount(sum[w] & is_domino[w]);
      circuits.push_back({items_[i].weight + weigh(sum, sum), dominoes % 2 == 1, i});
      std::copy_n(sum, words, sums.add());
    }

    // Adding an even circuit to an odd one may make it lighter.
    std::vector<int> odd, even;
    for (int c = 0; c < std::ssize(circuits); ++c) (circuits[c].is_odd ? odd : even).push_back(c);
    std::ranges::stable_sort(odd, {}, [&](int c) { return circuits[c].weight; });
    odd.resize(std::min<size_t>(odd.size(), kImproved));
    for (int c : odd) {
      std::vector<Word> sum(sums[c], sums[c] + words);
      VertexList chosen{circuits[c].item};
      double weight = circuits[c].weight;
      for (int step = 0; step < 3 && weight < 2; ++step) {
        std::pair best{-1e-6, -1};
        for (int d : even) {
          if (circuits[d].weight > 2 * weight || !intersect(sum.data(), sums[d], words)) continue;
          best = std::min(best, {circuits[d].weight - 2 * weigh(sum.data(), sums[d]), d});
        }
        monitor_.spend((3 + words) * even.size());
        if (best.second < 0 || std::ranges::count(chosen, circuits[best.second].item)) break;
        weight += best.first, chosen.push_back(circuits[best.second].item);
        flip_bits(sum.data(), sums[best.second], words);
      }
      for_each_bit(sum.data(), words, [&](int bit) { chosen.push_back(basis[bit]); });
      if (weight < 0.99) report(chosen);
    }
  }

  // The handle is one side of the cut that the items add up to.
  void report(const std::vector<int>& chosen) {
    Word key = 0;
    for (int i : chosen) key += scramble(i + 1);
    if (!reported_.insert(key).second) return;
    auto expanded = [&](int set) {
      VertexList all;
      for_each_bit(sets_[set], sets_.words(),
                   [&](int v) { all.insert(all.end(), members_[v].begin(), members_[v].end()); });
      return all;
    };
    DominoCut cut;
    std::vector<char> crosses(links_.size()), side(n_);
    for (int i : chosen) {
      for (int e : items_[i].edges) crosses[e] ^= 1;
      if (items_[i].a >= 0) cut.dominoes.emplace_back(expanded(items_[i].a), expanded(items_[i].b));
    }
    for (int v : std::span(order_).subspan(1)) side[v] = side[other(up_[v], v)] ^ crosses[up_[v]];
    for (int v = 0; v < std::ssize(group_); ++v) {
      if (side[group_[v]]) cut.handle.push_back(v);
    }
    monitor_.spend(5 * group_.size());
    if (cut.dominoes.size() <= kMostDominoes) found_.push_back(std::move(cut));
  }

  Random& random_;
  Monitor& monitor_;
  // The shrunk graph, and a spanning tree of it from the root down.
  int n_ = 0, rank_ = 0;
  std::vector<int> group_, order_, up_;
  std::vector<VertexList> members_, around_, holding_;
  std::vector<Support::Link> links_;
  BitRows cycles_, sets_;
  std::vector<Set> about_;
  std::vector<Word> scratch_;
  std::unordered_set<Word> known_, reported_;
  std::priority_queue<std::pair<double, int>> waiting_;
  std::vector<Item> items_;
  std::vector<DominoCut> found_;
};

}  // namespace

std::vector<DominoCut> domino_cuts(const Support& support, const std::vector<VertexList>& seeds,
                                   Random& random, Monitor& monitor) {
  return Separation(support, random, monitor).cuts(seeds);
}

}  // namespace cw
