// A constraint network with counters. src/cliquewidth/model/network/structure.py explains the
// words.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "runtime/bits.hpp"
#include "runtime/monitor.hpp"

namespace cw {

using Sum = int64_t;
// No counter gets as far as half of this.
constexpr Sum kEndless = Sum{1} << 62;
constexpr int kBarred = -1;
// Signed, as GCC 12 warns in vain where unsigned ones are compared.
using Flags = std::vector<int8_t>;

inline Sum residue(Sum value, Sum modulus) { return (value % modulus + modulus) % modulus; }
// Beyond `bottom` and `top` only the residue of a sum matters, so it becomes the first that has it.
inline Sum saturated(Sum sum, Sum bottom, Sum top, Sum modulus) {
  if (sum > top) return top + (sum - top) % modulus;
  return sum < bottom ? bottom - (bottom - sum) % modulus : sum;
}

// Makes a digit of a counter plus an offset: its residue, or the nearest number below the size.
struct Reading {
  int counter, size;
  bool cyclic;
};

// Some values of a counter. A negative residue stands for all.
struct Span {
  Sum low, high, residue;

  bool operator==(const Span&) const = default;
  // Has it a value between these two?
  bool meets(Sum from, Sum to, Sum modulus) const {
    from = std::max(from, low), to = std::min(to, high);
    return from <= to && (residue < 0 || from + cw::residue(residue - from, modulus) <= to);
  }
};

// With counters in these spans, a node of some stance has this colour.
struct Box {
  int color;
  std::vector<Span> spans;
};

struct NodeKind {
  // A colour, modulo the number of stances, is its stance.
  int color(int stance, const Sum* sums) const;
  bool meets(const Box& box, const Sum* lows, const Sum* highs) const;
  bool contains(const Box& box, const Sum* lows, const Sum* highs) const;
  // The least and the greatest value at which a digit of the counter can still change.
  std::pair<Sum, Sum> window(int stance, int counter) const;
  // Sets `moduli` and `boxes`.
  void find_boxes();

  int stances, counters;
  std::vector<Reading> readings;
  std::vector<Sum> offsets;   // For each stance and reading.
  std::vector<int> colors;    // For each stance and all digits, the last fastest. Or kBarred.
  std::vector<Sum> moduli{};  // For each counter: the period of its cyclic readings.
  std::vector<std::vector<Box>> boxes{};  // For each stance. They are disjoint.
};

// What one end of an edge makes of it. A view is a class of stances that the edge treats alike.
struct Side {
  bool operator<(const Side& other) const;
  bool allows(int own, int other) const { return allowed[size_t(own) * other_views + other]; }
  // What is added to each counter of this end.
  const Sum* gain(int own, int other) const {
    return gains.data() + (size_t(own) * other_views + other) * counters;
  }

  std::vector<int> view_of;
  int views, other_views, counters;
  Flags allowed;
  std::vector<Sum> gains;
};

// An edge as one end has it. The other end has the side `side ^ 1`.
struct Port {
  int other, side, edge;
};

// For each node and stance in turn: may the node take it?
using Stances = std::vector<uint8_t>;

// The part that a stance has in a subgraph. Only components with a marked node are counted.
enum Role : uint8_t { kAbsent, kPresent, kMarked };
constexpr int kNoJudge = -1;

// The nodes that are present, and the *links* among them. A *judge* is a node whose stance must be
// a fact about it.
struct Subgraph {
  bool counts() const { return is_connected || count_judge != kNoJudge; }
  bool minds_cycles() const { return is_acyclic || cycle_judge != kNoJudge; }

  std::vector<uint8_t> roles;  // For each node and stance in turn.
  bool is_connected, is_acyclic;
  // The stance of the first is the number of components, and its last stands for any higher one
  // too. That of the second says whether there is a cycle.
  int count_judge, cycle_judge;
  bool is_mixed;  // May a link have no marked end, although components are counted?
};

struct Network;

// The stance of the judge says whether the inner network has a solution in which each node shows
// the same as in the outer one. The two have the same nodes, and the same edges.
struct Quantifier {
  int judge;
  std::shared_ptr<const Network> inner;
  std::vector<int> outer_shows, inner_shows;  // For each node and stance in turn.
  // Of all sets in a run of tables. It tells which quantifier is to blame for a refusal.
  std::shared_ptr<std::atomic<size_t>> most_members = std::make_shared<std::atomic<size_t>>();
};

struct Network {
  int size() const { return static_cast<int>(kind_of.size()); }
  const NodeKind& kind(int node) const { return kinds[kind_of[node]]; }
  // They are sorted by the other end.
  std::span<const Port> ports(int node) const {
    return {all_ports.data() + port_starts[node], all_ports.data() + port_starts[node + 1]};
  }
  // Null if the two are not adjacent.
  const Port* port(int node, int other) const;
  std::span<const uint8_t> own(const Stances& allowed, int node) const {
    return {allowed.data() + stance_starts[node], size_t(kind(node).stances)};
  }
  Role role(int subgraph, int node, int stance) const {
    return Role(subgraphs[subgraph].roles[stance_starts[node] + stance]);
  }
  // The colour of each node, or kBarred where it breaks a local rule. If the edges of the graph are
  // not listed, `around` has for each vertex and stance the number of its neighbours that take it.
  std::vector<int> colors(std::span<const int> stances, std::span<const Sum> around) const;

  std::vector<NodeKind> kinds;
  std::vector<int> kind_of;
  std::vector<size_t> stance_starts, port_starts;
  std::vector<Side> sides;
  std::vector<Port> all_ports;
  std::vector<int> ends;  // Two for each edge.
  // If the edges of the graph are not listed: the side that each end of one has.
  int unlisted = -1;
  // For each edge: the subgraphs of which it is a link, and whether it matters whatever its sides
  // say. An edge that is not listed is a link of all.
  std::vector<Word> links;
  Flags is_tied;
  std::vector<Subgraph> subgraphs;
  std::vector<Quantifier> quantifiers;
};

// The stances of the inner network that show what some allowed one of the outer does.
Stances agreeing(const Network& network, const Stances& allowed, const Quantifier& quantifier);

}  // namespace cw
