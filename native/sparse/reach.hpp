// Reachability in a DAG that is numbered in topological order, without storing its closure.
//
// The main tool is a pass from the top that carries 512 bits for each element, one for each of 512
// chosen targets. A pass takes O(n + m).
#pragma once

#include <optional>

#include "sparse/lists.hpp"

namespace linsemi {

// The order on some distinct elements as rows of bits, in one pass for each 512 of them.
Array<Word> bits_among(const Lists& up, Span kept);

// For each element, how many of the given ones are above it, in one pass for each 512 of those.
Ints count_above(const Lists& up, Span counted);

// Arcs that generate the order induced on an increasing list of elements, or nothing if finding
// them takes more than `most_steps`.
std::optional<Lists> bypassed(const Lists& up, Span kept, std::int64_t most_steps);

// The transitive reduction. Most arcs are settled by tests in constant time, and the others by
// passes.
Lists reduced(const Lists& up);

// All pairs of the closure, unless there are more than `most`.
std::optional<Lists> closure(const Lists& up, std::int64_t most);

}  // namespace linsemi
