// The series-parallel decomposition of an order, down to its indecomposable parts.
#pragma once

#include "sparse/lists.hpp"

namespace linsemi {

// All members but `sequence` refer to elements by their places in that sequence.
struct Parts {
  Ints sequence;  // a linear extension in which each part is a stretch
  Lists up;       // the arcs
  Ints bounds;    // the first place and the end of each part with several elements, in turn
  Ints second;    // each element's place when the parts that are in parallel change sides
  Ints above;     // how many elements of other parts are above each
};

// This takes O(m + n log n). The arcs must have no cycle, and need not be covers.
Parts series_parallel(const Lists& arcs);

// For forward lists and each place but the last, whether all up to it is below all after it.
std::vector<std::uint8_t> series_cuts(const Lists& up);

}  // namespace linsemi
