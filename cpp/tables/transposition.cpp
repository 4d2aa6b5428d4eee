// A tile spans the fastest axes of both tables, so both are met in whole rows. Its rows are first
// copied side by side: where they lie, a power of two apart, they would evict each other.
#include "tables/transposition.hpp"

#include <algorithm>
#include <cstring>

#include "runtime/parallel.hpp"

namespace cw {
namespace {

constexpr size_t kTileBytes = 20000;

using Offsets = std::vector<size_t>;

struct Axis {
  size_t stride, states;
};

// Of each combination of states on these axes, the first one being the fastest.
Offsets offsets(std::span<const Axis> axes) {
  Offsets all{0};
  for (auto [stride, states] : axes) {
    for (size_t i = 0, more = all.size() * (states - 1); i < more; ++i) {
      all.push_back(all[i] + stride);
    }
  }
  return all;
}

// A size that is known when compiling makes each copy one instruction.
template <size_t kBytes>
void gather(std::byte* to, const std::byte* from, std::span<const size_t> places, size_t bytes) {
  if constexpr (kBytes > 0) bytes = kBytes;
#pragma GCC unroll 8
  for (size_t place : places) std::memcpy(to, from + place, bytes), to += bytes;
}

auto gather_for(size_t bytes) {
  return bytes == 1    ? gather<1>
         : bytes == 2  ? gather<2>
         : bytes == 4  ? gather<4>
         : bytes == 8  ? gather<8>
         : bytes == 12 ? gather<12>
         : bytes == 16 ? gather<16>
         : bytes == 20 ? gather<20>
         : bytes == 24 ? gather<24>
         : bytes == 28 ? gather<28>
         : bytes == 32 ? gather<32>
                       : gather<0>;
}

}  // namespace

Table transpose(const DenseRun& run, const Table& table, std::vector<int> axes) {
  size_t bytes = run.semiring.bytes();
  auto note_lengths = [&](Table& other) {
    for (int v : other.axes) other.lengths.push_back(length_of(run, table, v));
  };
  Table out(run.budget), tile(run.budget);
  out.axes = std::move(axes), out.size = table.size, out.offset = table.offset;
  out.entries.resize(out.size * bytes);
  note_lengths(out);

  // A row read spans the first `read` axes of the table, and a row written the first `written`.
  size_t read = 0, written = 0, tile_bytes = bytes;
  auto in_tile = [&](int v) { return std::ranges::find(tile.axes, v) != tile.axes.end(); };
  while (tile.axes.size() < out.axes.size()) {
    int next = written <= read ? out.axes[written] : table.axes[read];
    if (tile_bytes * length_of(run, table, next) > kTileBytes) break;
    tile.axes.push_back(next), tile_bytes *= length_of(run, table, next);
    while (read < out.axes.size() && in_tile(table.axes[read])) ++read;
    while (written < out.axes.size() && in_tile(out.axes[written])) ++written;
  }
  auto among = [&](std::span<const int> some, bool inside) {
    std::vector<int> found;
    std::ranges::copy_if(some, std::back_inserter(found),
                         [&](int v) { return in_tile(v) == inside; });
    return found;
  };
  auto strides = [&](const Table& of, std::span<const int> some) {
    std::vector<Axis> all;
    for (int v : some) all.push_back({stride_of(run, of, v) * bytes, length_of(run, of, v)});
    return all;
  };
  tile.axes = among(table.axes, true);
  note_lengths(tile);
  std::vector<int> across = among(std::span(out.axes).subspan(written), true),
                   outer = among(out.axes, false);
  Offsets rows_read = offsets(strides(table, std::span(tile.axes).subspan(read))),
          rows_written = offsets(strides(out, across)), row_starts = offsets(strides(tile, across)),
          places = offsets(strides(tile, std::span(out.axes).first(written)));
  std::vector<Axis> outer_read = strides(table, outer), outer_written = strides(out, outer);

  int threads = threads_for(out.bytes(), run.threads);
  std::vector<std::byte> buffers(threads * tile_bytes);
  size_t row_bytes = tile_bytes / rows_read.size(), entries = tile_bytes / bytes;
  auto gather_row = gather_for(bytes);
  run.monitor.spend(600);
  parallel_for(out.size / entries, threads, run.monitor, [&](int thread, size_t index) {
    const std::byte* from = table.entries.data();
    std::byte *to = out.entries.data(), *buffer = buffers.data() + thread * tile_bytes;
    for (size_t i = 0; i < outer.size(); index /= outer_read[i++].states) {
      size_t state = index % outer_read[i].states;
      from += state * outer_read[i].stride, to += state * outer_written[i].stride;
    }
    for (size_t row = 0; row < rows_read.size(); ++row) {
      std::memcpy(buffer + row * row_bytes, from + rows_read[row], row_bytes);
    }
    for (size_t row = 0; row < rows_written.size(); ++row) {
      gather_row(to + rows_written[row], buffer + row_starts[row], places, bytes);
    }
    return entries + run.semiring.work(2 * entries);
  });
  return out;
}

}  // namespace cw
