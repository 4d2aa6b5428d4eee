#include "tables/sized_tables.hpp"

#include <cstring>
#include <stdexcept>

#include "tables/circuit_tables.hpp"
#include "tables/semirings/by_size.hpp"

namespace cw {
namespace {

class SizedTables final : public Tables {
 public:
  SizedTables(const Run& run, const StateSpace& space, const std::vector<size_t>& amounts,
              const std::vector<bool>& allowed)
      : base_(run.semiring),
        space_(space),
        amounts_(amounts),
        allowed_(allowed),
        length_(allowed.size()),
        semiring_(base_, amounts, length_),
        run_{run.plan, run.domains, semiring_, nullptr, run.budget, run.monitor, run.threads},
        inner_(space.make(run_)),
        unit_(run.budget) {
    for (int step = 0; step < run.plan.size(); ++step) {
      const Plan::Step& info = run.plan[step];
      size_t own = info.vertex == kNone ? 0 : std::ranges::max(amounts);
      sizes_.push_back(std::min(sizes(info.left) + sizes(info.right) - 1 + own, length_));
    }
  }

  Table make(int step, Table& left, Table* right) override {
    Operands inner(*this, step, left, right);
    semiring_.expect(sizes(run_.plan[step].left), sizes(run_.plan[step].right));
    Table out = inner_->make(step, inner.left, right);
    inner_->hand_over(step, out);
    if (!is_last(step) || !out.size) {
      out.size *= length_;
      return out;
    }
    std::vector<Arc> arcs;
    for (uint32_t size = 0; size < length_; ++size) {
      if (allowed_[size]) arcs.push_back({0, size, 0});
    }
    Buffer total(run_.budget, base_.bytes());
    base_.set_zero(total.data(), 1);
    base_.add({total.data(), out.entries.data(), nullptr, arcs}, kNone, 0);
    out.entries = std::move(total);
    return out;
  }

  bool make_reversible() override {
    inner_ = reversible_tables(run_, space_);
    return true;
  }

  // With the sizes of an outside in reverse, a step backwards multiplies polynomials again.
  Pull puller(int step, Table& outside, Table& left, Table* right) override {
    if (is_last(step)) outside.entries = spread(outside.entries.data(), allowed_);
    outside.size = is_last(step) ? 1 : outside.size / length_;
    reverse(outside);
    Operands inner(*this, step, left, right);
    Pull pull = inner_->puller(step, outside, inner.left, right);
    return [=, this, &left](bool to_right, ColorSet colors) {
      Operands again(*this, step, left, right);
      semiring_.expect(length_, length_);
      Table pulled = pull(to_right, colors);
      reverse(pulled);
      pulled.size *= length_;
      return pulled;
    };
  }

  Ways ways(int step, const std::vector<int>& axes, Table& left, Table* right) override {
    Operands inner(*this, step, left, right);
    Ways inner_ways = inner_->ways(step, axes, inner.left, right);
    return [=, this](size_t entry, const VisitWay& visit) {
      inner_ways(entry / length_, [&](Way way) {
        if (!is_last(step)) return share_out(step, way, entry % length_, visit);
        for (size_t size = 0; size < length_; ++size) {
          if (allowed_[size]) share_out(step, way, size, visit);
        }
      });
    };
  }

 private:
  // While this lives, the operands look as the inner kind expects them to.
  struct Operands {
    Operands(SizedTables& owner, int step, Table& given, Table* other)
        : left(owner.run_.plan[step].left == kNone ? owner.unit(given) : given),
          right(other),
          length(owner.length_) {
      left.size /= length;
      if (right) right->size /= length;
    }
    ~Operands() {
      left.size *= length;
      if (right) right->size *= length;
    }

    Table &left, *right;
    size_t length;
  };

  bool is_last(int step) const { return step == run_.plan.size() - 1; }
  // How many sizes the solutions at or below the step can have.
  size_t sizes(int step) const { return step == kNone ? 1 : sizes_[step]; }

  // Polynomials that have this entry of the base at some sizes.
  Buffer spread(const std::byte* entry, const std::vector<bool>& at) const {
    Buffer entries(run_.budget, semiring_.bytes());
    semiring_.set_zero(entries.data(), 1);
    for (size_t size = 0; size < at.size(); ++size) {
      if (at[size]) std::memcpy(entries.data() + size * base_.bytes(), entry, base_.bytes());
    }
    return entries;
  }

  Table& unit(const Table& plain) {
    unit_.size = length_, unit_.words = 1;
    unit_.keys.resize(sizeof(Word));
    *unit_.keys.data<Word>() = 0;
    unit_.entries = spread(plain.entries.data(), {true});
    return unit_;
  }

  void reverse(Table& table) const {
    size_t bytes = base_.bytes();
    for (size_t i = 0; i < table.size; ++i) {
      std::byte *low = table.entries.data() + i * length_ * bytes, *high = low + length_ * bytes;
      for (; high -= bytes, low < high; low += bytes) std::swap_ranges(low, low + bytes, high);
    }
    run_.monitor.spend(4 * semiring_.work(table.size, false));
  }

  // Visits the ways to divide a size among the closed vertex and the operands.
  void share_out(int step, Way way, size_t size, const VisitWay& visit) const {
    const Plan::Step& info = run_.plan[step];
    size_t own = info.vertex == kNone ? 0 : amounts_[way.color];
    for (size_t right = 0; right < sizes(info.right) && own + right <= size; ++right) {
      size_t left = size - own - right;
      if (left >= sizes(info.left)) continue;
      visit({way.left * length_ + left, way.right * length_ + right, way.color, way.surcharge});
    }
  }

  const Semiring& base_;
  StateSpace space_;
  std::vector<size_t> amounts_, sizes_;
  std::vector<bool> allowed_;
  size_t length_;
  BySize semiring_;
  Run run_;
  std::unique_ptr<Tables> inner_;
  Table unit_;
};

}  // namespace

StateSpace sized_space(StateSpace inner, std::vector<size_t> amounts, std::vector<bool> allowed) {
  if (allowed.empty() || amounts.empty()) throw std::invalid_argument("no size, or no colour");
  return {
      [=](const Run& run) { return std::make_unique<SizedTables>(run, inner, amounts, allowed); }};
}

}  // namespace cw
