// The inner loops form a block that stays in the cache. Its offsets and prices are listed once, and
// its fastest loops become runs of entries as far as the result and the left operand move together.
#include "tables/programs/cut_loops.hpp"

#include <algorithm>
#include <array>

#include "runtime/parallel.hpp"
#include "runtime/simd.hpp"

namespace cw {
namespace {

constexpr size_t kBlockBytes = 1 << 13, kLineBytes = 128;
constexpr size_t kFarBytes = 1 << 16;
constexpr size_t kBlocksPerTask = 32, kMostBlocksPerTask = 1 << 14, kMostPrices = 1 << 16;

struct Offsets {
  size_t out, left;
};

template <class Visit>
void with_entry_type(size_t bytes, Visit&& visit) {
  if (bytes == 1) visit(uint8_t{});
  if (bytes == 2) visit(uint16_t{});
  if (bytes == 4) visit(uint32_t{});
  if (bytes == 8) visit(uint64_t{});
  if (bytes == 16) visit(Cost{});
}

template <class T, bool first>
CW_VECTORIZED void lower_block(T* __restrict out, const T* __restrict left,
                               const T* __restrict addend, T extra, std::span<const Offsets> starts,
                               size_t run) {
  auto lower = [&](size_t o, size_t l) {
    T sum = T(left[l] + *addend++ + extra);
    out[o] = first ? sum : std::min(out[o], sum);
  };
  if (run == 1) {
    for (auto [o, l] : starts) lower(o, l);
    return;
  }
  for (auto [o, l] : starts) {
    for (size_t i = 0; i < run; ++i) lower(o + i, l + i);
  }
}

// The same for two values of a hub that is dropped, so that each entry is written once.
template <class T>
CW_VECTORIZED void fill_block(T* __restrict out, std::array<const T*, 2> left,
                              std::array<const T*, 2> addend, std::array<T, 2> extra,
                              std::span<const Offsets> starts, size_t run) {
  const T* __restrict a = left[0], * __restrict b = left[1];
  const T* __restrict p = addend[0], * __restrict q = addend[1];
  auto fill = [&](size_t o, size_t l) {
    out[o] = std::min(T(a[l] + *p++ + extra[0]), T(b[l] + *q++ + extra[1]));
  };
  if (run == 1) {
    for (auto [o, l] : starts) fill(o, l);
    return;
  }
  for (auto [o, l] : starts) {
    for (size_t i = 0; i < run; ++i) fill(o + i, l + i);
  }
}

// Repeats a list for each further value of a loop, changed by `shifted(element, value)`.
template <class T, class Shifted>
void repeat(std::vector<T>& list, size_t first, size_t count, Shifted shifted) {
  size_t length = list.size() - first;
  list.resize(first + length * count);
  T* data = list.data() + first;
  for (size_t value = count; value-- > 0;) {
    auto shift = shifted(value);
    for (size_t i = 0; i < length; ++i) data[value * length + i] = shift(data[i]);
  }
}

template <class T>
class Sweep {
 public:
  Sweep(const Run& run, const std::vector<Loop>& loops, int hub) : run_(run) {
    hub_ = hub == kNone ? Loop{1, 0, 0, 0, 0, {}, false} : loops[hub];
    for (int i = 0; i < std::ssize(loops); ++i) {
      if (i != hub) outer_.push_back(loops[i]);
    }
    choose_block();
    // The loops that return to the same entries are the fastest, so that a task can own its part.
    std::ranges::stable_sort(outer_, {}, [](const Loop& loop) {
      return std::tuple{loop.sole, loop.right > 0, loop.out};
    });
    outer_.insert(outer_.begin(), hub_);
    list_rows();
    list_block();
  }

  void apply(const T* left, const T* right, Table& table) {
    T* out = table.entries.data<T>();
    size_t blocks = 1, returns = 1;
    bool pure = std::ranges::all_of(block_, &Loop::sole);
    for (const Loop& loop : outer_) {
      blocks *= loop.count;
      if (!loop.sole || &loop == &outer_[0]) returns *= loop.count;
      pure = pure && (loop.sole || loop.out == 0);
      if (blocks >> 48) throw std::bad_alloc();
    }
    if (!pure) run_.semiring.set_zero(table.entries.data(), table.size);
    int threads = threads_for(blocks * entries_ * sizeof(T), run_.threads);
    size_t each = kBlocksPerTask;
    if (returns <= kMostBlocksPerTask) {
      each = (each + returns - 1) / returns * returns;
    } else {
      threads = 1;
    }
    parallel_for((blocks + each - 1) / each, threads, run_.monitor, [&](int, size_t task) {
      return visit(task * each, std::min(blocks, (task + 1) * each), pure, left, right, out);
    });
  }

 private:
  // It takes the fastest loops of the result for a cache line or two, then those of the operand.
  void choose_block() {
    size_t most = std::min(kBlockBytes / sizeof(T), kMostPrices / hub_.count);
    while (!outer_.empty()) {
      bool by_result = entries_ * sizeof(T) < kLineBytes;
      auto next = std::ranges::min_element(outer_, {}, [&](const Loop& loop) {
        // Less one, a stride of zero comes last.
        size_t out = loop.out - 1, left = loop.left - 1;
        return by_result ? std::pair{out, left} : std::pair{left, out};
      });
      size_t entries = entries_ * next->count;
      if (entries > most && (entries_ > 1 || entries * hub_.count > 16 * kMostPrices)) break;
      entries_ = entries;
      block_.push_back(*next);
      outer_.erase(next);
    }
  }

  // A block without runs would jump between rows of the operand that lie a power of two apart and
  // evict each other. So they are copied side by side, and the block takes its strides from there.
  void list_rows() {
    bool has_runs = block_.empty() || (block_[0].out == 1 && block_[0].left == 1);
    if (has_runs || std::ranges::max(block_, {}, &Loop::left).left * sizeof(T) < kFarBytes) return;
    std::vector<Loop*> by_left;
    for (Loop& loop : block_) by_left.push_back(&loop);
    std::ranges::sort(by_left, {}, &Loop::left);
    rows_.assign(1, 0);
    for (Loop* loop : by_left) {
      if (loop->left == 0) continue;
      size_t stride = std::exchange(loop->left, row_ * rows_.size());
      if (stride == row_ && rows_.size() == 1) {
        row_ *= loop->count;
      } else {
        repeat(rows_, 0, loop->count, [&](size_t value) {
          return [step = value * stride](size_t at) { return at + step; };
        });
      }
    }
  }

  const T* side_by_side(const T* left, std::vector<T>& buffer) const {
    if (rows_.empty()) return left;
    buffer.resize(rows_.size() * row_);
    for (T* to = buffer.data(); size_t row : rows_) to = std::copy_n(left + row, row_, to);
    return buffer.data();
  }

  void list_block() {
    starts_.assign(1, {0, 0});
    bool running = true;
    for (const Loop& loop : block_) {
      running = running && loop.out == length_ && loop.left == length_;
      if (running) {
        length_ *= loop.count;
        continue;
      }
      repeat(starts_, 0, loop.count, [&](size_t value) {
        return [&, value](Offsets at) -> Offsets {
          return {at.out + value * loop.out, at.left + value * loop.left};
        };
      });
    }
    prices_.reserve(entries_ * hub_.count);
    for (size_t b = 0; b < hub_.count; ++b) {
      prices_.push_back(0);
      for (const Loop& loop : block_) {
        repeat(prices_, b * entries_, loop.count, [&](size_t value) {
          return
              [price = join_price<T>(loop, value, hub_.size, b)](T sum) { return T(sum + price); };
        });
      }
    }
    if (std::ranges::any_of(block_, &Loop::right)) {
      rights_.assign(1, 0);
      for (const Loop& loop : block_) {
        repeat(rights_, 0, loop.count, [&](size_t value) {
          return [step = value * loop.right](size_t at) { return at + step; };
        });
      }
    }
    run_.monitor.spend(900 + starts_.size() + rights_.size() + prices_.size() / 8);
  }

  // Returns the work done.
  uint64_t visit(size_t begin, size_t end, bool pure, const T* left, const T* right, T* out) const {
    std::vector<size_t> values;
    for (size_t rest = begin; const Loop& loop : outer_) {
      values.push_back(rest % loop.count);
      rest /= loop.count;
    }
    std::vector<T> gathered(rights_.size()), rows[2];
    bool in_pairs = hub_.count == 2 && hub_.out == 0 && !right;
    const T *gathered_from = nullptr, *waiting = nullptr;  // The first of a pair waits.
    T waiting_extra = 0;
    uint64_t work = 0;
    for (size_t block = begin; block < end; ++block) {
      size_t o = 0, l = 0, r = 0;
      T extra = 0;
      bool first = pure;
      for (size_t i = 0; i < outer_.size(); ++i) {
        const Loop& loop = outer_[i];
        o += values[i] * loop.out, l += values[i] * loop.left, r += values[i] * loop.right;
        if (loop.price.amount) extra += join_price<T>(loop, values[i], hub_.size, values[0]);
        first = first && (loop.sole || values[i] == 0);
      }
      const T* addend = prices_.data() + values[0] * entries_;
      if (!rights_.empty()) {
        if (std::exchange(gathered_from, right + r) != right + r) {
          for (size_t i = 0; i < entries_; ++i) gathered[i] = right[r + rights_[i]];
          work += entries_ / 3;
        }
        addend = gathered.data();
      } else if (right) {
        extra += right[r];
      }
      const T* operand = side_by_side(left + l, rows[values[0] % 2]);
      if (in_pairs && first) {
        waiting = operand, waiting_extra = extra;
      } else if (waiting) {
        fill_block<T>(out + o, {std::exchange(waiting, nullptr), operand}, {prices_.data(), addend},
                      {waiting_extra, extra}, starts_, length_);
      } else {
        (first ? lower_block<T, true> : lower_block<T, false>)(out + o, operand, addend, extra,
                                                               starts_, length_);
      }
      work += 20 + (length_ > 1 ? 3 * starts_.size() : entries_ / 2) + run_.semiring.work(entries_);
      for (size_t i = 0; i < outer_.size() && ++values[i] == outer_[i].count; ++i) values[i] = 0;
    }
    return work;
  }

  const Run& run_;
  Loop hub_;
  std::vector<Loop> block_, outer_;  // The hub is the first outer loop.
  size_t entries_ = 1, length_ = 1;  // Of the block, and of a run in it.
  std::vector<Offsets> starts_;      // Of each run.
  std::vector<T> prices_;            // For each value of the hub, and each entry of the block.
  std::vector<size_t> rows_;         // Of the operand in a block, if they are to be copied.
  size_t row_ = 1;                   // The entries of each.
  std::vector<size_t> rights_;       // For each entry of the block, if the right operand moves.
};

}  // namespace

void sweep(const Run& run, const std::vector<Loop>& loops, int hub, const Table& left,
           const Table* right, Table& out) {
  with_entry_type(run.semiring.bytes(), [&]<class T>(T) {
    Sweep<T>(run, loops, hub)
        .apply(left.entries.data<T>(), right ? right->entries.data<T>() : nullptr, out);
  });
}

void copy_reversed(size_t bytes, const std::byte* from, size_t count, std::byte* to) {
  with_entry_type(bytes, [&]<class T>(T) {
    auto entries = reinterpret_cast<const T*>(from);
    std::reverse_copy(entries, entries + count, reinterpret_cast<T*>(to));
  });
}

}  // namespace cw
