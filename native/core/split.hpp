// The order of interval ends, whose dimension is the interval dimension of the given order.
#pragma once

#include "core/order.hpp"

namespace linsemi {

// The left end of x stands for the set D(x), and its right end for H(x), the meet of D(y) over all
// y > x. Ends are ordered by inclusion; among equal sets, right ends come first. The result has a
// word of left ends and a word of right ends for each word of the order. The places that this
// leaves over hold elements that are isolated, or in a band above all others.
Band split(const Order& order);

// The number of an end in that order: all left ends come first, but in a band the words take turns.
inline int end_of(const Order& order, int x, bool right) {
  if (order.banded) return x + 64 * word_of(x) + (right ? 64 : 0);
  return right ? x + 64 * words_for(order.n) : x;
}

}  // namespace linsemi
