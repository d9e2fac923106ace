#include "core/split.hpp"

#include "support/cpu.hpp"
#include "support/interrupt.hpp"

namespace linsemi {
namespace {

// A word of the y whose set contains that of x, where equal sets count only for y after x.
Word strictly_containing(ConstRow containing, ConstRow contained, int x, int k) {
  const Word up_to_x = ~bits_from(x + 1, k);
  return containing[k] & ~(contained[k] & up_to_x);
}

}  // namespace

Band split(const Order& order) {
  const int words = order.all().last, size = 64 * words + order.n;
  Windows windows;
  for (Range near : order.windows)
    windows.insert(windows.end(), 2, {2 * near.first, 2 * near.last});
  Matrix ends(size, size, windows);
  with_simd([&] {
    Bits todo(words), meet(words);
    InterruptPoll interrupts;
    for (int x = 0; x < order.n; ++x) {
      // D(x) ⊆ H(y) when U(y) ⊆ U(a) for all a < x. The sets are equal if also y < x.
      const Range near = order.near(x);
      for (int k = near.first; k < near.last; ++k) {
        todo[k] = order.sets[kDown][x][k];
        meet[k] = order.everything[k] & ~todo[k];
      }
      drain(todo.data(), near, kDown, [&](int a, Range rest) {
        interrupts.poll();
        intersect(meet.data(), order.smaller[kUp][a], near & order.near(a));
        subtract(todo.data(), order.larger[kUp][a], rest & order.near(a));
      });

      // H(x) ⊆ D(y) when x < y, and H(x) ⊆ H(y) when U(y) ⊆ U(x).
      const Row left = ends[end_of(order, x, false)], right = ends[end_of(order, x, true)];
      for (int k = near.first; k < near.last; ++k) {
        const int lefts = word_of(end_of(order, 64 * k, false));
        const int rights = word_of(end_of(order, 64 * k, true));
        const Word padding = order.banded ? ~order.everything[k] : 0;
        left[lefts] =
            padding | strictly_containing(order.larger[kDown][x], order.smaller[kDown][x], x, k);
        left[rights] = meet[k];
        right[lefts] = padding | order.sets[kUp][x][k];
        right[rights] = strictly_containing(order.smaller[kUp][x], order.larger[kUp][x], x, k);
      }
    }
  });
  return {std::move(windows), std::move(ends)};
}

}  // namespace linsemi
