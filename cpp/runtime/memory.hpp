// Memory for tables, counted against a limit before it is taken.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <utility>
#include <vector>

namespace cw {

// The system takes longer to clear fresh pages than a step takes to fill them. So large blocks that
// are given back are kept as spares for the next table, and a block keeps some slack when it
// shrinks.
class Budget {
 public:
  struct Block {
    std::byte* data = nullptr;
    size_t bytes = 0, capacity = 0;
    size_t padding = 0;  // What lies before the data, to start it on a cache line.
  };

  explicit Budget(size_t limit);
  Budget(const Budget&) = delete;
  ~Budget();

  size_t left() const { return limit_ - used_ - slack_; }

  // Keeps the contents that fit.
  void resize(Block& block, size_t bytes);
  void release(Block block);

 private:
  size_t leeway() const;
  bool may_stay(const Block& block, size_t bytes) const;
  Block take_spare(size_t bytes);
  void free_oldest();
  void note_freed(size_t bytes);

  size_t limit_, used_ = 0, slack_ = 0, peak_ = 0, spare_bytes_ = 0, freed_ = 0;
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
  ~Buffer() {
    if (block_.data) budget_->release(block_);
  }

  template <class T = std::byte>
  T* data() const {
    return reinterpret_cast<T*>(block_.data);
  }
  size_t bytes() const { return block_.bytes; }

  void resize(size_t bytes) {
    if (bytes != block_.bytes) budget_->resize(block_, bytes);
  }
  void reserve(size_t bytes) {
    if (bytes > block_.bytes) resize(std::max(bytes, block_.bytes + block_.bytes / 2));
  }

 private:
  Budget* budget_;
  Budget::Block block_;
};

}  // namespace cw
