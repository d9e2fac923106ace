// The order of any number of lines, with sets of elements as bits. What lies wholly left of a point
// is a prefix of the intervals by their right ends, so a lower set is one prefix for each line.
#pragma once

#include <span>

#include "core/bits.hpp"

namespace linsemi::sweep {

// There are `count` rows of n pairs [left, right], with 0 <= left <= right < n.
struct Lines {
  const int* ends;
  int count, n;

  int left(int line, int x) const { return ends[2 * (std::size_t(line) * n + x)]; }
  int right(int line, int x) const { return ends[2 * (std::size_t(line) * n + x) + 1]; }
};

// Writes the upper set of each element into n rows of words_for(n) words, in O(count n² / 64).
void fill_rows(Lines lines, Word* rows);

// The prefixes of so many elements take 32 KB for each line. Twice as many ran slower.
constexpr int kBlock = 512;

// Updates every element with those of first..first+kBlock-1 that are below it. The elements must be
// numbered along a linear extension, and the blocks be given in order. In the end, `counts` has the
// size of each lower set, and `heights` the length of a longest chain in it.
void add_block(Lines lines, int first, std::span<int> counts, std::span<int> heights);

}  // namespace linsemi::sweep
