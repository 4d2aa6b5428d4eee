// Branch-and-bound for a cover of few sets. methods/exact/cover_search.py describes it.
#include <algorithm>
#include <deque>

#include "methods/exact/branch_and_bound.hpp"
#include "runtime/bits.hpp"

namespace cw {
namespace {

class CoverSearch final : public BranchAndBound {
 public:
  CoverSearch(int elements, int sets, std::span<const int> pairs)
      : members_(sets, words_for(elements)), holders_(elements, words_for(sets)), path_(1) {
    for (size_t i = 0; i < pairs.size(); i += 2)
      set_bit(members_[pairs[i + 1]], pairs[i]), set_bit(holders_[pairs[i]], pairs[i + 1]);
    Node& root = path_[0];
    root.uncovered.resize(members_.words()), root.allowed.resize(holders_.words());
    for (int e = 0; e < elements; ++e) set_bit(root.uncovered.data(), e);
    for (int s = 0; s < sets; ++s) set_bit(root.allowed.data(), s);
    gains_.resize(sets), rest_.resize(members_.words()), common_.resize(holders_.words());
  }

  std::optional<std::vector<int>> advance(Int128 known, uint64_t work, Monitor& monitor) override {
    most_ = int(std::min<Int128>(most_, -known - 1));
    for (uint64_t end = monitor.work() + work; depth_ >= 0 && monitor.work() < end;) {
      std::exchange(has_begun_, true) ? branch() : enter();
      monitor.spend(10 + std::exchange(work_, 0));
    }
    return std::exchange(found_, std::nullopt);
  }

  Int128 bound() const override { return depth_ < 0 ? -most_ - 1 : 0; }

  std::unique_ptr<BranchAndBound> twin() const override {
    auto idle = std::make_unique<CoverSearch>(*this);
    idle->depth_ = -1, idle->has_begun_ = true;
    return idle;
  }

  void take_over(BranchAndBound& busy) override {
    auto& other = dynamic_cast<CoverSearch&>(busy);
    for (int depth = 0; depth <= other.depth_; ++depth) {
      auto& theirs = other.path_[depth].branches;
      if (theirs.empty()) continue;
      path_ = other.path_;
      Node& node = path_[depth_ = depth];
      size_t taken = (theirs.size() + 1) / 2;
      theirs.erase(theirs.begin(), theirs.begin() + taken), node.branches.resize(taken);
      for (int s : theirs) flip_bit(node.allowed.data(), s);
      return;
    }
  }

 private:
  // Its branches are taken from the last. Each forbids the sets of those before it.
  struct Node {
    std::vector<Word> uncovered, allowed;
    std::vector<int> branches;
    int set = -1;
  };

  void branch() {
    if (path_[depth_].branches.empty() || depth_ >= most_) return void(--depth_);
    if (++depth_ == std::ssize(path_)) path_.emplace_back();
    Node &node = path_[depth_ - 1], &child = path_[depth_];
    child.set = node.branches.back(), node.branches.pop_back();
    flip_bit(node.allowed.data(), child.set);
    child.allowed = node.allowed, child.uncovered = node.uncovered;
    for (int i = 0; i < members_.words(); ++i) child.uncovered[i] &= ~members_[child.set][i];
    enter();
  }

  void report(std::vector<int> last) {
    for (int i = 1; i <= depth_; ++i) last.push_back(path_[i].set);
    most_ = int(last.size()) - 1, found_ = std::move(last);
  }

  // An allowed set that holds all of these elements, of which there is one at least. Else -1.
  int holding_all(const Word* elements, const std::vector<Word>& allowed) {
    const int words = holders_.words();
    Word* common = common_.data();
    std::ranges::copy(allowed, common);
    for (int i = 0; i < members_.words(); ++i) {
      for (Word left = elements[i]; left; left &= left - 1, work_ += 2 + words / 2) {
        const Word* holders = holders_[64 * i + std::countr_zero(left)];
        Word any = 0;
        for (int j = 0; j < words; ++j) any |= common[j] &= holders[j];
        if (!any) return -1;
      }
    }
    int found = -1;
    for_each_bit(common, words, [&](int s) { found = s; });
    return found;
  }

  void enter() {
    Node& node = path_[depth_];
    const int words = members_.words(), left = most_ - depth_;
    const Word* uncovered = node.uncovered.data();
    int needed = count_bits(uncovered, words);
    node.branches.clear();
    if (left >= 0 && !needed) return report({});
    if (left <= 0) return;
    // With two sets left, one of them covers half of the rest.
    int least = left <= 2 ? (needed + left - 1) / left : 1;
    order_.clear();
    for_each_bit(node.allowed.data(), holders_.words(), [&](int s) {
      int gain = 0;
      for (int i = 0; i < words; ++i) gain += std::popcount(members_[s][i] & uncovered[i]);
      if (work_ += 1 + words / 3; gain >= least) gains_[s] = gain, order_.push_back(s);
    });
    if (left <= 2) return finish(node, needed);

    std::ranges::sort(order_, {}, [&](int s) { return std::pair(-gains_[s], s); });
    work_ += 15 * order_.size();
    auto best_of = [&](size_t first, size_t count) {
      int sum = 0;
      for (size_t i = first; i < std::min(first + count, order_.size()); ++i)
        sum += gains_[order_[i]];
      return sum;
    };
    // Some set of a cover comes first in that order, and each must make up for the best others.
    size_t firsts = 0;
    while (best_of(firsts, left) >= needed) ++firsts;
    if (!firsts) return;
    for (least = needed - best_of(0, left - 1); gains_[order_.back()] < least;) order_.pop_back();
    std::ranges::fill(node.allowed, 0);
    for (int s : order_) set_bit(node.allowed.data(), s);
    // Or one holds the element that has the fewest.
    std::pair rarest{int(firsts), -1};
    for_each_bit(uncovered, words, [&](int e) {
      int count = 0;
      for (int i = 0; i < holders_.words(); ++i)
        count += std::popcount(holders_[e][i] & node.allowed[i]);
      rarest = std::min(rarest, {count, e}), work_ += 2 + holders_.words() / 2;
    });
    for (size_t i = rarest.second < 0 ? firsts : order_.size(); i--;) {
      if (rarest.second < 0 || has_bit(holders_[rarest.second], order_[i]))
        node.branches.push_back(order_[i]);
    }
  }

  void finish(const Node& node, int needed) {
    for (int s : order_) {
      if (gains_[s] == needed) return report({s});
      if (most_ - depth_ < 2) continue;
      for (int i = 0; i < members_.words(); ++i) rest_[i] = node.uncovered[i] & ~members_[s][i];
      if (int last = holding_all(rest_.data(), node.allowed); last >= 0) report({s, last});
    }
  }

  BitRows members_, holders_;
  std::deque<Node> path_;
  int depth_ = 0, most_ = 1 << 30;  // The most sets that a better cover has.
  bool has_begun_ = false;
  std::optional<std::vector<int>> found_;
  uint64_t work_ = 0;
  std::vector<int> gains_, order_;
  std::vector<Word> rest_, common_;
};

}  // namespace

std::unique_ptr<BranchAndBound> cover_search(int elements, int sets, std::span<const int> pairs) {
  return std::make_unique<CoverSearch>(elements, sets, pairs);
}

}  // namespace cw
