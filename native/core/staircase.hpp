// The transitive closure of a narrow order, in space that grows with its incomparable pairs.
//
// The elements are numbered along a linear extension, so from some word on, all of row x is above
// x. Only the words before that are stored, and the rows' ends form a staircase. As in closure.hpp,
// a row is the union of those of its covers, which takes O(1) steps for each stored word and cover.
#pragma once

#include <optional>

#include "core/bits.hpp"
#include "support/lists.hpp"

namespace linsemi {

// Row x has the words from that of x up to ends[x]. In the last word of the matrix, the bits past
// the last element are set, as if there were more elements above all others.
struct Staircase {
  Ints ends;
  Array<Word> words;            // the rows, from the last to the first
  Array<std::int64_t> origins;  // where word 0 of each row would be
  Ints above;                   // the size of each upper set

  // The k-th word of U(x), whether it is stored or not.
  Word word(int x, int k) const {
    if (k < word_of(x)) return 0;
    return k < ends[x] ? words[origins[x] + k] : ~Word{0};
  }
};

// Closes forward lists, or gives nothing if the rows take more than `most_words`. With
// `past_covers`, each row goes on until it holds all covers of x; this needs sorted lists.
std::optional<Staircase> staircase(const Lists& up, std::int64_t most_words, bool past_covers);

}  // namespace linsemi
