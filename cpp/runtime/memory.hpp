// Memory for tables, counted against a limit before it is taken.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <utility>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace cw {

// Large blocks that are given back are kept for the next table, because the system takes longer to
// clear fresh pages than a step takes to fill them.
class Budget {
 public:
  struct Block {
    void* data = nullptr;
    size_t bytes = 0;
  };

  explicit Budget(size_t limit) : limit_(limit) { spares_.reserve(kSpares + 1); }
  Budget(const Budget&) = delete;
  ~Budget() {
    while (!spares_.empty()) free_oldest();
  }

  size_t left() const { return limit_ - used_; }

  // Keeps the contents that fit.
  void resize(Block& block, size_t bytes) {
    if (bytes == block.bytes) return;
    if (bytes > block.bytes && bytes - block.bytes > left()) throw std::bad_alloc();
    if (!block.data && bytes >= kLarge) block = take_spare(bytes);
    // Spare blocks must not raise the peak.
    peak_ = std::max(peak_, used_ - block.bytes + bytes);
    while (used_ - block.bytes + bytes + spare_bytes_ > peak_) free_oldest();
    void* moved = std::realloc(block.data, std::max<size_t>(bytes, 1));
    if (!moved) throw std::bad_alloc();
    used_ = used_ - block.bytes + bytes;
    block = {moved, bytes};
    if (bytes >= 4 * kLarge) ask_for_huge_pages(block);
  }

  void release(Block block) {
    used_ -= block.bytes;
    if (block.bytes < kLarge) return std::free(block.data);
    spares_.push_back(block);
    spare_bytes_ += block.bytes;
    if (spares_.size() > kSpares) free_oldest();
  }

 private:
  static constexpr size_t kLarge = size_t{1} << 20, kSpares = 8;

  // The spare block that is closest in size, unless most of it would be cut off.
  Block take_spare(size_t bytes) {
    auto misfit = [&](Block spare) {
      return spare.bytes > 2 * bytes ? bytes
                                     : std::max(spare.bytes, bytes) - std::min(spare.bytes, bytes);
    };
    auto best = std::ranges::min_element(spares_, {}, misfit);
    if (best == spares_.end() || misfit(*best) >= bytes) return {};
    Block block = *best;
    spares_.erase(best);
    spare_bytes_ -= block.bytes;
    used_ += block.bytes;
    return block;
  }

  void free_oldest() {
    std::free(spares_[0].data);
    spare_bytes_ -= spares_[0].bytes;
    spares_.erase(spares_.begin());
  }

  static void ask_for_huge_pages([[maybe_unused]] Block block) {
#ifdef __linux__
    auto address = reinterpret_cast<uintptr_t>(block.data);
    madvise(reinterpret_cast<void*>(address & ~uintptr_t{4095}), block.bytes + (address & 4095),
            MADV_HUGEPAGE);
#endif
  }

  size_t limit_, used_ = 0, peak_ = 0, spare_bytes_ = 0;
  std::vector<Block> spares_;
};

// Uninitialised bytes, charged to a budget for as long as they are held.
class Buffer {
 public:
  explicit Buffer(Budget& budget, size_t bytes = 0) : budget_(&budget) { resize(bytes); }
  Buffer(Buffer&& other) noexcept : budget_(other.budget_) { *this = std::move(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    std::swap(budget_, other.budget_);
    std::swap(block_, other.block_);
    return *this;
  }
  ~Buffer() { budget_->release(block_); }

  template <class T = std::byte>
  T* data() const {
    return static_cast<T*>(block_.data);
  }
  size_t bytes() const { return block_.bytes; }

  void resize(size_t bytes) { budget_->resize(block_, bytes); }
  void reserve(size_t bytes) {
    if (bytes > block_.bytes) resize(std::max(bytes, block_.bytes + block_.bytes / 2));
  }

 private:
  Budget* budget_;
  Budget::Block block_;
};

}  // namespace cw
