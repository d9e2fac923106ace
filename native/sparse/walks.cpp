#include "sparse/walks.hpp"

#include <numeric>

#include "support/interrupt.hpp"

namespace linsemi {

Ints SearchTree::path_to(int x) const {
  Ints path{x};
  while (parent[path.back()] != path.back()) path.push_back(parent[path.back()]);
  std::ranges::reverse(path);
  return path;
}

SearchTree breadth_first(const Lists& lists, Span starts, Span avoided, int most, int fan) {
  SearchTree walk{{}, Ints(lists.n(), -1)};
  auto& [met, parent] = walk;
  for (int x : avoided) parent[x] = x;
  for (int x : starts)
    if (parent[x] < 0 && std::ssize(met) < most) {
      parent[x] = x;
      met.push_back(x);
    }
  InterruptPoll interrupts;
  for (std::size_t next = 0; next < met.size(); ++next) {
    interrupts.poll();
    const int x = met[next];
    const auto limit = std::min<std::size_t>(most, met.size() + fan);
    for (int y : lists[x]) {
      if (met.size() >= limit) break;
      if (parent[y] >= 0) continue;
      parent[y] = x;
      met.push_back(y);
    }
  }
  for (int x : avoided) parent[x] = -1;
  return walk;
}

bool reaches(const Lists& up, int x, int y) {
  if (x >= y) return false;
  std::vector<bool> seen(y - x);
  for (Indices stack{x}; !stack.empty();) {
    const int top = stack.back();
    stack.pop_back();
    for (int z : up[top]) {
      if (z == y) return true;
      if (z > y) break;
      if (z <= top || seen[z - x]) continue;
      seen[z - x] = true;
      stack.push_back(z);
    }
  }
  return false;
}

// This is a breadth-first search of each implication class (Golumbic, 2004, chapter 5).
//
// An edge is known by its index in the lists. Each vertex keeps the edges that leave it, and those
// that enter it, while they are not met. Passing one over then costs a triangle, not a pair.
Ints forced_reversal(const Lists& graph) {
  using Edge = std::int64_t;
  const Edge count = std::ssize(graph.targets);
  const Ints& head = graph.targets;
  Array<Edge> reverse(count), cause(count, -1), queue;
  Array<Edge> next(graph.starts.begin(), graph.starts.end());
  for (Edge e = 0; e < count; ++e) {
    if (next[head[e]] == graph.starts[head[e] + 1]) return {};  // The lists are not symmetric.
    reverse[e] = next[head[e]]++;
  }
  std::array<Array<Edge>, 2> unmet, end;
  for (int side : {0, 1}) {
    unmet[side].resize(count);
    std::iota(unmet[side].begin(), unmet[side].end(), 0);
    end[side].assign(graph.starts.begin() + 1, graph.starts.end());
  }
  InterruptPoll interrupts;
  for (Edge start = 0; start < count; ++start) {
    if (cause[start] >= 0 || cause[reverse[start]] >= 0) continue;
    cause[start] = start;
    queue.assign(1, start);
    for (std::size_t i = 0; i < queue.size() && cause[reverse[start]] < 0; ++i)
      // Side 0 takes the edges with the same tail as the given one, and side 1 those with its head.
      for (int side : {0, 1}) {
        interrupts.poll();
        const Edge given = queue[i], out = side ? reverse[given] : given;
        const int shared = head[reverse[out]];
        for (Edge k = graph.starts[shared]; k < end[side][shared];) {
          const Edge other = unmet[side][k], forced = side ? reverse[other] : other;
          if (cause[forced] < 0 && graph.has(head[out], head[other])) {
            ++k;
            continue;
          }
          unmet[side][k] = unmet[side][--end[side][shared]];
          if (cause[forced] >= 0) continue;
          cause[forced] = given;
          queue.push_back(forced);
        }
      }
    if (cause[reverse[start]] < 0) continue;
    Ints ends;  // Forcing is symmetric, so the way back serves.
    for (Edge e = reverse[start];; e = cause[e]) {
      ends.insert(ends.end(), {head[reverse[e]], head[e]});
      if (cause[e] == e) return ends;
    }
  }
  return {};
}

}  // namespace linsemi
