#include "runtime/memory.hpp"

#include <cstring>

#ifdef __linux__
#include <sys/mman.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace cw {
namespace {

constexpr size_t kLarge = size_t{1} << 20, kSpares = 8, kAligned = 4096, kLine = 64;

// Vectors that straddle cache lines take twice as long. Returns false if there is no memory.
bool reallocate(Budget::Block& block, size_t bytes) {
  size_t room = bytes >= kAligned ? kLine : 0, kept = std::min(block.bytes, bytes);
  void* base =
      std::realloc(block.data - block.padding, std::max(room, block.padding) + bytes + !bytes);
  if (!base) return false;
  auto start = static_cast<std::byte*>(base);
  size_t padding = room ? -reinterpret_cast<uintptr_t>(base) % kLine : 0;
  if (padding != block.padding) std::memmove(start + padding, start + block.padding, kept);
  block.data = start + padding, block.capacity = bytes, block.padding = padding;
  return true;
}

void ask_for_huge_pages([[maybe_unused]] Budget::Block block) {
#ifdef __linux__
  auto address = reinterpret_cast<uintptr_t>(block.data);
  madvise(reinterpret_cast<void*>(address & ~uintptr_t{4095}), block.bytes + (address & 4095),
          MADV_HUGEPAGE);
#endif
}

}  // namespace

Budget::Budget(size_t limit) : limit_(limit) { spares_.reserve(kSpares + 1); }

Budget::~Budget() {
  while (!spares_.empty()) free_oldest();
}

void Budget::resize(Block& block, size_t bytes) {
  if (bytes > block.capacity && bytes - block.capacity > left()) throw std::bad_alloc();
  used_ -= block.bytes, slack_ -= block.capacity - block.bytes;
  if (!block.data && bytes >= kLarge) block = take_spare(bytes);
  peak_ = std::max(peak_, used_ + bytes);
  bool stays = may_stay(block, bytes);
  size_t capacity = stays ? block.capacity : bytes;
  while (spare_bytes_ && used_ + slack_ + capacity + spare_bytes_ > peak_ + leeway()) free_oldest();
  Block before = block;
  bool has_room = stays || reallocate(block, bytes);
  if (has_room) block.bytes = bytes;
  size_t reused = before.data == block.data ? std::min(before.capacity, capacity) : 0;
  if (before.capacity >= kLarge) note_freed(before.capacity - reused);
  used_ += block.bytes, slack_ += block.capacity - block.bytes;
  if (!has_room) throw std::bad_alloc();
  if (!stays && bytes >= 4 * kLarge) ask_for_huge_pages(block);
}

// By how much slack and spares may raise the peak. It is little near the limit.
size_t Budget::leeway() const { return std::min({peak_ / 2, limit_ / 16, limit_ - peak_}); }

// Can a block that is not counted at the moment keep its capacity for so many bytes?
bool Budget::may_stay(const Block& block, size_t bytes) const {
  if (bytes < kLarge || bytes > block.capacity || block.capacity > 4 * bytes) return false;
  return slack_ + block.capacity - bytes <= 2 * leeway() &&
         used_ + slack_ + block.capacity <= peak_ + leeway();
}

void Budget::release(Block block) {
  used_ -= block.bytes, slack_ -= block.capacity - block.bytes;
  if (block.capacity < kLarge) return std::free(block.data - block.padding);
  spares_.push_back(block);
  spare_bytes_ += block.capacity;
  if (spares_.size() > kSpares) free_oldest();
}

// The smallest spare that is large enough, or else the largest. None if most of it would be idle.
Budget::Block Budget::take_spare(size_t bytes) {
  auto misfit = [&](Block spare) {
    if (spare.capacity < bytes) return 8 * bytes - spare.capacity;
    return spare.capacity <= 4 * bytes ? spare.capacity : SIZE_MAX;
  };
  auto best = std::ranges::min_element(spares_, {}, misfit);
  if (best == spares_.end() || misfit(*best) == SIZE_MAX) return {};
  Block block = *best;
  spares_.erase(best);
  spare_bytes_ -= block.capacity;
  block.bytes = 0;
  return block;
}

void Budget::free_oldest() {
  std::free(spares_[0].data - spares_[0].padding);
  spare_bytes_ -= spares_[0].capacity;
  note_freed(spares_[0].capacity);
  spares_.erase(spares_.begin());
}

// glibc keeps the pages of freed blocks of up to 32 MB. Near the limit, those would break it.
void Budget::note_freed(size_t bytes) {
  freed_ += bytes;
  if (freed_ < std::max(limit_ - peak_, limit_ / 16)) return;
  freed_ = 0;
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace cw
