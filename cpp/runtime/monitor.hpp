// Counts the work of a long loop, and lets the caller watch and stop it.
#pragma once

#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <limits>
#include <utility>

namespace cw {

// Thrown when a monitor's allowance is used up.
struct OutOfWork : std::exception {};

// Work is counted in units of a few processor cycles. Every decision to stop is taken on that count
// and never on the clock, so the same input takes the same course on any machine.
class Monitor {
 public:
  // Called a few times a second with the work done. It stops the loop by throwing.
  using Report = std::function<void(uint64_t)>;

  explicit Monitor(Report report) : report_(std::move(report)) {}

  void spend(uint64_t units) {
    work_ += units;
    if (work_ >= next_look_) look();
  }
  uint64_t work() const { return work_; }
  void stop_at(uint64_t work) { allowance_ = work; }

  // Has a union tried all pairs of states because the faster way did not fit in memory?
  bool paired_for_memory = false;

 private:
  using Clock = std::chrono::steady_clock;

  void look() {
    next_look_ = work_ + 50'000;
    if (work_ > allowance_) throw OutOfWork{};
    if (Clock::now() - reported_ < std::chrono::milliseconds(50)) return;
    report_(work_);
    reported_ = Clock::now();
  }

  Report report_;
  Clock::time_point reported_ = Clock::now();
  uint64_t work_ = 0, next_look_ = 0, allowance_ = std::numeric_limits<uint64_t>::max();
};

}  // namespace cw
