// A sweep from the left. An interval opens once all below it have closed. Call an element *next* if
// it has not opened, but all below it have. Those with the smallest lower set must open first, so
// what is below them closes, and must be below all that are next. That takes an arc to each.
#include "sparse/intervals.hpp"

#include "support/interrupt.hpp"

namespace linsemi {

Intervals intervals(const Lists& up) {
  const int n = up.n();
  const Lists down = transposed(up);
  Intervals found{Ints(n, 0), Ints(n, -1), {}};
  // These two count the arcs into each element from those that have not yet opened, or closed.
  Ints unopened(n), unclosed(n);
  Ints next, opening, closing;
  for (int x = 0; x < n; ++x) {
    unopened[x] = unclosed[x] = down.degree(x);
    if (down.degree(x) == 0) opening.push_back(x);
  }
  const auto is_open = [&](int x) { return found.right[x] < 0; };
  InterruptPoll interrupts;
  int time = 0;
  for (;; ++time) {
    interrupts.poll();
    for (int x : opening) {
      found.left[x] = time;
      for (int y : up[x])
        if (--unopened[y] == 0) next.push_back(y);
    }
    if (next.empty()) break;
    const int b = std::ranges::min(next, {}, [&](int y) { return unclosed[y]; });
    closing.clear();
    std::ranges::copy_if(down[b], std::back_inserter(closing), is_open);
    for (int a : closing) {
      if (std::ranges::count(up[a], 0, [&](int y) { return unopened[y]; }) == std::ssize(next))
        continue;
      // Some d is next but not above a. As b has the fewest open elements below it, some c is below
      // d but not below b.
      const int d = *std::ranges::find_if(next, [&](int y) { return !up.has(a, y); });
      const int c =
          *std::ranges::find_if(down[d], [&](int x) { return is_open(x) && !up.has(x, b); });
      return {{}, {}, {a, b, c, d}};
    }
    for (int a : closing) {
      found.right[a] = time;
      for (int y : up[a]) --unclosed[y];
    }
    const auto freed = std::ranges::partition(next, [&](int y) { return unclosed[y] > 0; });
    opening.assign(freed.begin(), freed.end());
    next.erase(freed.begin(), freed.end());
  }
  std::ranges::replace(found.right, -1, time);
  return found;
}

}  // namespace linsemi
