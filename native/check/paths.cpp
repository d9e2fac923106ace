#include "check/paths.hpp"

#include <algorithm>
#include <bit>

#include "check/ranked.hpp"
#include "support/interrupt.hpp"
#include "support/threads.hpp"

namespace linsemi::check {
namespace {

using Word = std::uint64_t;

bool in_tree(const Extension& search, int from, int to) {
  const int p = search.place[from], q = search.place[to];
  return p < q && q <= search.last[p];
}

// A pair as places in a linear extension, of which `to` is the later, and its index.
struct Query {
  int from, to;
  std::size_t index;
};

// Drops the pairs that are joined by a path that meets one longest path of the DAG.
void drop_those_through_longest_path(Lists arcs, Array<Query>& pairs) {
  const int n = arcs.n;
  Array<int> height(n);
  for (int x = n - 1; x >= 0; --x)
    for (int y : arcs[x]) height[x] = std::max(height[x], height[y] + 1);
  // For each element, the first of the path at or above it, and the last at or below it.
  Array<int> joins(n, n), leaves(n, -1);
  for (int x = int(std::max_element(height.begin(), height.end()) - height.begin());;) {
    joins[x] = leaves[x] = x;
    if (height[x] == 0) break;
    x = *std::find_if(arcs[x].begin(), arcs[x].end(),
                      [&](int y) { return height[y] == height[x] - 1; });
  }
  for (int x = n - 1; x >= 0; --x)
    for (int y : arcs[x]) joins[x] = std::min(joins[x], joins[y]);
  for (int x = 0; x < n; ++x)
    for (int y : arcs[x]) leaves[y] = std::max(leaves[y], leaves[x]);
  std::erase_if(pairs, [&](Query pair) { return joins[pair.from] <= leaves[pair.to]; });
}

// Adds the pairs without a path to `failed`. One pass along the extension serves 64 sources, with a
// bit for each.
void search(Lists arcs, Array<Query>& pairs, bool stop_at_first, Array<std::size_t>& failed) {
  std::sort(pairs.begin(), pairs.end(), [](Query a, Query b) { return a.from < b.from; });
  WeightedInterruptPoll interrupts;
  Array<Word> sources(arcs.n), waiting(arcs.n / 64 + 1), own;
  Array<int> reached;
  const auto reach = [&](int x, Word from) {
    sources[x] |= from;
    waiting[x / 64] |= Word(1) << x % 64;
  };
  for (std::span<const Query> rest = pairs; !rest.empty(); rest = rest.subspan(own.size())) {
    own.clear();  // for each pair of this round, the bit of its source
    int last = 0;
    Word bit = 1;
    for (const Query pair : rest) {
      if (!own.empty() && pair.from != rest[own.size() - 1].from) bit <<= 1;
      if (bit == 0) break;
      own.push_back(bit);
      reach(pair.from, bit);
      last = std::max(last, pair.to);
    }
    for (int word = rest.front().from / 64; word <= last / 64; ++word)
      for (; waiting[word]; waiting[word] &= waiting[word] - 1) {
        const int x = 64 * word + std::countr_zero(waiting[word]);
        reached.push_back(x);
        for (int y : arcs[x]) {
          if (y > last) break;
          reach(y, sources[x]);
        }
        interrupts.poll(arcs[x].size());
      }
    for (std::size_t i = 0; i < own.size(); ++i)
      if (!(sources[rest[i].to] & own[i])) failed.push_back(rest[i].index);
    if (stop_at_first && !failed.empty()) return;
    for (int x : reached) sources[x] = 0;
    reached.clear();
  }
}

}  // namespace

Array<std::size_t> without_path(Lists arcs, std::span<const Arc> pairs, bool stop_at_first) {
  if (pairs.empty()) return {};
  Extension up, down;
  run_both(
      arcs.size() >= kWorthAThread, [&] { up = extension_of(arcs); },
      [&] { down = extension_of(reversed_lists(arcs).view()); });
  Array<std::size_t> failed;
  Array<Query> open;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto [from, to] = pairs[i];
    if (up.place[from] >= up.place[to] || down.place[to] >= down.place[from])
      failed.push_back(i);
    else if (!in_tree(up, from, to) && !in_tree(down, to, from))
      open.push_back({up.place[from], up.place[to], i});
  }
  if (open.empty() || (stop_at_first && !failed.empty())) return failed;
  const OwnedLists forward = forward_lists(arcs, up);
  drop_those_through_longest_path(forward.view(), open);
  search(forward.view(), open, stop_at_first, failed);
  return failed;
}

}  // namespace linsemi::check
