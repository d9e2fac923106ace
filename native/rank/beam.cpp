#include "rank/beam.hpp"

#include "rank/inversions.hpp"

namespace linsemi::rank {
namespace {

constexpr std::size_t kMostMoves = 1 << 22;  // This bounds the memory that one layer takes.
constexpr int kStepsPerMove = 12;

struct Link {
  int set, element;  // a set of the layer before, and the element that was added to it
};

struct Move {
  std::int64_t cost;
  Link link;
};

// Sorts the moves nearly by cost, with a counting sort into a few buckets for each move.
void sort_roughly(std::vector<Move>& moves, std::vector<Move>& scratch) {
  const auto [cheapest, dearest] = std::ranges::minmax(moves, {}, &Move::cost);
  int shift = 0;
  while ((dearest.cost - cheapest.cost) >> shift > 4 * std::ssize(moves)) ++shift;
  const auto bucket = [&, least = cheapest.cost](Move move) {
    return (move.cost - least) >> shift;
  };
  Indices starts(bucket(dearest) + 2);
  for (Move move : moves) ++starts[bucket(move) + 1];
  for (std::size_t i = 1; i < starts.size(); ++i) starts[i] += starts[i - 1];
  scratch.resize(moves.size());
  for (Move move : moves) scratch[starts[bucket(move)]++] = move;
  moves.swap(scratch);
}

// For each element of the stretch, how many others of lower level must follow it.
Indices unavoidable(const Moves& moves, Indices elements, const Indices& levels, Budget& budget) {
  std::ranges::stable_sort(elements, {}, [&](int v) { return levels[v]; });
  Indices counts(moves.size());
  Bits lower(words_for(moves.size()));
  Range hull;
  auto passed = elements.begin();
  for (int v : elements) {
    for (; levels[*passed] < levels[v]; ++passed) {
      add(lower.data(), *passed);
      hull.include({word_of(*passed), word_of(*passed) + 1});
    }
    for (int k = hull.first; k < hull.last; ++k)
      counts[v] += std::popcount(moves.after(v)[k] & lower[k]);
    budget.spend(100 + 2 * hull.size());
  }
  return counts;
}

}  // namespace

bool improve(Moves& moves, Indices& ranking, Stretch stretch, const Indices& levels, int width,
             Budget& budget) {
  const Indices elements(ranking.begin() + stretch.first, ranking.begin() + stretch.last);
  const Indices fixed = unavoidable(moves, elements, levels, budget);
  budget.spend(moves.size());

  // The ranking as it stands is the guide. Find its cost at each place, and from there on.
  FenwickTree<> to_come(moves.size());
  Indices guide_cost_at(stretch.size());
  std::int64_t guide_cost_left = 0;
  for (int i = stretch.size(); i-- > 0;) {
    guide_cost_at[i] = to_come.sum_before(levels[elements[i]]) - fixed[elements[i]];
    guide_cost_left += guide_cost_at[i];
    to_come.add(levels[elements[i]], 1);
  }
  if (guide_cost_left == 0) return true;

  const Bits before = set_of({ranking.begin(), ranking.begin() + stretch.first}, moves.size());
  Walk walk(moves, ranking, stretch, before, levels, budget);
  std::vector<std::vector<Link>> links;
  std::vector<std::int64_t> costs{0}, next_costs;
  std::vector<Move> found, scratch;
  Indices offsets;
  bool complete = true;
  while (!budget.spent() && walk.advance()) {
    const Indices& active = walk.active();
    for (int v : walk.arrivals()) to_come.add(levels[v], -1);
    offsets.clear();
    for (int v : active) offsets.push_back(to_come.sum_before(levels[v]) - fixed[v]);
    budget.spend(8 * std::ssize(active));

    const int least_offset = std::ranges::min(offsets);
    const std::int64_t to_beat = costs[0] + guide_cost_left;
    found.clear();
    for (int set = 0; set < walk.sets(); ++set) {
      if (budget.spent() || found.size() > kMostMoves) {
        complete = false;
        break;
      }
      walk.load(set);
      std::int64_t steps = 0;
      // The active elements come by level, and `lower` counts the unplaced ones of lower level.
      for (int i = 0, level = -1, lower = 0, unplaced = 0; i < std::ssize(active); ++i, ++steps) {
        const int v = active[i];
        if (walk.is_placed(v)) continue;
        if (costs[set] + lower + least_offset >= to_beat) break;
        steps += 2;
        if (std::exchange(level, levels[v]) != levels[v]) lower = unplaced;
        ++unplaced;
        const std::int64_t cost = costs[set] + lower + offsets[i];
        if (cost >= to_beat || !walk.is_ready(v, steps)) continue;
        found.push_back({cost, {set, v}});
        steps += kStepsPerMove;
      }
      budget.spend(steps);
    }
    if (std::ssize(found) > width) sort_roughly(found, scratch);

    // The cheapest moves make the next layer, whose set 0 is the guide's.
    const int i = walk.place() - stretch.first;
    guide_cost_left -= guide_cost_at[i];
    next_costs.assign(1, costs[0] + guide_cost_at[i]);
    std::vector<Link>& last = links.emplace_back(1, Link{0, elements[i]});
    for (const auto& [cost, link] : found) {
      if (walk.reached() > width || budget.spent()) {
        complete = false;
        break;
      }
      walk.load(link.set);
      if (!walk.keeps_rules(link.element)) continue;
      const int set = walk.reach(link.element);
      if (set == std::ssize(last)) {
        last.push_back(link);
        next_costs.push_back(cost);
      } else if (cost < next_costs[set]) {
        last[set] = link;
        next_costs[set] = cost;
      }
    }
    last.shrink_to_fit();
    costs.swap(next_costs);
  }
  for (int i = int(links.size()), set = 0; i-- > 0; set = links[i][set].set)
    ranking[stretch.first + i] = links[i][set].element;
  return (complete && std::ssize(links) == stretch.size()) || costs[0] + guide_cost_left == 0;
}

}  // namespace linsemi::rank
