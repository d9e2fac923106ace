// An order with the tables that all recognisers read: the upper set U(x) and the lower set D(x) of
// each element, and the inclusions between these sets. Filling them takes O(n³/w) at worst.
#pragma once

#include "core/band.hpp"

namespace linsemi {

// Tables come in pairs, indexed by a direction. `d ^ 1` is the other direction.
constexpr int kUp = 0, kDown = 1;

// Elements are renumbered (see numbering.hpp), and everything that takes an Order uses its numbers.
//
// The tables make sense for any irreflexive relation; `transitive` says whether it is an order.
//
// Row x of a table has the words near(x), and for `sets` also those near them. Past these, the
// tables say nothing that a Band does not. For a full matrix, near(x) is everything.
struct Order {
  // With `is_graph`, inclusions between sets are not looked for: each set contains only itself.
  explicit Order(MatrixView relation, bool is_graph = false);

  // An order from a band keeps the numbering of the band.
  explicit Order(const Band& band);

  int n = 0;
  bool banded;
  Windows windows;                         // near(x), for each block of 64 rows
  Indices original;                        // the caller's number for each element
  std::array<Matrix, 2> sets;              // sets[kUp][x] is U(x), sets[kDown][x] is D(x)
  std::array<Indices, 2> sizes;            // the sizes of those sets
  std::array<std::vector<Range>, 2> hull;  // and the words that they occupy
  std::array<Matrix, 2> larger;            // larger[d][x] = {y : sets[d][x] ⊆ sets[d][y]}
  std::array<Matrix, 2> smaller;           // smaller[d][x] = {y : sets[d][y] ⊆ sets[d][x]}
  Bits everything;                         // the set of all elements
  bool transitive;

  Range all() const { return {0, words_for(n)}; }
  Range near(int x) const { return windows[word_of(x)]; }

  // The k-th word of the set of elements incomparable to x.
  Word incomparable(int x, int k) const {
    const Word self = k == word_of(x) ? bit(x) : 0;
    return everything[k] & ~(sets[kUp][x][k] | sets[kDown][x][k] | self);
  }

  // The caller's numbers for a list of elements.
  Indices to_original(Indices elements) const {
    for (int& x : elements) x = original[x];
    return elements;
  }

  // A value per element, rearranged for the caller's numbering.
  Indices by_original(const Indices& values) const {
    Indices arranged(n);
    for (int x = 0; x < n; ++x) arranged[original[x]] = values[x];
    return arranged;
  }
};

// Empties `set`, visiting its members upwards or downwards. A visit gets the words that are still
// to come, and may take members out of those.
template <class Visit>
void drain(Row set, Range range, int direction, Visit visit) {
  while (!range.empty()) {
    const int k = direction == kUp ? range.first : range.last - 1;
    if (!set[k]) {
      if (direction == kUp) {
        ++range.first;
      } else {
        --range.last;
      }
      continue;
    }
    const int x = 64 * k + (direction == kUp ? lowest(set[k]) : highest(set[k]));
    remove(set, x);
    visit(x, range);
  }
}

}  // namespace linsemi
