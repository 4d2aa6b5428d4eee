// What all the code that makes tables of colours shares.
#pragma once

#include "plans/types.hpp"
#include "programs/colors/rule.hpp"
#include "tables/contraction.hpp"

namespace cw {

struct Context : DenseRun {
  const Rule& rule;
  const Types& types;

  // Do groups guess whether a supplier will come, rather than types waiting for one?
  bool guesses() const { return rule.has_needs && !types.known(); }
};

}  // namespace cw
