// Sorted lists, and a queue that gives its least member first.
#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <queue>
#include <vector>

namespace cw {

template <class T>
using MinQueue = std::priority_queue<T, std::vector<T>, std::greater<>>;

// Sorts a list, and keeps one of equal members.
template <class T>
void sort_unique(std::vector<T>& list) {
  std::ranges::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

// The numbers below `count`, by ascending key. Of two with the same key, the lower comes first.
template <class Key>
std::vector<int> order_by(size_t count, Key key) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, key);
  return order;
}

}  // namespace cw
