#include "check/orders.hpp"

#include <algorithm>
#include <iterator>

#include "check/paths.hpp"
#include "check/ranked.hpp"
#include "support/interrupt.hpp"
#include "support/threads.hpp"

namespace linsemi::check {
namespace {

// An arc of `lists` that does not follow from `others`.
Verdict not_implied(Lists lists, Lists others, bool in_input) {
  Array<Arc> to_test;
  Array<int> row;
  for (int x = 0; x < lists.n; ++x) {
    row.clear();
    std::set_difference(lists[x].begin(), lists[x].end(), others[x].begin(), others[x].end(),
                        std::back_inserter(row));
    for (int y : row) to_test.push_back({x, y});
  }
  const Array<std::size_t> failed = without_path(others, to_test, true);
  if (failed.empty()) return {};
  return WrongPair{to_test[failed[0]].from, to_test[failed[0]].to, in_input};
}

// In the two functions below, elements are places in a linear extension, and `later` lists the
// neighbours at later places. They go down from the top, so the edges at later places are known to
// be right, and tell what is above those.

Verdict wrong_comparable(Lists arcs, Lists later) {
  WeightedInterruptPoll interrupts;
  Array<int> joined(arcs.n, -1), above(arcs.n, -1);  // An entry that equals x is true for x.
  for (int x = arcs.n - 1; x >= 0; --x) {
    for (int z : later[x]) joined[z] = x;
    for (int y : arcs[x]) {
      if (above[y] == x) continue;
      if (joined[y] != x) return WrongPair{x, y, false};
      above[y] = x;
      for (int z : later[y]) {
        if (joined[z] != x) return WrongPair{x, z, false};
        above[z] = x;
      }
      interrupts.poll(later[y].size());
    }
    for (int z : later[x])
      if (above[z] != x) return WrongPair{x, z, true};
  }
  return {};
}

Verdict wrong_incomparable(Lists arcs, Lists later) {
  WeightedInterruptPoll interrupts;
  Array<int> incomparable, kept;  // the later places that the arcs so far do not put above x
  for (int x = arcs.n - 1; x >= 0; --x) {
    const int first = arcs[x].empty() ? arcs.n : arcs[x].front();
    incomparable.clear();
    for (int z = x + 1; z < first; ++z) incomparable.push_back(z);
    if (first < arcs.n)
      incomparable.insert(incomparable.end(), later[first].begin(), later[first].end());
    for (int y : arcs[x]) {
      const auto at = std::lower_bound(incomparable.begin(), incomparable.end(), y);
      if (at == incomparable.end() || *at != y) continue;
      interrupts.poll(incomparable.end() - at + later[y].size());
      kept.clear();
      std::set_intersection(at, incomparable.end(), later[y].begin(), later[y].end(),
                            std::back_inserter(kept));
      incomparable.erase(std::copy(kept.begin(), kept.end(), at), incomparable.end());
    }
    interrupts.poll(incomparable.size());
    const auto edges = later[x];
    const auto [shown, given] =
        std::mismatch(incomparable.begin(), incomparable.end(), edges.begin(), edges.end());
    if (given != edges.end() && (shown == incomparable.end() || *given < *shown))
      return WrongPair{x, *given, true};
    if (shown != incomparable.end()) return WrongPair{x, *shown, false};
  }
  return {};
}

}  // namespace

Verdict order_against_arcs(Lists order, Lists arcs) {
  const Verdict wrong = not_implied(arcs, order, true);
  return wrong ? wrong : not_implied(order, arcs, false);
}

Verdict order_against_edges(Lists order, Lists edges, bool comparability) {
  const Extension extension = extension_of(order);
  OwnedLists arcs, later;
  run_both(
      edges.size() >= kWorthAThread, [&] { arcs = forward_lists(order, extension); },
      [&] { later = forward_lists(edges, extension); });
  const auto check = comparability ? wrong_comparable : wrong_incomparable;
  const Verdict wrong = check(arcs.view(), later.view());
  if (!wrong) return {};
  return WrongPair{extension.element[wrong->x], extension.element[wrong->y], wrong->in_input};
}

}  // namespace linsemi::check
