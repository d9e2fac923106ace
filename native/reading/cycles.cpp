#include "reading/cycles.hpp"

#include <algorithm>
#include <cstddef>

namespace linsemi::reading {

// Tarjan's algorithm. A vertex is on `open` from its visit until it has a leader.
std::vector<int> cycle_leaders(int n, std::span<const int> arcs) {
  std::vector<std::size_t> next(n, arcs.size());  // each vertex's first arc not yet followed
  for (std::size_t at = arcs.size(); at > 0; at -= 2) next[arcs[at - 2]] = at - 2;
  std::vector<int> leader(n, -1), place(n, -1), low(n), open, path;
  const auto visit = [&](int v) {
    place[v] = low[v] = int(open.size());
    open.push_back(v);
    path.push_back(v);
  };
  for (int root = 0; root < n; ++root) {
    if (place[root] < 0) visit(root);
    while (!path.empty()) {
      const int v = path.back();
      if (next[v] < arcs.size() && arcs[next[v]] == v) {
        const int w = arcs[next[v] + 1];
        if (place[w] < 0) {
          visit(w);
          continue;  // The arc is looked at again when w is done.
        }
        if (leader[w] < 0) low[v] = std::min(low[v], low[w]);
        next[v] += 2;
        continue;
      }
      path.pop_back();
      if (low[v] < place[v]) continue;
      const auto part = open.begin() + place[v];
      const int least = *std::min_element(part, open.end());
      for (auto member = part; member != open.end(); ++member) leader[*member] = least;
      open.erase(part, open.end());
    }
  }
  return leader;
}

}  // namespace linsemi::reading
