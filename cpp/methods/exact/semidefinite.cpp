#include "methods/exact/semidefinite.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_set>

#include "runtime/simd.hpp"

namespace cw {
namespace {

// These gave the shortest proofs on random dense graphs of 85 vertices.
// In a round: the steps, and the sweeps after them with the multipliers held. Those overshoot.
constexpr int kSteps = 30, kSettling = 3;
constexpr float kOvershoot = 0.2f;
// The length of a step of the multipliers, and how far it looks ahead. Longer ones begin to swing.
constexpr float kPace = 0.095f, kAhead = 2;
// For each vertex: the searches for a cut in a round, and the most cuts that are taken.
constexpr double kSearches = 4, kNewCuts = 0.8;
constexpr float kViolation = 0.15f;

using Floats = Pack<float>;
constexpr int kRank = Semidefinite::kRank, kPacks = kRank / Floats::kSize;

// sum[..kRank) = the sum of factors[j] * rows[j * stride ..], over so many rows. Their number is
// even.
inline void combine(float* sum, const float* factors, const float* rows, int count, int stride) {
  Floats::Vector sums[2][kPacks] = {}, row;
  for (int j = 0; j < count; j += 2) {
    for (int half = 0; half < 2; ++half) {
      for (int p = 0; p < kPacks; ++p) {
        Floats::load(row, rows + (j + half) * stride + p * Floats::kSize);
        sums[half][p] += factors[j + half] * row;
      }
    }
  }
  for (int p = 0; p < kPacks; ++p) Floats::store(sum + p * Floats::kSize, sums[0][p] + sums[1][p]);
}

inline float length_of(const float* vector) {
  Floats::Vector squares = {}, part;
  for (int p = 0; p < kPacks; ++p)
    Floats::load(part, vector + p * Floats::kSize), squares += part * part;
  return std::sqrt(((squares[0] + squares[4]) + (squares[1] + squares[5])) +
                   ((squares[2] + squares[6]) + (squares[3] + squares[7])));
}

// The place of the entry that is largest in size, of those whose `allowed` is -1 rather than 0.
// The count is a whole number of packs, and at most 4096.
inline int largest(const float* sums, const int* allowed, int count) {
  using Ints = Pack<int>;
  Ints::Vector best = {}, bits, mask, places = {0, 1, 2, 3, 4, 5, 6, 7};
  for (int i = 0; i < count; i += Ints::kSize, places += int(Ints::kSize)) {
    std::memcpy(&bits, sums + i, sizeof bits), Ints::load(mask, allowed + i);
    // The sign goes, and the last bits make room for the place.
    bits = ((bits & 0x7ffff000) | places | 0x1000) & mask;
    best = bits > best ? bits : best;
  }
  int all = 0;
  for (size_t i = 0; i < Ints::kSize; ++i) all = std::max(all, best[i]);
  return all & 0xfff;
}

Word key_of(const Semidefinite::Cut& cut) {
  Word key = 0;
  int first =
      int(std::min_element(&cut.vertices[0], &cut.vertices[0] + cut.size) - &cut.vertices[0]);
  for (int i = 0; i < cut.size; ++i)
    key += scramble(64 * cut.vertices[i] + 32 + cut.factors[i] * (cut.factors[first] > 0 ? 1 : -1));
  return key;
}

// The lower triangle of `matrix` becomes its Cholesky factor. False if it has none.
CW_VECTORIZED bool factorize(std::vector<double>& matrix, int n) {
  std::vector<double> column(n);
  for (int k = 0; k < n; ++k) {
    if (!(matrix[k * n + k] > 0)) return false;
    double root = std::sqrt(matrix[k * n + k]);
    for (int i = k; i < n; ++i) column[i] = matrix[i * n + k] /= root;
    for (int i = k + 1; i < n; ++i) {
      double *row = &matrix[i * n], factor = column[i];
      for (int j = k + 1; j <= i; ++j) row[j] -= factor * column[j];
    }
  }
  return true;
}

// For any matrix L, x'Mx = x'LL'x + x'(M - LL')x. The first is not negative. So the sizes of the
// entries of M - LL' bound twice the energy, where M has a zero diagonal. L is a lower triangle.
CW_VECTORIZED Int128 twice_least(const std::vector<int64_t>& matrix,
                                 const std::vector<int32_t>& lower, int n) {
  Int128 bound = 0;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j <= i; ++j) {
      int64_t product = 0;
      for (int k = 0; k <= j; ++k) product += int64_t{lower[i * n + k]} * lower[j * n + k];
      bound -= i == j ? product : 2 * magnitude(Int128{matrix[i * n + j]} - product);
    }
  }
  return bound;
}

}  // namespace

int Semidefinite::Cut::least() const {
  int squares = 0;
  for (int i = 0; i < size; ++i) squares += factors[i] * factors[i];
  return (1 - squares) / 2;
}

void Semidefinite::Cut::add(int vertex, int factor) {
  int i = int(std::find(&vertices[0], &vertices[0] + size, vertex) - &vertices[0]);
  if (i == size) vertices[i] = uint16_t(vertex), factors[size++] = 0;
  if (factors[i] = int8_t(factors[i] + factor); !factors[i])
    vertices[i] = vertices[--size], factors[i] = factors[size];
}

Semidefinite::State Semidefinite::State::merged(int leader, int gone, int sign) const {
  State next{vectors, {}};
  int last = int(vectors.size()) / kRank - 1;
  float* own = &next.vectors[leader * kRank];
  for (int d = 0; d < kRank; ++d) own[d] += float(sign) * vectors[gone * kRank + d];
  float length = length_of(own) + 1e-9f;
  for (int d = 0; d < kRank; ++d) own[d] /= length;
  std::copy_n(&next.vectors[last * kRank], gone == last ? 0 : kRank, &next.vectors[gone * kRank]);
  next.vectors.resize(last * kRank);
  for (const Cut& cut : cuts) {
    Cut image{{}, {}, 0, cut.multiplier};
    for (int i = 0; i < cut.size; ++i) {
      int v = cut.vertices[i] == gone ? leader : cut.vertices[i];
      image.add(v == last ? gone : v, cut.factors[i] * (cut.vertices[i] == gone ? sign : 1));
    }
    if (image.size > 2 && cut.multiplier > 0) next.cuts.push_back(image);
  }
  return next;
}

Semidefinite::Semidefinite(int n, std::vector<int64_t> weights, State state, Random& random)
    : n_(n),
      stride_((n + kRank - 1) / kRank * kRank),
      weights_(std::move(weights)),
      state_(std::move(state)),
      rough_(n * stride_),
      products_(n * stride_),
      pulls_(n),
      across_(kRank * stride_) {
  double pulls = 0;
  for (int i = 0; i < n; ++i) {
    double squares = 0;
    for (int j = 0; j < n; ++j)
      squares += double(weights_[i * n + j]) * double(weights_[i * n + j]);
    pulls += std::sqrt(squares);
  }
  unit_ = std::max(pulls / n, 1.0);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j)
      rough_[i * stride_ + j] = float(double(weights_[i * n + j]) / unit_);
  }
  // A little noise lets the vectors leave the subspace that they have come to lie in.
  bool is_new = state_.vectors.empty();
  state_.vectors.resize(n * kRank);
  for (float& entry : state_.vectors)
    entry += float((random.fraction() - 0.5) * (is_new ? 1 : 0.01));
  for (int i = 0; i < n; ++i) {
    float *own = &state_.vectors[i * kRank], length = length_of(own);
    for (int d = 0; d < kRank; ++d) own[d] /= length + 1e-20f;
  }
  list_pairs(), price();
  for (int i = 0; i < (is_new ? 20 : 2); ++i) sweep(0);
}

// Each vector in turn goes against the pull of the others (Wang, Chang and Kolter 2017).
CW_VECTORIZED void Semidefinite::sweep(float overshoot) {
  auto& vectors = state_.vectors;
  vectors.resize((n_ + 1) * kRank);
  for (int i = 0; i < n_; ++i) {
    float pull[kRank], *own = &vectors[i * kRank];
    combine(pull, &priced_[i * stride_], vectors.data(), n_ + n_ % 2, kRank);
    pulls_[i] = length_of(pull);
    for (int d = 0; d < kRank; ++d) pull[d] = (1e-6f - overshoot * pulls_[i]) * own[d] - pull[d];
    float shrinking = 1 / (length_of(pull) + 1e-20f);
    for (int d = 0; d < kRank; ++d) own[d] = pull[d] * shrinking;
  }
  vectors.resize(n_ * kRank);
}

// Only the lower triangle is sure to be made.
CW_VECTORIZED void Semidefinite::multiply() {
  for (int i = 0; i < n_; ++i) {
    for (int d = 0; d < kRank; ++d) across_[d * stride_ + i] = state_.vectors[i * kRank + d];
  }
  for (int i = 0; i < n_; ++i) {
    for (int j = 0; j < i; j += kRank)
      combine(&products_[i * stride_ + j], &state_.vectors[i * kRank], &across_[j], kRank, stride_);
  }
}

void Semidefinite::price() {
  priced_ = rough_;
  for (size_t c = 0; c < state_.cuts.size(); ++c) {
    float multiplier = state_.cuts[c].multiplier;
    for (int at = starts_[c]; multiplier > 0 && at < starts_[c + 1]; ++at)
      priced_[places_[at]] -= multiplier * factors_[at];
  }
  for (int i = 0; i < n_; ++i) {
    for (int j = 0; j < i; ++j) priced_[j * stride_ + i] = priced_[i * stride_ + j];
  }
}

// From a random vertex, a local search makes the sum of a few vectors or their opposites short.
CW_VECTORIZED void Semidefinite::separate(Random& random, Monitor& monitor) {
  auto& cuts = state_.cuts;
  std::erase_if(cuts, [](const Cut& cut) { return cut.multiplier <= 0; });
  std::unordered_set<Word> known;
  for (const Cut& cut : cuts) known.insert(key_of(cut));
  multiply();
  for (int i = 0; i < n_; ++i) {
    for (int j = 0; j <= i; ++j)
      products_[j * stride_ + i] = i == j ? 1 : products_[i * stride_ + j];
  }
  std::vector<std::pair<float, Cut>> found;
  std::vector<float> sums(stride_);  // The product of each vector with the sum.
  std::vector<int> allowed(stride_);
  uint64_t moves = 0;
  for (int search = 0; search < kSearches * n_; ++search) {
    Cut cut{};
    float square = 0;
    std::ranges::fill(sums, 0), std::fill_n(allowed.begin(), n_, -1);
    auto move = [&](int v, int factor) {
      square += 2 * float(factor) * sums[v] + 1, cut.add(v, factor), allowed[v] = ~allowed[v],
                                                                     ++moves;
      for (int i = 0; i < stride_; ++i) sums[i] += float(factor) * products_[v * stride_ + i];
    };
    auto take = [&](int v) { move(v, sums[v] > 0 ? -1 : 1); };
    auto take_best = [&] {
      int v = largest(sums.data(), allowed.data(), stride_);
      return take(v), v;
    };
    int size = 3 + 2 * (search % 2);
    if (size > n_) continue;
    for (int seeds = 0; seeds < 2; ++seeds) {
      if (int v = random.below(n_); allowed[v]) take(v);
    }
    while (cut.size < size) take_best();
    for (int quiet = 0, turn = 0; quiet < size && turn < 3 * size; ++turn) {
      // The vertex that has been in it longest makes way for the best.
      int v = cut.vertices[0], factor = cut.factors[0];
      std::rotate(&cut.vertices[0], &cut.vertices[1], &cut.vertices[0] + size);
      std::rotate(&cut.factors[0], &cut.factors[1], &cut.factors[0] + size);
      move(v, -factor), quiet = take_best() == v ? quiet + 1 : 0;
    }
    if (square < 1 - kViolation && known.insert(key_of(cut)).second)
      found.push_back({(square - 1) / float(size), cut});
  }
  std::ranges::stable_sort(found, {}, &std::pair<float, Cut>::first);
  found.resize(std::min(found.size(), size_t(kNewCuts * n_)));
  for (const auto& one : found) cuts.push_back(one.second);
  monitor.spend(moves * (6 + stride_ / 16) + 60 * cuts.size());

  list_pairs();
}

void Semidefinite::list_pairs() {
  starts_ = {0}, places_.clear(), factors_.clear();
  for (const Cut& cut : state_.cuts) {
    for (int a = 0; a < cut.size; ++a) {
      for (int b = 0; b < a; ++b) {
        auto [j, i] = std::minmax(cut.vertices[a], cut.vertices[b]);
        places_.push_back(i * stride_ + j),
            factors_.push_back(float(cut.factors[a] * cut.factors[b]));
      }
    }
    starts_.push_back(int(places_.size()));
  }
}

// A sweep and a step of the multipliers take turns. That step looks ahead, by how much each cut's
// violation has just changed (Chambolle and Pock 2011).
double Semidefinite::improve(Random& random, Monitor& monitor) {
  separate(random, monitor);
  auto& cuts = state_.cuts;
  std::vector<float> before(cuts.size()), least, paces;
  // A vertex gives way the more, the less it is pulled. Its cuts share the blame for that.
  std::vector<float> uses(n_, 1);
  for (const Cut& cut : cuts) {
    for (int i = 0; i < cut.size; ++i) uses[cut.vertices[i]] += 1;
  }
  for (const Cut& cut : cuts) {
    float response = 0;
    for (int i = 0; i < cut.size; ++i)
      response += std::sqrt(uses[cut.vertices[i]]) / (pulls_[cut.vertices[i]] + 1e-6f);
    least.push_back(float(cut.least())), paces.push_back(kPace / response);
  }
  for (int step = 0; step < kSteps; ++step) {
    if (step) multiply();
    for (size_t c = 0; c < cuts.size(); ++c) {
      float lack = least[c];
      for (int at = starts_[c]; at < starts_[c + 1]; ++at)
        lack -= factors_[at] * products_[places_[at]];
      float ahead = lack + (step ? kAhead * (lack - before[c]) : 0);
      cuts[c].multiplier = std::max(cuts[c].multiplier + paces[c] * ahead, 0.0f), before[c] = lack;
    }
    price(), sweep(0);
    monitor.spend(n_ * stride_ * kRank / 40 + places_.size());
  }
  for (int step = 0; step < kSettling; ++step)
    sweep(kOvershoot), monitor.spend(n_ * stride_ * kRank / 80);
  double estimate = -std::accumulate(pulls_.begin(), pulls_.end(), 0.0) / 2;
  for (size_t c = 0; c < cuts.size(); ++c) estimate += cuts[c].multiplier * least[c];
  return estimate * unit_;
}

std::optional<Int128> Semidefinite::certified(double wanted, Monitor& monitor) const {
  // These limits keep every sum within its type.
  constexpr double kMost = 0x1p60, kMostMultipliers = 0x1p58;
  std::vector<int64_t> matrix = weights_;
  Int128 given = 0;
  double all = 0;
  for (const Cut& cut : state_.cuts) {
    double wish = cut.multiplier * unit_;
    if (!(wish >= 0 && (all += wish) < kMostMultipliers)) return {};
    int64_t y = int64_t(wish);
    given += Int128{y} * cut.least();
    for (int a = 0; a < cut.size; ++a) {
      for (int b = 0; b < cut.size; ++b) {
        if (a != b)
          matrix[cut.vertices[a] * n_ + cut.vertices[b]] -= y * cut.factors[a] * cut.factors[b];
      }
    }
  }
  // The pulls on the diagonal make the matrix nearly semidefinite. What can be spared is added.
  double pulls = std::accumulate(pulls_.begin(), pulls_.end(), 0.0) * unit_;
  double spare = (2 * (double(given) - wanted) - pulls) / n_;
  if (!(spare > 0)) return {};
  std::vector<double> rough(matrix.begin(), matrix.end());
  for (int i = 0; i < n_; ++i) rough[i * n_ + i] = std::min(pulls_[i] * unit_ + spare, kMost);
  monitor.spend(uint64_t(n_) * n_ * (n_ / 20 + 4));
  if (!factorize(rough, n_)) return {};
  std::vector<int32_t> lower(n_ * n_);
  for (int i = 0; i < n_; ++i) {
    for (int j = 0; j <= i; ++j) lower[i * n_ + j] = int32_t(std::lround(rough[i * n_ + j]));
  }
  monitor.spend(uint64_t(n_) * n_ * (n_ / 20 + 4));
  return given + (twice_least(matrix, lower, n_) >> 1);
}

std::vector<int> Semidefinite::rounded(Random& random, Monitor& monitor) const {
  std::vector<int> x(n_);
  float normal[kRank];
  for (float& entry : normal) entry = float(random.fraction() - random.fraction());
  for (int i = 0; i < n_; ++i)
    x[i] =
        std::inner_product(normal, normal + kRank, &state_.vectors[i * kRank], 0.0f) > 0 ? 1 : -1;
  for (bool has_moved = true; std::exchange(has_moved, false);) {
    for (int i = 0; i < n_; ++i) {
      if (x[i] * std::inner_product(x.begin(), x.end(), &weights_[i * n_], int64_t{0}) > 0)
        x[i] = -x[i], has_moved = true;
    }
    monitor.spend(n_ * n_ / 2);
  }
  return x;
}

// Vertices count for more if they are pulled hard, and if their cuts are dear.
std::pair<int, int> Semidefinite::doubtful_pair() const {
  std::vector<float> mass(n_, 0.01f);
  for (const Cut& cut : state_.cuts) {
    for (int i = 0; i < cut.size; ++i) mass[cut.vertices[i]] += cut.multiplier;
  }
  for (int i = 0; i < n_; ++i) mass[i] = (pulls_[i] + 1e-6f) * std::sqrt(mass[i]);
  std::tuple best{-1.0f, 0, 1};
  for (int i = 0; i < n_; ++i) {
    for (int j = 0; j < i; ++j)
      best = std::max(best, {(1 - std::abs(products_[i * stride_ + j])) * mass[i] * mass[j], j, i});
  }
  return {std::get<1>(best), std::get<2>(best)};
}

}  // namespace cw
