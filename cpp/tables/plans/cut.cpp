#include "tables/plans/cut.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <numeric>

namespace cw {

Cut Cut::of_vertex(int v) {
  Cut cut{{v}, BitRows(1, 1)};
  set_bit(cut.groups[0], 0);
  return cut;
}

Cut Cut::beside(const Cut& left, const Cut& right) {
  Cut both{{}, BitRows(0, words_for(left.rows.size() + right.rows.size()))};
  for (const Cut* side : {&left, &right}) {
    for (int g = 0; g < side->groups.size(); ++g) {
      Word* group = both.groups.add();
      for_each_bit(side->groups[g], side->groups.words(),
                   [&](int row) { set_bit(group, both.rows.size() + row); });
    }
    both.rows.insert(both.rows.end(), side->rows.begin(), side->rows.end());
  }
  return both;
}

Regrouper::Regrouper(const Graph& graph, const std::vector<bool>& terminal, bool exposed,
                     Monitor& monitor)
    : graph_(graph),
      terminal_(terminal),
      exposed_(exposed),
      monitor_(monitor),
      column_of_(graph.size(), kNone) {}

std::vector<Source> Regrouper::cover(const BitRows& groups, const Word* set) {
  std::vector<Source> chosen;
  std::vector<Word> covered(groups.words());
  // Larger groups come later, and make smaller ones needless.
  for (int g = groups.size(); g-- > 0;) {
    if (is_subset(groups[g], set, groups.words()) &&
        !is_subset(groups[g], covered.data(), groups.words())) {
      add_bits(covered.data(), groups[g], groups.words());
      chosen.push_back(g);
    }
  }
  return chosen;
}

std::vector<Source> Regrouper::neighbors(const Cut& cut, int v) {
  std::map<int, std::vector<Word>> by_kind;
  for (size_t row = 0; row < cut.rows.size(); ++row) {
    if (int kind = graph_.kind_between(cut.rows[row], v); kind >= 0) {
      set_bit(by_kind.try_emplace(kind, cut.groups.words()).first->second.data(), row);
    }
  }
  std::vector<Source> all;
  for (const auto& [kind, set] : by_kind) {
    std::ranges::copy(cover(cut.groups, set.data()), std::back_inserter(all));
  }
  return all;
}

Groups Regrouper::regroup(Cut& cut, int outside) {
  int rows = static_cast<int>(cut.rows.size()), words = words_for(rows);
  columns_.reset(0, words);
  boundary_.clear();
  chain_.clear();
  uint64_t work = 300;
  for (int row = 0; row < rows; ++row) {
    auto around = graph_[cut.rows[row]];
    for (auto w = around.rbegin(); w != around.rend() && *w >= outside; ++w, work += 3) {
      if (terminal_[*w]) continue;
      int kind = graph_.kind(cut.rows[row], around.rend() - w - 1), column = column_of_[*w];
      for (; column != kNone && chain_[column].kind != kind; ++work) column = chain_[column].next;
      if (column == kNone) {
        column = columns_.size();
        chain_.push_back({kind, std::exchange(column_of_[*w], column)});
        columns_.add();
        boundary_.push_back(*w);
      }
      set_bit(columns_[column], row);
    }
  }
  for (int w : boundary_) column_of_[w] = kNone;
  if (exposed_) {
    Word* all = columns_.add();
    for (int row = 0; row < rows; ++row) set_bit(all, row);
  }
  kept_ = basis_.of(columns_);
  int count = static_cast<int>(kept_.size());
  monitor_.spend(work + uint64_t(columns_.size() + count) * (30 + count * (1 + words / 4)) +
                 uint64_t(rows) * (40 + count));

  Groups groups;
  BitRows memberships(rows, words_for(count));
  for (int g = 0; g < count; ++g) {
    groups.push_back(cover(cut.groups, columns_[kept_[g]]));
    for_each_bit(columns_[kept_[g]], words, [&](int row) { set_bit(memberships[row], g); });
  }

  // Rows in the same groups have the same neighbours from now on: one of them is enough.
  int length = memberships.words();
  std::vector<int> distinct(rows);
  std::iota(distinct.begin(), distinct.end(), 0);
  std::erase_if(distinct, [&](int row) { return count_bits(memberships[row], length) == 0; });
  std::ranges::stable_sort(distinct, [&](int a, int b) {
    return std::lexicographical_compare(memberships[a], memberships[a] + length, memberships[b],
                                        memberships[b] + length);
  });
  auto repeats = std::unique(distinct.begin(), distinct.end(), [&](int a, int b) {
    return same_bits(memberships[a], memberships[b], length);
  });
  distinct.erase(repeats, distinct.end());
  cut.groups.reset(count, words_for(distinct.size()));
  for (size_t i = 0; i < distinct.size(); ++i) {
    for_each_bit(memberships[distinct[i]], length, [&](int g) { set_bit(cut.groups[g], i); });
    distinct[i] = cut.rows[distinct[i]];
  }
  cut.rows = std::move(distinct);
  return groups;
}

std::vector<bool> Regrouper::own_group() const {
  std::vector<bool> own(boundary_.size());
  for (int column : kept_) {
    if (column >= std::ssize(boundary_)) continue;
    int equal = 0;
    for (int other = 0; other < columns_.size(); ++other) {
      equal += same_bits(columns_[column], columns_[other], columns_.words());
    }
    own[column] = equal == 1;
  }
  return own;
}

}  // namespace cw
