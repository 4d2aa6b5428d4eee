// What each run of a plan is given.
#pragma once

#include "tables/table.hpp"

namespace cw {

struct Resources {
  size_t memory;
  int threads;
};

struct Job {
  Run run(const Semiring& semiring, const MinPlus* costs, Budget& budget) const {
    return {plan, domains, semiring, costs, budget, monitor, resources.threads};
  }

  const Plan& plan;
  int entry_bytes;  // Of a cost, in a search for an optimum.
  size_t spare;     // About so many bytes of tables are kept for the way back.
  Resources resources;
  Monitor& monitor;
  // Then running out of work or memory is no error, and the sizes show how far it came.
  bool tentative;
  Domains domains;
  bool traced;  // Must an optimum come with its solution?
};

}  // namespace cw
