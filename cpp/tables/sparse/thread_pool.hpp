// Threads that work for sparse tables, each with tables of its own for their scratch space.
//
// Work is cut into chunks that do not depend on the number of threads. What a chunk gives and what
// it spends are taken in order afterwards, so a run takes the same course with any number of them.
#pragma once

#include <algorithm>
#include <optional>

#include "runtime/parallel.hpp"
#include "tables/table.hpp"

namespace cw {

template <class Member>
class ThreadPool {
 public:
  static constexpr size_t kChunks = 64;  // In a round, at most.
  // What each chunk spent. One that overran has nothing, and must be done by the caller.
  using Spent = std::vector<std::optional<uint64_t>>;

  // `make` makes a member for a run that has a monitor of its own.
  template <class Make>
  ThreadPool(const Run& run, Make make) : monitor_(run.monitor) {
    for (size_t i = 0; i < std::min<size_t>(run.threads, kChunks / 4); ++i) {
      Worker& worker = *workers_.emplace_back(std::make_unique<Worker>());
      worker.member =
          make(Run{run.plan, run.domains, run.semiring, run.costs, run.budget, worker.monitor, 1});
    }
  }

  template <class Visit>
  void for_each(Visit visit) {
    for (auto& worker : workers_) worker->monitor = unwatched(), visit(*worker->member);
  }

  // Runs `work(member, chunk)` for each chunk, and `aside()` once. No member may touch the budget.
  // A chunk overruns past the `allowance`. That leaves its member in disorder, so the pool is then
  // good for nothing more.
  template <class Work, class Aside>
  Spent round(size_t chunks, uint64_t allowance, Work work, Aside aside) {
    Spent spent(chunks);
    parallel_for(chunks + 1, int(workers_.size()), monitor_, [&](int thread, size_t task) {
      Worker& worker = *workers_[thread];
      if (task == 0) aside();
      if (task == 0 || worker.overran) return 0;
      worker.monitor = unwatched();
      worker.monitor.stop_at(allowance);
      try {
        work(*worker.member, task - 1);
        spent[task - 1] = worker.monitor.work();
      } catch (const OutOfWork&) {
        worker.overran = true;
      }
      return 0;
    });
    // Which of the later chunks were done depends on the threads, so none of them counts.
    std::fill(std::find(spent.begin(), spent.end(), std::nullopt), spent.end(), std::nullopt);
    return spent;
  }

 private:
  static Monitor unwatched() {
    return Monitor([](uint64_t) {});
  }

  struct alignas(128) Worker {
    Monitor monitor = unwatched();
    std::unique_ptr<Member> member;
    bool overran = false;
  };

  Monitor& monitor_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace cw
