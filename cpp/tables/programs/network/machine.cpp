#include "tables/programs/network/machine.hpp"

#include "tables/programs/network/groups.hpp"
#include "tables/programs/network/quantifiers.hpp"
#include "tables/programs/network/subgraphs.hpp"
#include "tables/programs/network/terminals.hpp"

namespace cw {

std::unique_ptr<Machine> machine_of(const Run& run, const Network& network, const Stances& allowed,
                                    int grouped) {
  std::unique_ptr<BasicMachine> basic;
  if (grouped) {
    basic = std::make_unique<GroupMachine>(run, network, allowed, grouped);
  } else {
    basic = std::make_unique<TerminalMachine>(run, network, allowed);
  }
  std::unique_ptr<Machine> whole;
  if (network.subgraphs.empty()) {
    whole = std::move(basic);
  } else {
    whole = std::make_unique<SubgraphMachine>(run, network, allowed, grouped, std::move(basic));
  }
  for (const Quantifier& quantifier : network.quantifiers) {
    whole = std::make_unique<QuantifierMachine>(run, network, allowed, grouped, quantifier,
                                                std::move(whole));
  }
  return whole;
}

}  // namespace cw
