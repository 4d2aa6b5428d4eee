#include "tables/semirings/levels.hpp"

#include <cstring>

namespace cw {
namespace {

constexpr size_t kFirst = sizeof(uint32_t), kLongList = 1000;

template <class T>
T load(const std::byte* from) {
  T value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

template <class T>
void store(std::byte* to, T value) {
  std::memcpy(to, &value, sizeof value);
}

size_t length(const std::byte* entry) { return load<uint32_t>(entry); }
Residue* count(std::byte* level) { return reinterpret_cast<Residue*>(level + sizeof(Cost)); }
const Residue* count(const std::byte* level) {
  return reinterpret_cast<const Residue*>(level + sizeof(Cost));
}

}  // namespace

Levels::Levels(std::vector<Residue> primes, Objective objective, size_t most, bool complete,
               Monitor& monitor)
    : lanes_(std::move(primes)),
      objective_(std::move(objective)),
      most_(most),
      level_bytes_(sizeof(Cost) + lanes_.size() * sizeof(Residue)),
      complete_(complete),
      monitor_(monitor) {}

std::vector<Cost> Levels::costs(const std::byte* entry) const {
  std::vector<Cost> all(length(entry));
  for (size_t i = 0; i < all.size(); ++i) all[i] = load<Cost>(entry + kFirst + i * level_bytes_);
  return all;
}

std::vector<Residue> Levels::residues(const std::byte* entry) const {
  std::vector<Residue> all;
  for (size_t i = 0; i < length(entry); ++i) {
    std::vector<Residue> level = lanes_.decode(count(entry + kFirst + i * level_bytes_));
    all.insert(all.end(), level.begin(), level.end());
  }
  return all;
}

void Levels::set_zero(std::byte* entries, size_t count) const {
  for (size_t i = 0; i < count; ++i) store(entries + i * bytes(), uint32_t{0});
}

void Levels::set_one(std::byte* entry) const {
  store(entry, uint32_t{1}), store(entry + kFirst, Cost{0});
  for (size_t lane = 0; lane < lanes_.size(); ++lane) {
    count(entry + kFirst)[lane] = lanes_.encode(1, lane);
  }
}

bool Levels::is_zero(const std::byte* entry) const { return length(entry) == 0; }

// The first pass finds how many levels of each list make the result. The second writes them, from
// the last one on, so that none is overwritten before it has moved.
void Levels::merge(std::byte* out, const std::byte* in, Cost extra, const Residue* factor) const {
  auto own = [&](size_t i) { return out + kFirst + i * level_bytes_; };
  auto added = [&](size_t j) { return in + kFirst + j * level_bytes_; };
  size_t i = 0, j = 0, k = 0, owns = length(out), addeds = length(in);
  for (; k < most_ && (i < owns || j < addeds); ++k) {
    Cost a = i < owns ? load<Cost>(own(i)) : kInfinite;
    Cost b = j < addeds ? load<Cost>(added(j)) + extra : kInfinite;
    i += a <= b, j += b <= a;
  }
  if (complete_ && (i < owns || j < addeds)) throw TooManyLevels{};
  if (k > kLongList && std::this_thread::get_id() == owner_) monitor_.spend(k);
  store(out, uint32_t(k));
  while (j) {
    std::byte* level = own(--k);
    Cost b = load<Cost>(added(j - 1)) + extra;
    if (i && load<Cost>(own(i - 1)) >= b) {
      std::memmove(level, own(--i), level_bytes_);
      if (load<Cost>(level) > b) continue;
    } else {
      store(level, b);
      std::fill_n(count(level), lanes_.size(), 0);
    }
    const Residue* more = count(added(--j));
    factor ? lanes_.add_product(count(level), more, factor) : lanes_.add(count(level), more);
  }
}

void Levels::add(const Batch& batch, int vertex, int color) const {
  Cost weight = objective_(vertex, color) + batch.surcharge;
  for_each_entry(batch, bytes(), [&](std::byte* out, const std::byte* left, size_t) {
    merge(out, left, weight, nullptr);
  });
}

void Levels::add_products(const Batch& batch) const {
  for_each_entry(batch, bytes(), [&](std::byte* out, const std::byte* left, size_t at) {
    const std::byte* right = batch.right + at;
    if (length(left) < length(right)) std::swap(left, right);
    for (size_t j = 0; j < length(right); ++j) {
      const std::byte* level = right + kFirst + j * level_bytes_;
      merge(out, left, load<Cost>(level), count(level));
    }
  });
}

}  // namespace cw
