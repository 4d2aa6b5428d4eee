#include "tables/dense_steps.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/parallel.hpp"
#include "tables/dense_axes.hpp"
#include "tables/pull_back.hpp"

namespace cw {
namespace {

// Tiles get no smaller than this, so that each is worth the start of a step.
constexpr double kTileBytes = 1 << 16;

}  // namespace

const std::vector<int>& DenseSteps::fuse() {
  chains_ = find_tiling(run_.plan, run_.states, run_.semiring.bytes());
  return chains_.firsts;
}

std::vector<int> DenseSteps::chain_of(int step) const {
  std::vector<int> chain{chains_.firsts.empty() ? step : chains_.firsts[step]};
  while (chain.back() != step) chain.push_back(run_.plan[chain.back()].parent);
  return chain;
}

DenseSteps::Stages DenseSteps::describe(const std::vector<int>& chain, const Table& left,
                                        const Table* right) const {
  const Plan& plan = run_.plan;
  Stages stages;
  Table tile(run_.budget);
  tile.axes = result_axes(plan, chain[0], left, right);
  if (chain.size() > 1) {
    int axes = 0;
    for (int step : std::span(chain).first(chain.size() - 1)) {
      axes = std::max(axes, plan.labels(step));
    }
    double bytes = double(run_.semiring.bytes()) * std::pow(double(run_.states), axes);
    for (size_t i = tile.axes.size(); i-- > 0 && axes > chains_.tile_axes[chain.back()];) {
      auto touched = [&](int step) { return touches(plan, step, tile.axes[i]); };
      if (std::any_of(chain.begin() + 1, chain.end(), touched)) continue;
      if ((bytes /= double(run_.states)) < kTileBytes) break;
      stages.outer.insert(stages.outer.begin(), tile.axes[i]), --axes;
      tile.axes.erase(tile.axes.begin() + i);
    }
  }
  std::vector<int> all = tile.axes;
  all.insert(all.end(), stages.outer.begin(), stages.outer.end());
  auto add = [&](int step, const std::vector<int>& axes, const Table& from, const Table* other) {
    std::vector<size_t> lengths(axes.size(), run_.states);
    for (size_t i = 0; run_.length && i < axes.size(); ++i) lengths[i] = run_.length(step, axes[i]);
    stages.contractions.push_back(align(run_, axes, std::move(lengths), from, other));
    describe_(step, stages.contractions.back(), from, other);
  };
  add(chain[0], all, left, right);
  if (chain.size() == 1) return stages;
  stages.sizes.push_back(dense_size(run_, tile.axes.size()));
  for (int step : std::span(chain).subspan(1)) {
    std::vector<int> axes = result_axes(plan, step, tile, nullptr);
    for (int v : stages.outer) std::erase(axes, v);
    add(step, axes, tile, nullptr);
    stages.sizes.push_back(dense_size(run_, axes.size()));
    tile.axes = std::move(axes);
  }
  return stages;
}

Table DenseSteps::make(int step, Table& left, Table* right) const {
  std::vector<int> chain = chain_of(step);
  run_.monitor.spend(800 * chain.size());
  arrange(run_, chain[0], int(chain.size()), left, right, pointwise_);
  Stages stages = describe(chain, left, right);
  if (chain.size() == 1) return contract(run_, stages.contractions[0], left, right);

  size_t bytes = run_.semiring.bytes(), tiles = dense_size(run_, stages.outer.size());
  Table out(run_.budget);
  out.axes = stages.contractions.back().axes;
  out.axes.insert(out.axes.end(), stages.outer.begin(), stages.outer.end());
  out.size = dense_size(run_, out.axes.size());
  out.entries.resize(out.size * bytes);
  std::vector<Blocked> passes;
  for (const Contraction& contraction : stages.contractions) {
    passes.emplace_back(run_, contraction,
                        contraction.axes.size() - passes.empty() * stages.outer.size());
  }

  size_t tile_bytes = bytes * *std::max_element(stages.sizes.begin(), stages.sizes.end() - 1);
  size_t buffers = std::min<size_t>(chain.size() - 1, 2);
  size_t affordable = std::min(run_.budget.left() / (buffers * tile_bytes), tiles / 4);
  int threads = int(std::clamp<size_t>(affordable, 1, run_.threads));
  Buffer scratch(run_.budget, threads * buffers * tile_bytes);
  parallel_for(tiles, threads, run_.monitor, [&](int thread, size_t tile) {
    const std::byte *from = left.entries.data(), *other = right ? right->entries.data() : nullptr;
    Blocked::Scratch arcs;
    uint64_t work = 0;
    for (size_t i = 0; i < passes.size(); ++i) {
      size_t size = stages.sizes[i];
      std::byte* to = i + 1 < passes.size()
                          ? scratch.data() + (thread * buffers + i % 2) * tile_bytes
                          : out.entries.data() + tile * size * bytes;
      work += passes[i].fill(to, i ? 0 : tile * size, size, from, other, arcs);
      from = to, other = nullptr;
    }
    return work;
  });
  return out;
}

Pull DenseSteps::puller(int step, Table& outside, Table& left, Table* right) const {
  run_.monitor.spend(2000);
  arrange(run_, step, 1, left, right, pointwise_);
  Contraction forwards = std::move(describe({step}, left, right).contractions[0]);
  lead_with(run_, outside, forwards.axes);
  return [this, forwards, &outside, &left, right](bool to_right, ColorSet colors) {
    return pull_back(run_, forwards, outside, left, right, to_right, colors);
  };
}

Ways DenseSteps::ways(int step, const std::vector<int>& axes, const Table& left,
                      const Table* right) const {
  run_.monitor.spend(2000);
  Contraction whole = std::move(describe({step}, left, right).contractions[0]);
  std::vector<size_t> places;
  for (int v : axes) places.push_back(std::ranges::find(whole.axes, v) - whole.axes.begin());
  return [this, whole, places](size_t entry, const VisitWay& visit) {
    std::vector<int> states(places.size());
    for (size_t place : places) {
      states[place] = int(entry % whole.lengths[place]), entry /= whole.lengths[place];
    }
    for_each_arc(run_, whole, states, [&](Arc arc, size_t term) {
      visit({arc.left, arc.right, whole.terms[term].color, whole.terms[term].surcharge});
    });
  };
}

// Only the one tile in which the entry lies is made again.
DenseSteps::Trace DenseSteps::trace(int step, const Table& left, const Table* right,
                                    const std::function<int(int)>& state_of) const {
  std::vector<int> chain = chain_of(step), states;
  Stages stages = describe(chain, left, right);
  size_t tile = 0;
  for (size_t i = stages.outer.size(); i-- > 0;) {
    tile = tile * run_.states + state_of(stages.outer[i]);
  }
  auto tile_of = [&](size_t last) {
    Table made(run_.budget);
    Blocked::Scratch arcs;
    for (size_t i = 0; i <= last; ++i) {
      const Contraction& contraction = stages.contractions[i];
      Buffer to(run_.budget, stages.sizes[i] * run_.semiring.bytes());
      Blocked pass(run_, contraction, contraction.axes.size() - (i ? 0 : stages.outer.size()));
      run_.monitor.spend(pass.fill(to.data(), i ? 0 : tile * stages.sizes[i], stages.sizes[i],
                                   (i ? made : left).entries.data(),
                                   right && !i ? right->entries.data() : nullptr, arcs));
      made.entries = std::move(to);
    }
    return made;
  };

  Trace found{chain[0], 0, 0, {}};
  for (int v : stages.contractions.back().axes) states.push_back(state_of(v));
  for (size_t i = chain.size(); i-- > 0;) {
    const Contraction& contraction = stages.contractions[i];
    CheapestArc arc = i ? cheapest_arc(run_, contraction, tile_of(i - 1), nullptr, states)
                        : cheapest_arc(run_, contraction, left, right, states);
    found.left = arc.left, found.right = arc.right;
    found.choices.push_back(
        {chain[i], contraction.terms[arc.term].color, contraction.terms.size() - 1 - arc.term});
    if (i == 0) break;
    states.clear();
    for (size_t size = stages.sizes[i - 1]; size > 1;
         size /= run_.states, arc.left /= run_.states) {
      states.push_back(int(arc.left % run_.states));
    }
    for (int v : std::span(stages.outer).first(i == 1 ? stages.outer.size() : 0)) {
      states.push_back(state_of(v));
    }
  }
  return found;
}

std::vector<size_t> joined_axes(const Plan& plan, int step, const Contraction& whole) {
  std::vector<size_t> axes;
  for (auto [a, b] : plan.joins(step)) {
    int other = ~a == plan[step].vertex ? ~b : ~a;
    axes.push_back(std::ranges::find(whole.axes, other) - whole.axes.begin());
  }
  return axes;
}

}  // namespace cw
