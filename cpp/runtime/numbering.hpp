// Gives equal things the same number, from 0 on in the order of their arrival.
#pragma once

#include <map>
#include <vector>

namespace cw {

template <class Thing>
class Numbering {
 public:
  int operator()(const Thing& thing) {
    auto [place, is_new] = numbers_.try_emplace(thing, size());
    if (is_new) things_.push_back(&place->first);
    return place->second;
  }
  const Thing& operator[](int number) const { return *things_[number]; }
  int size() const { return static_cast<int>(things_.size()); }

 private:
  std::map<Thing, int> numbers_;
  std::vector<const Thing*> things_;
};

}  // namespace cw
