// The result is made block by block, so that it is written while it is in the cache. A term's arcs
// within a block are listed once. Its fastest axes, where it merely copies, become runs of entries.
#include "tables/contraction.hpp"

#include <algorithm>

#include "runtime/parallel.hpp"

namespace cw {
namespace {

constexpr size_t kBlockBytes = 1 << 15;

// Replaces each arc by one for each link of the axis, or for each that ends in state `only`.
void extend(std::vector<Arc>& arcs, std::vector<Arc>& scratch, const Relation& relation,
            Strides strides, int only = -1) {
  scratch.clear();
  for (Link link : relation) {
    if (only >= 0 && link.out != only) continue;
    auto out = uint32_t(link.out * strides.out), left = uint32_t(link.left * strides.left),
         right = uint32_t(link.right * strides.right);
    for (Arc arc : arcs) scratch.push_back({arc.out + out, arc.left + left, arc.right + right});
  }
  arcs.swap(scratch);
}

// Does the axis carry on a run, in which each operand either moves with the result or stands?
bool continues(const Batch& batch, const Relation& relation, Strides strides, size_t states) {
  if (relation.size() != states || strides.left != (batch.left_moves ? strides.out : 0) ||
      strides.right != (batch.right_moves ? strides.out : 0)) {
    return false;
  }
  for (int s = 0; s < std::ssize(relation); ++s) {
    auto [out, left, right] = relation[s];
    if (out != s || (strides.left && left != s) || (strides.right && right != s)) return false;
  }
  return true;
}

bool reaches_each_state_once(const Relation& relation, size_t states) {
  Word reached = 0;
  for (Link link : relation) reached |= Word{1} << link.out % 64;
  return relation.size() == states && size_t(std::popcount(reached)) == states;
}

}  // namespace

size_t dense_size(const DenseRun& run, size_t axes) {
  size_t size = 1;
  for (size_t i = 0; i < axes; ++i) {
    size *= run.states;
    if (size > size_t{1} << 32) throw std::bad_alloc();
  }
  return size;
}

size_t length_of(const DenseRun& run, const Table& table, int vertex) {
  if (!run.length) return run.states;
  return table.lengths[std::ranges::find(table.axes, vertex) - table.axes.begin()];
}

size_t stride_of(const DenseRun& run, const Table& table, int vertex) {
  for (size_t axis = 0, stride = 1; axis < table.axes.size(); ++axis) {
    if (table.axes[axis] == vertex) return stride;
    stride *= run.length ? table.lengths[axis] : run.states;
  }
  return 0;
}

Contraction align(const DenseRun& run, std::vector<int> axes, std::vector<size_t> lengths,
                  const Table& left, const Table* right) {
  Contraction contraction;
  for (size_t i = 0, out = 1; i < axes.size(); out *= lengths[i++]) {
    contraction.strides.push_back(
        {out, stride_of(run, left, axes[i]), right ? stride_of(run, *right, axes[i]) : 0});
  }
  contraction.axes = std::move(axes), contraction.lengths = std::move(lengths);
  return contraction;
}

Blocked::Blocked(const DenseRun& run, const Contraction& contraction, size_t axes)
    : run_(run), contraction_(contraction) {
  const std::vector<size_t>& lengths = contraction.lengths;
  size_t bytes = run.semiring.bytes();
  while (low_ < axes && (block_size_ == 1 || block_size_ * lengths[low_] * bytes <= kBlockBytes)) {
    block_size_ *= lengths[low_++];
  }
  std::vector<Arc> scratch;
  for (const Term& term : contraction.terms) {
    terms_.push_back({&term});
    auto& [_, batch, arcs] = terms_.back();
    batch.is_first = run.semiring.assigns();
    size_t axis = 0;
    batch.surcharge = term.surcharge;
    if (low_ > 0) {
      batch.left_moves = contraction.strides[0].left;
      batch.right_moves = contraction.strides[0].right;
    }
    while (axis < low_ &&
           continues(batch, *term.relations[axis], contraction.strides[axis], lengths[axis])) {
      batch.run *= lengths[axis++];
    }
    for (; axis < low_; ++axis) {
      batch.is_first =
          batch.is_first && reaches_each_state_once(*term.relations[axis], lengths[axis]);
      extend(arcs, scratch, *term.relations[axis], contraction.strides[axis]);
    }
    run.monitor.spend(150 + 40 * low_ + 3 * arcs.size());
  }
  // A term that writes the whole block goes first.
  auto whole = std::ranges::find_if(terms_, [](const BlockTerm& t) { return t.batch.is_first; });
  if (whole != terms_.end()) std::swap(*whole, terms_[0]);
}

uint64_t Blocked::fill(std::byte* out, size_t first, size_t count, const std::byte* left,
                       const std::byte* right, Scratch& scratch) const {
  const Semiring& semiring = run_.semiring;
  size_t bytes = semiring.bytes(), axes = contraction_.axes.size();
  auto& [starts, spare, digits] = scratch;
  digits.resize(axes);
  uint64_t work = semiring.work(count);
  for (size_t block = first / block_size_, end = block + count / block_size_; block < end;
       ++block) {
    for (size_t axis = low_, rest = block; axis < axes; rest /= contraction_.lengths[axis++]) {
      digits[axis] = int(rest % contraction_.lengths[axis]);
    }
    bool is_blank = true;
    for (const BlockTerm& listed : terms_) {
      const Term& term = *listed.term;
      starts.assign(1, {0, 0, 0});
      for (size_t axis = low_; axis < axes && !starts.empty(); ++axis) {
        extend(starts, spare, *term.relations[axis], contraction_.strides[axis], digits[axis]);
      }
      Batch batch = listed.batch;
      batch.arcs = listed.arcs, batch.out = out;
      for (Arc start : starts) {
        if (is_blank && !batch.is_first) semiring.set_zero(out, block_size_);
        batch.is_first &= std::exchange(is_blank, false);
        batch.left = left + (start.left + term.offset) * bytes;
        batch.right = right ? right + start.right * bytes : nullptr;
        right ? semiring.add_products(batch) : semiring.add(batch, contraction_.vertex, term.color);
      }
      size_t arcs = starts.size() * batch.arcs.size();
      work += 50 + arcs * (batch.run > 1 ? 4 : 1) + semiring.work(arcs * batch.run, right);
    }
    if (is_blank) semiring.set_zero(out, block_size_);
    out += block_size_ * bytes;
  }
  return work;
}

Table contract(const DenseRun& run, const Contraction& contraction, const Table& left,
               const Table* right) {
  size_t bytes = run.semiring.bytes();
  Table out(run.budget);
  out.axes.assign(contraction.axes.begin(), contraction.axes.end() - contraction.summed);
  out.size = 1;
  for (size_t axis = 0; axis < out.axes.size(); ++axis) {
    if ((out.size *= contraction.lengths[axis]) > size_t{1} << 32) throw std::bad_alloc();
    if (run.length) out.lengths.push_back(contraction.lengths[axis]);
  }
  out.entries.resize(out.size * bytes);
  Blocked blocked(run, contraction, out.axes.size());
  size_t size = blocked.block_size();
  int threads = threads_for(out.bytes(), run.threads);
  std::vector<Blocked::Scratch> scratch(threads);
  parallel_for(out.size / size, threads, run.monitor, [&](int thread, size_t block) {
    return blocked.fill(out.entries.data() + block * size * bytes, block * size, size,
                        left.entries.data(), right ? right->entries.data() : nullptr,
                        scratch[thread]);
  });
  return out;
}

void for_each_arc(const DenseRun& run, const Contraction& contraction,
                  const std::vector<int>& states, const std::function<void(Arc, size_t)>& visit) {
  const auto& terms = contraction.terms;
  if (terms.empty()) return;
  // Most axes are treated alike by all terms.
  std::vector<Arc> common{{0, 0, 0}}, arcs, scratch;
  std::vector<size_t> others;
  for (size_t axis = 0; axis < states.size(); ++axis) {
    const Relation* first = terms[0].relations[axis];
    if (std::ranges::all_of(terms, [&](const Term& t) { return t.relations[axis] == first; })) {
      extend(common, scratch, *first, contraction.strides[axis], states[axis]);
    } else {
      others.push_back(axis);
    }
  }
  for (size_t t = 0; t < terms.size(); ++t) {
    arcs = common;
    for (size_t axis : others) {
      extend(arcs, scratch, *terms[t].relations[axis], contraction.strides[axis], states[axis]);
    }
    for (Arc arc : arcs) visit({0, uint32_t(arc.left + terms[t].offset), arc.right}, t);
    run.monitor.spend(100 + 20 * arcs.size());
  }
}

CheapestArc cheapest_arc(const DenseRun& run, const Contraction& contraction, const Table& left,
                         const Table* right, const std::vector<int>& states) {
  const MinPlus& costs = *run.costs;
  CheapestArc best{};
  Cost least = kInfinite;
  for_each_arc(run, contraction, states, [&](Arc arc, size_t term) {
    Cost a = costs.get(left.entry(arc.left, costs));
    Cost b = right ? costs.get(right->entry(arc.right, costs))
                   : costs.weight(contraction.vertex, contraction.terms[term].color);
    if (a == kInfinite || b == kInfinite || a + b >= least) return;
    least = a + b, best = {arc.left, arc.right, term};
  });
  if (least == kInfinite) throw NoOrigin();
  return best;
}

}  // namespace cw
