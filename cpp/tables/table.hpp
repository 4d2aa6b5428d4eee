// A table of a step, and what all the code that makes tables shares.
#pragma once

#include <vector>

#include "plan/plan.hpp"
#include "runtime/memory.hpp"
#include "runtime/monitor.hpp"
#include "tables/rule.hpp"
#include "tables/types.hpp"
#include "values/values.hpp"

namespace cw {

struct Context {
  const Plan& plan;
  const Rule& rule;
  const Types& types;
  const Values& values;
  // The same values if they are costs, else null. Where only the least cost matters, an entry may
  // stand for its state and all better ones.
  const Costs* costs;
  Budget& budget;
  Monitor& monitor;
  int threads;

  // Do groups guess whether a supplier will come, rather than types waiting for one?
  bool guesses() const { return rule.has_needs && !types.known(); }
};

// A sparse table lists the states that occur, as keys. A dense table is an array with one axis per
// terminal, the fastest first.
struct Table {
  explicit Table(Budget& budget) : entries(budget), keys(budget) {}

  const Word* key(size_t i) const { return keys.data<Word>() + i * words; }
  const std::byte* entry(size_t i, const Values& values) const {
    return entries.data() + i * values.bytes();
  }
  size_t bytes() const { return entries.bytes() + keys.bytes(); }

  size_t size = 0;
  Buffer entries, keys;
  int words = 0;
  std::vector<int> axes;
};

}  // namespace cw
