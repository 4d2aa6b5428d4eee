// methods/heuristics/clause_weighting.py describes the method.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "methods/heuristics/heuristics.hpp"
#include "runtime/index_set.hpp"

namespace cw {
namespace {

// The variables among which the one to give up is chosen. More make a step better, and slower.
constexpr int kSamples = 64;
// With more broken clauses, only some gain weight in a step, which keeps the step short.
constexpr int kMostBumped = 100;

class ClauseWeighting final : public LocalSearch {
 public:
  ClauseWeighting(std::span<const int> starts, std::span<const int> literals,
                  std::vector<double> costs, uint64_t seed)
      : starts_(starts.begin(), starts.end()),
        variables_(costs.size()),
        clauses_(starts.size() - 1),
        firsts_(costs.size() + 2),
        occurrences_(literals.size()),
        best_(costs.size()),
        broken_(clauses_.size()),
        paid_(costs.size()),
        changed_(costs.size()),
        random_(seed) {
    for (size_t v = 0; v < costs.size(); ++v) {
      best_[v] = variables_[v].value = variables_[v].cheap = costs[v] < 0;
      variables_[v].price = std::abs(costs[v]);
      if (costs[v]) least_price_ = std::min(least_price_, variables_[v].price);
    }
    if (std::isinf(least_price_)) least_price_ = 1;
    for (int literal : literals) {
      members_.push_back(std::abs(literal) - 1);
      ++firsts_.at(members_.back() + 2);
    }
    std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());
    for (int c = 0; c < std::ssize(clauses_); ++c) {
      Clause& clause = clauses_[c];
      for (int i = starts_[c]; i < starts_[c + 1]; ++i) {
        int v = members_[i];
        occurrences_[firsts_[v + 1]++] = 2 * c + (literals[i] > 0);
        if (variables_[v].value == (literals[i] > 0)) ++clause.satisfiers, clause.xored ^= v;
      }
      if (members(c).size() == 1) variables_[members(c)[0]].forced = true;
      if (members(c).empty()) hopeless_ = true;
      if (clause.satisfiers == 1) --variables_[clause.xored].score;
      if (clause.satisfiers == 0) broken_.set(c, true), reward(c, 1);
    }
  }

  std::optional<std::vector<int>> advance(uint64_t work, Monitor& monitor) override {
    double before = best_cost_;
    for (uint64_t end = monitor.work() + work; monitor.work() < end && !hopeless_;) {
      broken_.size() ? repair() : record();
      monitor.spend(std::exchange(work_, 0) + 20);
    }
    return best_cost_ < before ? std::optional(best_) : std::nullopt;
  }

 private:
  struct Variable {
    int64_t score = 0;  // By how much the weight of the satisfied clauses rises if it flips.
    int64_t flipped_at = 0;
    double price = 0;  // Of the value that is not the cheap one.
    // It is awake if a clause of it has broken or been mended since it last flipped.
    bool value = false, cheap = false, awake = true, forced = false;
  };
  struct Clause {
    int64_t weight = 1;
    int satisfiers = 0, xored = 0;  // The exclusive or names the satisfier if there is just one.
  };

  std::span<const int> members(int c) const {
    return {members_.data() + starts_[c], members_.data() + starts_[c + 1]};
  }
  void reward(int c, int64_t amount) {
    for (int v : members(c)) variables_[v].score += amount, variables_[v].awake = true;
    work_ += 2 * members(c).size();
  }

  void flip(int v) {
    Variable& own = variables_[v];
    int64_t score = own.score;
    own.value = !own.value;
    for (int i = firsts_[v]; i < firsts_[v + 1]; ++i) {
      int c = occurrences_[i] / 2;
      Clause& clause = clauses_[c];
      if (occurrences_[i] % 2 == own.value) {
        if (++clause.satisfiers == 1) broken_.set(c, false), reward(c, -clause.weight);
        if (clause.satisfiers == 2 && (variables_[clause.xored].score += clause.weight) >= 0) {
          idle_.push_back(clause.xored);
        }
        clause.xored ^= v;
      } else {
        clause.xored ^= v;
        if (--clause.satisfiers == 0) broken_.set(c, true), reward(c, clause.weight);
        if (clause.satisfiers == 1) variables_[clause.xored].score -= clause.weight;
      }
    }
    work_ += 10 + 3 * (firsts_[v + 1] - firsts_[v]);
    own.score = -score, own.awake = false, own.flipped_at = ++flips_;
    cost_ += own.value == own.cheap ? -own.price : own.price;
    paid_.set(v, own.value != own.cheap && own.price && !own.forced);
    changed_.set(v, own.value != best_[v]);
  }

  // By score for the price, and then by age.
  bool is_better(int v, int other) const {
    if (other < 0) return true;
    const Variable &a = variables_[v], &b = variables_[other];
    double x = a.score * std::max(b.price, least_price_);
    double y = b.score * std::max(a.price, least_price_);
    return x != y ? x > y : a.flipped_at < b.flipped_at;
  }

  // Gives a variable its cheap value, where that breaks least. False if there is none.
  bool save() {
    int chosen = -1;
    for (; chosen < 0 && !idle_.empty(); idle_.pop_back()) {
      if (paid_.has(idle_.back()) && variables_[idle_.back()].score >= 0) chosen = idle_.back();
    }
    if (chosen < 0) {
      work_ += 3 * paid_.sample(kSamples, random_, [&](int v) {
        if ((v != latest_ || paid_.size() == 1) && is_better(v, chosen)) chosen = v;
      });
    }
    if (chosen >= 0) flip(chosen);
    return chosen >= 0;
  }

  void record() {
    if (cost_ < best_cost_) {
      best_cost_ = cost_;
      for (int v : changed_.members()) best_[v] = variables_[v].value;
      changed_.clear();
    }
    hopeless_ = !paid_.size();
    save();
  }

  void repair() {
    while (cost_ + least_price_ >= best_cost_ && save()) {
    }
    if (!broken_.size()) return;
    auto options = members(broken_.draw(random_));
    int chosen = -1;
    for (int v : options) {
      if (variables_[v].awake && !variables_[v].forced && is_better(v, chosen)) chosen = v;
    }
    work_ += 2 * options.size();
    flip(latest_ = chosen >= 0 ? chosen : options[random_.below(int(options.size()))]);
    if (broken_.size() > kMostBumped && std::isinf(best_cost_) && flips_ < std::ssize(best_))
      return;
    broken_.sample(kMostBumped, random_, [&](int c) {
      ++clauses_[c].weight;
      for (int v : members(c)) ++variables_[v].score;
      work_ += 2 + members(c).size();
    });
  }

  std::vector<int> starts_, members_;
  std::vector<Variable> variables_;
  std::vector<Clause> clauses_;
  // The occurrences of v are from firsts_[v] on: twice the clause, plus 1 if it is not negated.
  std::vector<int> firsts_, occurrences_;
  std::vector<int> best_;
  std::vector<int> idle_;  // Variables that may no longer be needed.
  IndexSet broken_, paid_, changed_;
  Random random_;
  double cost_ = 0, best_cost_ = INFINITY, least_price_ = INFINITY;
  int64_t flips_ = 0;
  int latest_ = -1;
  uint64_t work_ = 0;
  bool hopeless_ = false;
};

}  // namespace

Search clause_weighting(std::span<const int> starts, std::span<const int> literals,
                        std::vector<double> costs, uint64_t seed) {
  return std::make_unique<ClauseWeighting>(starts, literals, std::move(costs), seed);
}

}  // namespace cw
