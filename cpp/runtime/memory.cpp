#include "runtime/memory.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace cw {
namespace {

constexpr size_t kLarge = size_t{1} << 20, kSpares = 8;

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
  // Slack and spares may raise the peak, if that is far from the limit.
  size_t extra = std::min({peak_ / 2, limit_ / 16, limit_ - peak_});
  bool stays = bytes >= kLarge && bytes <= block.capacity && block.capacity <= 4 * bytes &&
               slack_ + block.capacity - bytes <= 2 * extra &&
               used_ + slack_ + block.capacity <= peak_ + extra;
  size_t capacity = stays ? block.capacity : bytes;
  while (spare_bytes_ && used_ + slack_ + capacity + spare_bytes_ > peak_ + extra) free_oldest();
  void* moved = stays ? block.data : std::realloc(block.data, std::max<size_t>(bytes, 1));
  if (moved) block = {moved, bytes, capacity};
  used_ += block.bytes, slack_ += block.capacity - block.bytes;
  if (!moved) throw std::bad_alloc();
  if (!stays && bytes >= 4 * kLarge) ask_for_huge_pages(block);
}

void Budget::release(Block block) {
  used_ -= block.bytes, slack_ -= block.capacity - block.bytes;
  if (block.capacity < kLarge) return std::free(block.data);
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
  return block;
}

void Budget::free_oldest() {
  std::free(spares_[0].data);
  spare_bytes_ -= spares_[0].capacity;
  spares_.erase(spares_.begin());
}

}  // namespace cw
