#include "realize/dag.hpp"

#include <algorithm>
#include <queue>
#include <set>
#include <tuple>

namespace linsemi::realize {

Indices heights(const Dag& dag, const bool* counted, bool down) {
  return heaviest_paths(down ? dag.up : dag.down, down, [&](int x) { return int(counted[x]); });
}

Indices longest_chain(const Dag& dag, const bool* counted) {
  const Indices height = heights(dag, counted, true);
  Indices chain;
  if (dag.n == 0) return chain;
  for (int x = int(std::ranges::max_element(height) - height.begin());;) {
    if (counted[x]) chain.push_back(x);
    if (dag.up[x].empty()) return chain;
    x = std::ranges::max(dag.up[x], {}, [&](int y) { return height[y]; });
  }
}

namespace {

// The linear extension that has the element of least key as early as it can be, then the next, and
// so on. From the top, that is to take the largest key each time.
Line earliest_first(const Dag& dag, const Indices& keys) {
  Line line(dag.n);
  Indices missing(dag.n);
  std::priority_queue<std::pair<int, int>> ready;
  for (int x = 0; x < dag.n; ++x) {
    missing[x] = dag.up.degree(x);
    if (missing[x] == 0) ready.emplace(keys[x], x);
  }
  for (int place = dag.n - 1; place >= 0; --place) {
    const int y = ready.top().second;
    ready.pop();
    line[y] = place;
    for (int x : dag.down[y])
      if (--missing[x] == 0) ready.emplace(keys[x], x);
  }
  return line;
}

}  // namespace

// Placing x loses the pairs (x, y) whose y is still to come. What loses nothing is placed at once.
// Otherwise the line heads for the element that has the most to gain by coming early. Ties go to
// the latest arrival, so that the line stays in one region for long.
Line greedy_line(const Dag& dag, const Pairs& pairs) {
  const Lists waiting = by_y(dag.n, pairs);
  Indices loss(dag.n);     // the pairs that placing an element now would lose
  Indices balance(dag.n);  // the pairs that want it late, less those that want it early
  Indices missing(dag.n), tie(dag.n);
  for (const Pair& pair : pairs) {
    ++loss[pair.x];
    ++balance[pair.x];
    --balance[pair.y];
  }
  // A chain without branches moves as one.
  const auto next = [&](int x) {
    return dag.up[x].size() == 1 && dag.down[dag.up[x][0]].size() == 1 ? dag.up[x][0] : -1;
  };
  for (int x = 0; x < dag.n; ++x)
    if (next(x) >= 0) balance[next(x)] += balance[x];
  for (int x = dag.n - 1; x >= 0; --x)
    if (next(x) >= 0) balance[x] = balance[next(x)];
  const Line ranks = earliest_first(dag, balance);

  Line line(dag.n, -1);
  std::set<std::tuple<int, int, int>> ready;
  const auto entry = [&](int x) { return std::tuple(loss[x] ? ranks[x] : -1, tie[x], x); };
  int placed = 0;
  const auto arrive = [&](int x) {
    tie[x] = -placed;
    ready.insert(entry(x));
  };
  for (int x = 0; x < dag.n; ++x) {
    missing[x] = dag.down.degree(x);
    if (missing[x] == 0) arrive(x);
  }
  while (!ready.empty()) {
    const int y = std::get<2>(ready.extract(ready.begin()).value());
    line[y] = placed++;
    for (int x : waiting[y])
      if (--loss[x] == 0 && ready.erase({ranks[x], tie[x], x})) ready.insert(entry(x));
    for (int z : dag.up[y])
      if (--missing[z] == 0) arrive(z);
  }
  return line;
}

}  // namespace linsemi::realize
