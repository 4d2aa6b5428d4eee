// How sparse tables lose the states that no best solution needs.
#include <algorithm>

#include "runtime/random.hpp"
#include "tables/sparse/buckets.hpp"
#include "tables/sparse/sparse_tables.hpp"

namespace cw {
namespace {

constexpr size_t kStatesInChunk = 512;
constexpr uint64_t kMostWorkInChunk = 20'000'000;

}  // namespace

void SparseTables::prune(Table& table) {
  if (may_prune(table)) drop(table, find_needless(table));
  if (beam_ && table.size > beam_) {
    // An even sample, which is the same whenever this step is made.
    Random random(step_);
    Marks needless(table.size, true);
    for (size_t i = 0, wanted = beam_; wanted; ++i) {
      if (random.next() % (table.size - i) < wanted) needless[i] = false, --wanted;
    }
    drop(table, needless);
    partial_ = true;
  }
  table.origins.resize(table.size * sizeof(Word));
}

Marks SparseTables::find_needless(const Table& table) {
  Buckets buckets(run_, table, [&](const Word* state, Word* to) { sign(state, to); });
  Marks needless(table.size);
  size_t next = 0;
  while (uses_pool_ && next < buckets.size()) {
    std::vector<size_t> starts{next};
    for (size_t b = next, states = 0; b < buckets.size() && starts.size() <= pool_->kChunks;) {
      states += buckets[b++].size();
      if (states >= kStatesInChunk || b == buckets.size()) starts.push_back(b), states = 0;
    }
    auto work = [&](SparseTables& member, size_t chunk) {
      for (size_t b = starts[chunk]; b < starts[chunk + 1]; ++b) {
        member.mark_needless(table, buckets[b], needless);
      }
    };
    auto spent = pool_->round(starts.size() - 1, kMostWorkInChunk, work, [] {});
    for (size_t chunk = 0; chunk < spent.size() && spent[chunk]; ++chunk) {
      run_.monitor.spend(*spent[chunk]), next = starts[chunk + 1];
    }
    if (!spent.back()) stop_pool();
  }
  for (; next < buckets.size(); ++next) {
    // A chunk that did not count may have left marks.
    for (uint32_t place : buckets[next]) needless[place] = false;
    mark_needless(table, buckets[next], needless);
  }
  return needless;
}

void SparseTables::drop(Table& table, const Marks& marked) {
  size_t kept = std::ranges::find(marked, true) - marked.begin(), bytes = run_.semiring.bytes();
  for (size_t i = kept; i < table.size; ++i) {
    if (marked[i]) continue;
    std::copy_n(table.key(i), words_, table.keys.data<Word>() + kept * words_);
    std::copy_n(table.entry(i, run_.semiring), bytes, table.entries.data() + kept * bytes);
    table.origins.data<Word>()[kept++] = table.origins.data<Word>()[i];
  }
  run_.monitor.spend(4 * std::exchange(table.size, kept));
}

}  // namespace cw
