#include "check/ranked.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace linsemi::check {

Extension extension_of(Lists arcs) {
  constexpr int unseen = -1, open = -2;
  const int n = arcs.n;
  Extension found{Array<int>(n), Array<int>(n, unseen), Array<int>(n)};
  std::vector<bool> entered(n);
  for (std::int64_t k = 0; k < arcs.size(); ++k) entered[arcs.targets[k]] = true;
  struct Visit {
    int x, last;
    std::span<const int> rest;
  };
  Array<Visit> path;
  int free = n;
  const auto enter = [&](int x) {
    found.place[x] = open;
    path.push_back({x, free - 1, arcs[x]});
  };
  for (int root = 0; root < n; ++root) {
    if (!entered[root]) enter(root);
    while (!path.empty()) {
      Visit& visit = path.back();
      if (visit.rest.empty()) {
        --free;
        found.place[visit.x] = free;
        found.element[free] = visit.x;
        found.last[free] = visit.last;
        path.pop_back();
        continue;
      }
      const int y = visit.rest.front();
      visit.rest = visit.rest.subspan(1);
      if (found.place[y] == open) throw std::invalid_argument("the arcs have a cycle");
      if (found.place[y] == unseen) enter(y);
    }
  }
  if (free != 0) throw std::invalid_argument("the arcs have a cycle");
  return found;
}

OwnedLists forward_lists(Lists lists, const Extension& extension) {
  OwnedLists forward{{0}, {}};
  forward.starts.reserve(lists.n + 1);
  Array<int> places(lists.size());
  for (std::int64_t k = 0; k < lists.size(); ++k) places[k] = extension.place[lists.targets[k]];
  const Lists by_places{lists.n, lists.starts, places.data()};
  forward.targets.reserve(places.size());
  for (int p = 0; p < lists.n; ++p) {
    if (p + 16 < lists.n) {
      prefetch(&lists.starts[extension.element[p + 16]]);
      if (const auto soon = by_places[extension.element[p + 8]]; !soon.empty()) prefetch(&soon[0]);
    }
    for (int q : by_places[extension.element[p]])
      if (q > p) forward.targets.push_back(q);
    std::sort(forward.targets.begin() + forward.starts.back(), forward.targets.end());
    forward.starts.push_back(std::ssize(forward.targets));
  }
  return forward;
}

OwnedLists reversed_lists(Lists lists) {
  OwnedLists reversed{Array<std::int64_t>(lists.n + 1), Array<int>(lists.size())};
  for (std::int64_t k = 0; k < lists.size(); ++k) ++reversed.starts[lists.targets[k]];
  std::partial_sum(reversed.starts.begin(), reversed.starts.end(), reversed.starts.begin());
  for (int x = lists.n - 1; x >= 0; --x)
    for (int y : lists[x]) reversed.targets[--reversed.starts[y]] = x;
  return reversed;
}

}  // namespace linsemi::check
