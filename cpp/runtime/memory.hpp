// Memory for tables, counted against a limit before it is taken.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <utility>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace cw {

class Budget {
 public:
  explicit Budget(size_t limit) : limit_(limit) {}
  void take(size_t bytes) {
    if (bytes > limit_ - used_) throw std::bad_alloc();
    used_ += bytes;
  }
  void give_back(size_t bytes) { used_ -= bytes; }
  size_t left() const { return limit_ - used_; }

 private:
  size_t limit_, used_ = 0;
};

// Uninitialised bytes, charged to a budget for as long as they are held.
class Buffer {
 public:
  explicit Buffer(Budget& budget, size_t bytes = 0) : budget_(&budget) { resize(bytes); }
  Buffer(Buffer&& other) noexcept : budget_(other.budget_) { *this = std::move(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    std::swap(budget_, other.budget_);
    std::swap(data_, other.data_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~Buffer() {
    std::free(data_);
    budget_->give_back(bytes_);
  }

  template <class T = std::byte>
  T* data() const {
    return static_cast<T*>(data_);
  }
  size_t bytes() const { return bytes_; }

  void reserve(size_t bytes) {
    if (bytes > bytes_) resize(std::max(bytes, bytes_ + bytes_ / 2));
  }

  // Keeps the contents that fit.
  void resize(size_t bytes) {
    if (bytes == bytes_) return;
    if (bytes > bytes_ && bytes - bytes_ > budget_->left()) throw std::bad_alloc();
    void* moved = std::realloc(data_, std::max<size_t>(bytes, 1));
    if (!moved) throw std::bad_alloc();
    budget_->give_back(bytes_);
    budget_->take(bytes);
    data_ = moved;
    bytes_ = bytes;
    ask_for_huge_pages();
  }

 private:
  // Faulting in a fresh table by small pages takes longer than filling it.
  void ask_for_huge_pages() {
#ifdef __linux__
    if (bytes_ < size_t{4} << 20) return;
    auto address = reinterpret_cast<uintptr_t>(data_);
    madvise(reinterpret_cast<void*>(address & ~uintptr_t{4095}), bytes_ + (address & 4095),
            MADV_HUGEPAGE);
#endif
  }

  Budget* budget_;
  void* data_ = nullptr;
  size_t bytes_ = 0;
};

}  // namespace cw
