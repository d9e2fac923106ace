// An element is an edge from the junction that stands for its arcs from below to the one for its
// arcs to above. Where all arcs between two sets are there and no others, both have one junction.
// Parallel edges merge, and so do two edges that are alone at such a junction.
#include "sparse/modules.hpp"

#include <numeric>
#include <unordered_map>

#include "sparse/disjoint_sets.hpp"
#include "support/interrupt.hpp"

namespace linsemi {
namespace {

// For each row, the first that is equal to it. The rows go into a table with linear probing, under
// a multiplicative hash whose factor is 2⁶⁴ divided by the golden ratio.
Ints equal_rows(const Lists& lists) {
  Ints first(lists.n()), slots(std::bit_ceil(2u * lists.n() + 1), -1);
  for (int x = 0; x < lists.n(); ++x) {
    Word hash = 0;
    for (int y : lists[x]) hash = (hash ^ hash >> 29 ^ Word(y + 1)) * 0x9E3779B97F4A7C15;
    std::size_t i = (hash >> 32) & (slots.size() - 1);
    while (slots[i] >= 0 && !std::ranges::equal(lists[slots[i]], lists[x]))
      i = (i + 1) & (slots.size() - 1);
    if (slots[i] < 0) slots[i] = x;
    first[x] = slots[i];
  }
  return first;
}

// The edges at one side of a junction. An edge is only asked for when it is alone, so it is enough
// to keep their number and the exclusive or of their elements.
struct Side {
  int count = 0, only = 0;

  void insert(int x) {
    ++count;
    only ^= x;
  }
  void erase(int x) {
    --count;
    only ^= x;
  }
};

}  // namespace

Ints modules(const Lists& up, bool twins_only) {
  const int n = up.n();
  const Lists down = transposed(up);
  Ints tail = equal_rows(down), head = equal_rows(up);
  const auto all_alike = [](Span row, const Ints& kind) {
    return std::ranges::all_of(row, [&](int y) { return kind[y] == kind[row[0]]; });
  };
  // A junction is numbered by the first element that leaves it. One that no element leaves gets n
  // plus the first element that enters it.
  Ints junction(n);
  std::vector<char> closed(n);  // whether all elements with an arc to x have the same arcs upwards
  for (int x = 0; x < n; ++x)
    if (tail[x] == x) closed[x] = all_alike(down[x], head);
  for (int x = 0; x < n; ++x)
    if (head[x] == x) {
      const bool complete = up.degree(x) && all_alike(up[x], tail) && closed[tail[up[x][0]]];
      junction[x] = complete && !twins_only ? tail[up[x][0]] : n + x;
    }
  for (int& end : head) end = junction[end];

  std::vector<Side> entering(2 * std::size_t(n)), leaving(n);
  for (int x = 0; x < n; ++x) {
    entering[head[x]].insert(x);
    leaving[tail[x]].insert(x);
  }
  DisjointSets merged(n);
  std::unordered_map<Word, int> edges;
  Ints junctions(n);
  std::iota(junctions.begin(), junctions.end(), 0);
  InterruptPoll interrupts;
  // The parallel reduction merges an edge with one that has the same two junctions.
  const auto reduce_in_parallel = [&](int x) {
    interrupts.poll();
    if (leaving[tail[x]].count == 1 || entering[head[x]].count == 1) return;
    const auto [other, is_new] = edges.try_emplace(Word(tail[x]) << 32 | Word(head[x]), x);
    if (is_new) return;
    merged.join(other->second, x);
    entering[head[x]].erase(x);
    leaving[tail[x]].erase(x);
    junctions.push_back(tail[x]);
    if (head[x] < n) junctions.push_back(head[x]);
  };
  for (int x = 0; x < n; ++x) reduce_in_parallel(x);
  // The series reduction removes a junction with one edge on each side.
  while (!junctions.empty()) {
    const int j = junctions.back();
    junctions.pop_back();
    if (entering[j].count != 1 || leaving[j].count != 1) continue;
    const int x = entering[j].only, y = leaving[j].only;
    entering[j] = leaving[j] = {};
    merged.join(x, y);
    head[x] = head[y];
    entering[head[x]].erase(y);
    entering[head[x]].insert(x);
    reduce_in_parallel(x);
  }
  Ints least(n, -1), module(n);
  for (int x = 0; x < n; ++x) {
    int& first = least[merged.find(x)];
    if (first < 0) first = x;
    module[x] = first;
  }
  return module;
}

}  // namespace linsemi
