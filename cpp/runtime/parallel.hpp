// Shares independent tasks among threads.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "runtime/monitor.hpp"

namespace cw {

// How many threads a pass over so many bytes repays.
inline int threads_for(size_t bytes, int most) {
  constexpr size_t kBytesPerThread = 1 << 19;
  return int(std::clamp<size_t>(bytes / kBytesPerThread, 1, most));
}

// Runs task(thread, i) for every i below `count`; each returns the work it did. Only the calling
// thread talks to the monitor, and an exception anywhere stops all threads before it is passed on.
template <class Task>
void parallel_for(size_t count, int threads, Monitor& monitor, Task&& task) {
  if (threads <= 1) {
    for (size_t i = 0; i < count; ++i) monitor.spend(task(0, i));
    return;
  }
  std::atomic<size_t> next = 0;
  std::atomic<uint64_t> unreported = 0;
  std::vector<std::exception_ptr> errors(threads);
  auto loop = [&](int thread) {
    try {
      for (size_t i; (i = next++) < count;) {
        unreported += task(thread, i);
        if (thread == 0) monitor.spend(unreported.exchange(0));
      }
    } catch (...) {
      errors[thread] = std::current_exception();
      next = count;
    }
  };
  std::vector<std::thread> workers;
  workers.reserve(threads);
  try {
    for (int thread = 1; thread < threads; ++thread) workers.emplace_back(loop, thread);
  } catch (const std::system_error&) {
    // The threads that did start share the work.
  }
  loop(0);
  for (auto& worker : workers) worker.join();
  for (auto& error : errors) {
    if (error) std::rethrow_exception(error);
  }
  monitor.spend(unreported);
}

}  // namespace cw
