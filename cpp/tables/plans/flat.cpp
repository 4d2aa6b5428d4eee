#include "tables/plans/flat.hpp"

#include <stdexcept>

namespace cw {

std::vector<int> flatten(const Plan& plan) {
  std::vector<int> numbers{plan.vertices(), plan.max_labels(), plan.size()};
  for (int step = 0; step < plan.size(); ++step) {
    const Plan::Step& info = plan[step];
    numbers.insert(numbers.end(),
                   {info.left, info.right, info.vertex, int(info.joins), int(info.groups)});
    for (auto [a, b] : plan.joins(step)) numbers.insert(numbers.end(), {a, b});
    for (int g = 0; g < plan.groups(step); ++g) {
      auto sources = plan.sources(step, g);
      numbers.push_back(static_cast<int>(sources.size()));
      numbers.insert(numbers.end(), sources.begin(), sources.end());
    }
  }
  return numbers;
}

Plan unflatten(std::span<const int> numbers) {
  size_t at = 0;
  auto next = [&] {
    if (at == numbers.size()) throw std::invalid_argument("the plan is cut short");
    return numbers[at++];
  };
  Plan plan{next(), next()};
  for (int steps = next(); plan.size() < steps;) {
    int left = next(), right = next(), vertex = next();
    std::vector<Join> joins(next());
    Groups groups(next());
    for (Join& join : joins) join = {next(), next()};
    for (auto& group : groups) {
      group.resize(next());
      for (Source& source : group) source = next();
    }
    plan.add(left, right, joins, vertex, groups);
  }
  return plan;
}

}  // namespace cw
