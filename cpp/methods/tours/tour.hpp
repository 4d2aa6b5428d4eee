// A tour that a local search changes by reversing stretches of it.
#pragma once

#include "graphs/graph.hpp"
#include "runtime/monitor.hpp"

namespace cw {

// An array of the vertices. A reversal is only noted, until it is known to stay.
class Tour {
 public:
  explicit Tour(Order order) : n_(int(order.size())), order_(std::move(order)), place_(n_) {
    for (int i = 0; i < n_; ++i) place_[order_[i]] = i;
  }
  const Order& order() const { return order_; }
  int place(int v) const {
    int i = place_[v];
    for (Stretch stretch : noted_) i = mirrored(i, stretch);
    return i;
  }
  // The place may be off by one round.
  int at(int i) const {
    i = wrapped(i);
    for (auto stretch = noted_.rbegin(); stretch != noted_.rend(); ++stretch)
      i = mirrored(i, *stretch);
    return order_[i];
  }
  int wrapped(int i) const { return i < 0 ? i + n_ : i >= n_ ? i - n_ : i; }

  void reverse(int first, int count) { noted_.push_back({wrapped(first), count}); }
  size_t noted() const { return noted_.size(); }
  void forget(size_t kept) { noted_.resize(kept); }
  void carry_out(Monitor& monitor) {
    for (Stretch stretch : noted_) apply(stretch, monitor), done_.push_back(stretch);
    noted_.clear();
  }
  // These two are about the reversals that were carried out since either was last called.
  void keep() { done_.clear(); }
  void undo(Monitor& monitor) {
    for (; !done_.empty(); done_.pop_back()) apply(done_.back(), monitor);
  }

 private:
  struct Stretch {
    int first, count;
  };
  int mirrored(int i, Stretch stretch) const {
    int within = i - stretch.first + (i < stretch.first ? n_ : 0);
    int image = stretch.first + stretch.count - 1 - within;
    return within < stretch.count ? image - (image >= n_ ? n_ : 0) : i;
  }
  void apply(Stretch stretch, Monitor& monitor) {
    monitor.spend(10 + stretch.count / 2);
    for (int i = stretch.first, j = wrapped(i + stretch.count - 1), left = stretch.count / 2;
         left--;) {
      std::swap(order_[i], order_[j]);
      place_[order_[i]] = i, place_[order_[j]] = j;
      i = i + 1 == n_ ? 0 : i + 1, j = (j ? j : n_) - 1;
    }
  }

  int n_;
  Order order_, place_;
  std::vector<Stretch> noted_, done_;
};

}  // namespace cw
