#include "tables/programs/colors/layout.hpp"

namespace cw {

Layout::Layout(const Context& context, int step)
    : rule_(context.rule),
      groups_(context.plan.groups(step)),
      per_word_(64 / rule_.group_bits),
      guesses_(context.guesses()) {
  if (groups_ > 0) {
    if (rule_.bans.empty()) throw TooWide{};
    end_ = group(groups_ - 1) + rule_.group_bits;
  }
  terminals_.resize(context.plan.terminals(step).size());
  for (auto& at : terminals_) at = static_cast<uint32_t>(add_terminal());
  if (rule_.has_needs) marks_ = guesses_ ? groups_ : context.types.count(step);
  first_mark_ = end_;
  end_ += marks_;
}

size_t Layout::add_terminal() {
  if (end_ % 64 + rule_.terminal_bits > 64) end_ += 64 - end_ % 64;
  end_ += rule_.terminal_bits;
  return end_ - rule_.terminal_bits;
}

Key Layout::helpful() const {
  Key mask(words());
  if (!rule_.has_needs) return mask;
  for (int g = 0; g < groups_; ++g) set_bit(mask.data(), group(g) + rule_.signals);
  for (size_t at : terminals_) set_field(mask.data(), at, rule_.met);
  return mask;
}

Key Layout::harmful() const {
  Key mask(words());
  for (int g = 0; g < groups_; ++g) {
    set_field(mask.data(), group(g), (Word{1} << rule_.signals) - 1);
  }
  for (int i = 0; i < marks_ && !guesses_; ++i) set_bit(mask.data(), mark(i));
  return mask;
}

}  // namespace cw
