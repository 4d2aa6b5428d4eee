// How a pool makes a large sparse table.
//
// Members turn origins into offers of states. One thread takes the offers of a round, in order,
// while the others work on the next round.
#include <algorithm>

#include "tables/sparse/sparse_tables.hpp"

namespace cw {
namespace {

// A chunk may spend so much for each origin, which bounds the memory of its offers.
constexpr size_t kOriginsInChunk = 256, kMostWorkForOrigin = 4000;
// Smaller tables do not repay the start of threads.
constexpr size_t kFewestStates = 8192;
// How many offers ahead a slot of the hash table is fetched. Its key and entry follow at half that.
constexpr size_t kLookAhead = 24;

}  // namespace

void SparseTables::start_pool(size_t states) {
  bool plain = run_.costs || run_.semiring.is_plain();
  uses_pool_ = plain && states >= kFewestStates && overruns_ < 8 && has_colleagues();
  waiting_.clear(), offered_ = 0;
  if (!uses_pool_) return;
  if (!pool_) pool_.emplace(run_, [&](const Run& own) { return colleague(own); });
  pool_->for_each([&](SparseTables& member) {
    member.start(step_);
    member.left_ = left_, member.right_ = right_;
  });
}

void SparseTables::stop_pool() {
  pool_.reset();
  uses_pool_ = false, ++overruns_;
}

void SparseTables::hand_out(Word origin) {
  if (!uses_pool_) return follow(origin);
  waiting_.push_back(origin);
  if (waiting_.size() == pool_->kChunks * kOriginsInChunk) run_round();
}

void SparseTables::run_round() {
  size_t chunks = (waiting_.size() + kOriginsInChunk - 1) / kOriginsInChunk, done = 0;
  std::swap(offers_, last_offers_);
  offers_.resize(pool_->kChunks);
  auto work = [&](SparseTables& member, size_t chunk) {
    member.outbox_.swap(offers_[chunk]);
    member.outbox_.clear();
    size_t begin = chunk * kOriginsInChunk;
    for (size_t i = begin; i < std::min(begin + kOriginsInChunk, waiting_.size()); ++i) {
      member.follow(waiting_[i]);
    }
    member.outbox_.swap(offers_[chunk]);
  };
  auto spent = pool_->round(chunks, kOriginsInChunk * kMostWorkForOrigin, work,
                            [&] { take(std::span(last_offers_).first(offered_)); });
  for (; done < chunks && spent[done]; ++done) run_.monitor.spend(*spent[done]);
  offered_ = done;
  if (done < chunks) {
    stop_pool();
    take(std::span(offers_).first(std::exchange(offered_, 0)));
    for (size_t i = done * kOriginsInChunk; i < waiting_.size(); ++i) follow(waiting_[i]);
  }
  waiting_.clear();
}

void SparseTables::finish_rounds() {
  if (!waiting_.empty()) run_round();
  take(std::span(offers_).first(std::exchange(offered_, 0)));
}

// An offer is a state, its origin, and the two halves of its cost.
void SparseTables::post(const Word* state, Cost cost) {
  for (int i = 0; i < words_; ++i) outbox_.push_back(state[i]);
  for (Word word : {origin_, Word(cost), Word(cost >> 64)}) outbox_.push_back(word);
  run_.monitor.spend(40 + 2 * wiring_.slots());
}

// In any other semiring, an offer is a state and a term of its entry.
std::byte* SparseTables::post_term(const Word* state) {
  size_t at = outbox_.size();
  outbox_.resize(at + offer_words());
  std::copy_n(state, words_, &outbox_[at]);
  auto term = reinterpret_cast<std::byte*>(&outbox_[at + words_]);
  run_.semiring.set_zero(term, 1);
  return term;
}

size_t SparseTables::offer_words() const {
  return words_ + (run_.costs ? 3 : (run_.semiring.bytes() + sizeof(Word) - 1) / sizeof(Word));
}

void SparseTables::take(std::span<const std::vector<Word>> chunks) {
  constexpr Arc kFirst{0, 0, 0};
  size_t stride = offer_words(), bytes = run_.semiring.bytes();
  for (const auto& offers : chunks) {
    for (size_t at = 0; at < offers.size(); at += stride) {
      if (size_t ahead = at + kLookAhead * stride; ahead < offers.size()) {
        keys_->prefetch(&offers[ahead]);
      }
      if (size_t ahead = at + kLookAhead / 2 * stride; ahead < offers.size()) {
        uint32_t first = keys_->prefetch_first(&offers[ahead]);
        if (first != KeySet::kAbsent) __builtin_prefetch(out_->entries.data() + first * bytes, 1);
      }
      const Word* rest = &offers[at + words_];
      if (run_.costs) {
        keep(&offers[at], Cost{rest[2]} << 64 | rest[1], rest[0]);
      } else {
        auto term = reinterpret_cast<const std::byte*>(rest);
        run_.semiring.add({find_entry(&offers[at]), term, nullptr, {&kFirst, 1}}, kNone, 0);
      }
    }
  }
}

}  // namespace cw
