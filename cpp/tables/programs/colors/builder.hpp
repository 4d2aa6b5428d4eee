// A sparse table in the making.
#pragma once

#include <vector>

#include "tables/key_set.hpp"
#include "tables/programs/colors/context.hpp"

namespace cw {

class Builder {
 public:
  // Arcs are gathered until there are this many, and then handed to the semiring together.
  static constexpr size_t kBatch = 1024;

  Builder(const Context& context, const Semiring& semiring, int words, size_t expected)
      : keys(context.budget, words, expected),
        context_(context),
        semiring_(semiring),
        table_(context.budget) {
    table_.words = words;
  }

  // The entries, of which those for keys inserted since the last call are zero.
  std::byte* entries() {
    size_t bytes = semiring_.bytes();
    table_.entries.reserve(keys.size() * bytes);
    semiring_.set_zero(table_.entries.data() + table_.size * bytes, keys.size() - table_.size);
    table_.size = keys.size();
    return table_.entries.data();
  }

  // Pays for the arcs, each of which took a look-up, and forgets them.
  void settle(std::vector<Arc>& arcs, bool products = false) {
    uint64_t look_up = (keys.size() < 50'000 ? 12 : 40) + 2 * table_.words;
    context_.monitor.spend(arcs.size() * look_up + semiring_.work(arcs.size(), products));
    arcs.clear();
  }

  Table finish() && {
    entries();
    table_.entries.resize(table_.size * semiring_.bytes());
    table_.keys = std::move(keys).release();
    return std::move(table_);
  }

  KeySet keys;

 private:
  const Context& context_;
  const Semiring& semiring_;
  Table table_;
};

}  // namespace cw
