// What all the code that makes tables of colours shares.
#pragma once

#include "tables/contraction.hpp"
#include "tables/plans/types.hpp"
#include "tables/programs/colors/rule.hpp"

namespace cw {

struct Context : DenseRun {
  const Rule& rule;
  const Types& types;

  // Do groups guess whether a supplier will come, rather than types waiting for one?
  bool guesses() const { return rule.has_needs && !types.known(); }
};

}  // namespace cw
