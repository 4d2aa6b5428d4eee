#include "tables/plans/plan.hpp"

#include <algorithm>
#include <iterator>

namespace cw {
namespace {

// Keeps the plan itself far below the memory of the tables that it describes.
constexpr size_t kMaxListLength = size_t{1} << 27;

}  // namespace

Groups Plan::sources(int step) const {
  Groups all;
  for (int g = 0; g < groups(step); ++g) {
    all.emplace_back(sources(step, g).begin(), sources(step, g).end());
  }
  return all;
}

int Plan::add_step(int operand, std::span<const Join> joins, int vertex, const Groups& groups) {
  return add(operand, kNone, joins, vertex, groups);
}

int Plan::add_union(int left, int right, const Groups& groups) {
  return add(left, right, {}, kNone, groups);
}

int Plan::add(int left, int right, std::span<const Join> joins, int vertex, const Groups& groups) {
  bool dense = groups.empty() && this->groups(left) == 0 && this->groups(right) == 0 &&
               (right != kNone || vertex != kNone);
  scratch_.clear();
  std::ranges::merge(terminals(left), terminals(right), std::back_inserter(scratch_));
  for (auto [a, b] : joins) {
    if (is_vertex(a)) scratch_.push_back(~a);
    if (is_vertex(b)) scratch_.push_back(~b);
    dense = dense && (a == ~vertex || b == ~vertex);
  }
  if (!joins.empty()) std::ranges::sort(scratch_);
  scratch_.erase(std::unique(scratch_.begin(), scratch_.end()), scratch_.end());
  std::erase(scratch_, vertex);
  if (scratch_.size() + groups.size() > static_cast<size_t>(max_labels_)) throw TooWide{};
  if (terminals_.size() + sources_.size() + joins_.size() > kMaxListLength) throw TooWide{};

  auto count = [](size_t n) { return static_cast<uint32_t>(n); };
  steps_.push_back({left, right, vertex, kNone, count(terminals_.size()), count(scratch_.size()),
                    count(group_starts_.size() - 1), count(groups.size()), count(joins_.size()),
                    count(joins.size()), dense});
  terminals_.insert(terminals_.end(), scratch_.begin(), scratch_.end());
  joins_.insert(joins_.end(), joins.begin(), joins.end());
  for (const auto& group : groups) {
    sources_.insert(sources_.end(), group.begin(), group.end());
    group_starts_.push_back(sources_.size());
  }
  for (int operand : {left, right}) {
    if (operand != kNone) steps_[operand].parent = size() - 1;
  }
  return size() - 1;
}

}  // namespace cw
