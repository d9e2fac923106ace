#include "sweep/of_rows.hpp"

#include <stdexcept>

#include "support/interrupt.hpp"
#include "sweep/matching.hpp"

namespace linsemi::sweep {

OfRows::OfRows(const Word* rows, int size) : Order(size), rows_(rows) {
  for (int y = 0; y < n; ++y)
    if (below(y)[word_of(y)] >= bit(y)) throw std::invalid_argument("not a linear extension");
}

Ints OfRows::heights() const {
  Ints heights(n);
  Ints greatest(words_for(n));  // The greatest height in each word lets most words be skipped.
  InterruptPoll interrupts;
  for (int y = 0; y < n; ++y) {
    interrupts.poll();
    for (int k = word_of(y); k >= 0; --k)
      for (Word rest = below(y)[k]; rest && greatest[k] >= heights[y]; rest ^= bit(highest(rest)))
        heights[y] = std::max(heights[y], heights[64 * k + highest(rest)] + 1);
    greatest[word_of(y)] = std::max(greatest[word_of(y)], heights[y]);
  }
  return heights;
}

Matching OfRows::matching() const {
  Bits left(words_for(n), ~Word{0});
  int asker = -1, k = 0;  // A further call for the same element goes on at the same word.
  return matching_from(n, [this, left, asker, k](int y) mutable {
    if (std::exchange(asker, y) != y) k = word_of(y);
    while (k >= 0 && !(below(y)[k] & left[k])) --k;
    if (k < 0) return -1;
    const int x = 64 * k + highest(below(y)[k] & left[k]);
    remove(left.data(), x);
    return x;
  });
}

}  // namespace linsemi::sweep
