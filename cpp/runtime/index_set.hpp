// A set of numbers below a bound, which adds, removes and draws one in constant time.
#pragma once

#include <vector>

#include "runtime/random.hpp"

namespace cw {

class IndexSet {
 public:
  explicit IndexSet(size_t bound) : place_(bound, -1) {}

  void set(int i, bool member) {
    if (member == (place_[i] >= 0)) return;
    if (member) {
      place_[i] = size();
      members_.push_back(i);
    } else {
      place_[members_[place_[i]] = members_.back()] = place_[i];
      place_[i] = -1;
      members_.pop_back();
    }
  }
  void clear() {
    while (size()) set(members_.back(), false);
  }
  bool has(int i) const { return place_[i] >= 0; }
  int size() const { return int(members_.size()); }
  int draw(Random& random) const { return members_[random.below(size())]; }
  const std::vector<int>& members() const { return members_; }

  // Visits all members if there are at most so many, and else that many random ones.
  template <class Visit>
  int sample(int most, Random& random, Visit visit) const {
    if (size() <= most) {
      for (int i : members_) visit(i);
      return size();
    }
    for (int i = 0; i < most; ++i) visit(draw(random));
    return most;
  }

 private:
  std::vector<int> members_, place_;
};

}  // namespace cw
