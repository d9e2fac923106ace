// Strongly connected components, by the algorithm of Tarjan (1972).
#pragma once

#include <span>
#include <vector>

namespace linsemi::reading {

// For each of 0..n-1, the least vertex that it reaches and is reached by. `arcs` holds tail, head,
// tail, head, ..., sorted by tail. It takes linear time, and no recursion.
std::vector<int> cycle_leaders(int n, std::span<const int> arcs);

}  // namespace linsemi::reading
