#include "tables/plans/types.hpp"

namespace cw {
namespace {

constexpr int kMaxTypes = 512;
constexpr size_t kMaxWords = size_t{1} << 25;

}  // namespace

BitRows destinations(const Plan& plan, int step) {
  int own = plan.groups(plan[step].left) + plan.groups(plan[step].right);
  BitRows rows(own + 1, words_for(plan.groups(step)));
  for (int g = 0; g < plan.groups(step); ++g) {
    for (Source source : plan.sources(step, g)) set_bit(rows[is_vertex(source) ? own : source], g);
  }
  return rows;
}

std::vector<int> count_classes(const Plan& plan, Monitor& monitor) {
  Types types;
  if (!types.find(plan, monitor)) return {};
  std::vector<int> counts(plan.size());
  for (int step = 0; step < plan.size(); ++step) {
    counts[step] = types.count(step) + types.has_finished(step);
  }
  return counts;
}

bool Types::find(const Plan& plan, Monitor& monitor) {
  std::vector<Word> image;
  for (int step = 0; step < plan.size(); ++step) {
    int words = words_for(plan.groups(step));
    steps_.push_back({sets_.size(), 0, words,
                      words == 0 || has_finished(plan[step].left) || has_finished(plan[step].right),
                      successors_.size(), 0});
    if (words == 0) continue;
    auto type_of = [&](const Word* set) {
      if (count_bits(set, words) == 0) {
        steps_[step].finished = true;
        return kNone;
      }
      monitor.spend(20 + count(step));
      for (int type = 0; type < count(step); ++type) {
        if (same_bits(groups(step, type), set, words)) return type;
      }
      sets_.insert(sets_.end(), set, set + words);
      return steps_[step].count++;
    };
    auto add = [&](const Word* set) {
      successors_.push_back(type_of(set));
      ++steps_[step].successors;
    };
    BitRows into = destinations(plan, step);
    int first = 0;
    for (int operand : {plan[step].left, plan[step].right}) {
      for (int type = 0; type < count(operand); ++type) {
        image.assign(words, 0);
        for_each_bit(groups(operand, type), steps_[operand].words,
                     [&](int g) { add_bits(image.data(), into[first + g], words); });
        add(image.data());
      }
      first += plan.groups(operand);
    }
    if (plan[step].vertex != kNone) add(into[first]);
    if (count(step) > kMaxTypes || sets_.size() > kMaxWords) {
      *this = {};
      return false;
    }
  }
  return true;
}

}  // namespace cw
