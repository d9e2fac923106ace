#include "sweep/of_arcs.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>
#include <utility>

#include "sweep/push_relabel.hpp"

namespace linsemi::sweep {
namespace {

// Each element sends one unit down the arcs, to find the element before it in its chain. A unit
// that enters an element may stay there, if it is the first, or pass on to its exit.
int entrance(int x) { return 2 * x + 1; }
int exit_of(int x) { return 2 * x; }

// Moves the last `count` units. A whole list is not copied into a shorter one.
void pass(Ints& from, std::size_t count, Ints& to) {
  if (count == from.size() && count > to.size()) {
    from.swap(to);
    count = from.size();
  }
  to.insert(to.end(), from.end() - std::ptrdiff_t(count), from.end());
  from.resize(from.size() - count);
}

}  // namespace

OfArcs::OfArcs(int size, const Ints& lower, const Ints& upper) : Order(size) {
  if (!std::equal(lower.begin(), lower.end(), upper.begin(), upper.end(),
                  [&](int x, int y) { return 0 <= x && x < y && y < n; }))
    throw std::invalid_argument("not a linear extension");
  down_ = grouped(n, lower.size(), [&](std::size_t k) { return std::pair(upper[k], lower[k]); });
  int* const targets = down_.targets.data();
  for (int y = 0; y < n; ++y) std::sort(targets + down_.starts[y], targets + down_.starts[y + 1]);
}

Ints OfArcs::heights() const {
  Ints heights = heaviest_paths(down_, false, [](int) { return 1; });
  for (int& height : heights) --height;  // An element does not count itself.
  return heights;
}

bool OfArcs::just_below(int x, int y) const { return down_.has(y, x); }

Matching OfArcs::matching() const {
  Ints supply(2 * std::size_t(n)), tails, heads;
  for (int y = 0; y < n; ++y) {
    supply[exit_of(y)] = 1;
    supply[entrance(y)] = -1;
    tails.push_back(entrance(y));
    heads.push_back(exit_of(y));
    for (int x : down_[y]) {
      tails.push_back(exit_of(y));
      heads.push_back(entrance(x));
    }
  }
  const PushRelabel network(std::move(supply), tails, heads);

  // Decompose the flow into paths, from the top. A unit is known by the element that sent it.
  Matching found{Ints(n, -1), {}};
  std::vector<Ints> entered(n);
  std::vector<std::pair<int, int>> flows;
  for (int y = n - 1; y >= 0; --y) {
    if (network.has_outlet(entrance(y)) && !network.has_outlet(exit_of(y)))
      found.antichain.push_back(y);
    Ints units = std::move(entered[y]);
    // Supply that is left over stops here, and demand that is left over is met by units of nobody.
    const auto settle = [&](int node) {
      units.resize(std::ssize(units) - network.left_over(node), -1);
    };
    settle(entrance(y));
    if (units.back() >= 0) found.previous[units.back()] = y;
    units.back() = y;
    settle(exit_of(y));
    flows.clear();
    for (const auto [to, arc] : network.steps(exit_of(y)))
      if (arc >= 0 && network.flow(arc) > 0) flows.emplace_back(network.flow(arc), to / 2);
    std::sort(flows.begin(), flows.end());  // The largest share goes last, with the list itself.
    for (const auto& [count, x] : flows) pass(units, count, entered[x]);
  }
  return found;
}

}  // namespace linsemi::sweep
