// Orders whose incomparable pairs lie near the diagonal, as banded bit matrices.
#pragma once

#include "core/bits.hpp"

namespace linsemi {

// An order in which x is below all elements past the words `near[word_of(x)]`, and above all
// before them. Those words also hold the covers of x. The windows never move left from one block of
// rows to the next, and block j is in the window of block i exactly when i is in that of j.
struct Band {
  Windows near;
  Matrix up;  // U(x), within the window
};

// Builds the band from the rows of a Staircase (staircase.hpp). Throws std::invalid_argument if
// they do not fit.
Band band_of(std::span<const int> ends, std::span<const Word> words);

// For each block, the union of the windows of the blocks in its own window. A rule looks two steps
// at most, so upper and lower sets are needed no further than this.
Windows widened(const Windows& near);

// Transposes the part of a matrix that lies in the windows, which both matrices must store.
void transpose_within(const Windows& windows, const Matrix& matrix, Matrix& into);

}  // namespace linsemi
