// The critical pairs of an order, and sets of them of which no line reverses two.
//
// An incomparable pair (x, y) is critical if D(x) ⊆ D(y) and U(y) ⊆ U(x). Linear extensions form a
// realizer exactly when they reverse all critical pairs (see Trotter, 1992). So a set of
// pairwise conflicting pairs is a lower bound on the dimension.
#pragma once

#include <cstdint>
#include <random>

#include "core/staircase.hpp"
#include "realize/dag.hpp"

namespace linsemi::realize {

class Critical {
 public:
  // Closes the arcs. Throws std::length_error if that takes more than `most_words`.
  Critical(const Dag& dag, std::int64_t most_words);

  int size() const { return dag_.n; }
  bool less(int x, int y) const { return y > x && up_.word(x, word_of(y)) & bit(y); }

  // Appends the critical pairs (x, y) that no line reverses, for x from `start` on, until about
  // `work` steps are done. Returns the next x. `places` has a row of `lines` places per element.
  int list(int start, const int* places, int lines, std::int64_t work, Pairs& found) const;

  // The largest set of pairwise conflicting pairs that greedy tries find in about `work` steps.
  Pairs clique(const Pairs& pairs, std::int64_t work);

 private:
  // Two pairs conflict if no linear extension reverses both: they form an alternating cycle.
  bool conflict(Pair a, Pair b) const {
    return (a.x == b.y || less(a.x, b.y)) && (b.x == a.y || less(b.x, a.y));
  }

  const Dag& dag_;
  Staircase up_;
  std::mt19937 random_;
};

}  // namespace linsemi::realize
