#include "rank/closest.hpp"

#include "rank/beam.hpp"
#include "rank/inversions.hpp"
#include "rank/peeling.hpp"

namespace linsemi::rank {
namespace {

// The beam starts narrow, and grows by a constant factor, so that the last round takes most of the
// work. These sizes, and the percentages below, only share out the budget.
constexpr int kFirstWidth = 4, kLastWidth = 1 << 20, kWidening = 4;
// After the round of width kPolishAfter, beams of kSpanWidth pass over spans from kFirstSpan up.
constexpr int kFirstSpan = 16, kSpanWidth = 32, kPolishAfter = 16;

// A long beam can fill up with sets that lead nowhere. One over a short span soon has to return.
void polish(Moves& moves, Indices& ranking, Stretch stretch, const Indices& levels,
            Budget& budget) {
  for (int span = kFirstSpan; span < stretch.size(); span *= kWidening)
    for (int first = stretch.first; first + span / 2 < stretch.last; first += span / 2) {
      if (budget.spent()) return;
      const Stretch part{first, std::min(first + span, stretch.last)};
      improve(moves, ranking, part, levels, kSpanWidth, budget);
    }
}

// Widens the beam over each stretch until it holds every set that matters, or the budget ends.
bool search(Moves& moves, Indices& ranking, const Indices& levels, Budget& budget) {
  moves.sort_twins(ranking, levels);
  std::vector<Stretch> open = free_stretches(moves, ranking);
  for (int width = kFirstWidth; width <= kLastWidth && !budget.spent(); width *= kWidening) {
    std::erase_if(open, [&](Stretch stretch) {
      return !budget.spent() && improve(moves, ranking, stretch, levels, width, budget);
    });
    if (width == kPolishAfter)
      budget.lend(30, [&](Budget& share) {
        for (Stretch stretch : open) polish(moves, ranking, stretch, levels, share);
      });
  }
  return open.empty();
}

bool search_order(const Order& order, Rules rules, Indices& ranking, const Indices& levels,
                  Budget& budget) {
  std::optional<Forcing> forcing(std::in_place, order, rules);
  // Reversing all open pairs keeps a ranking non-separating, so there none is settled.
  if (rules != Rules::two_dimensional)
    budget.lend(15, [&](Budget& share) { settle(*forcing, ranking, share); });
  Moves moves(order, rules, &*forcing);
  budget.lend(75, [&](Budget& share) {
    const std::optional<Indices> peeled = peel_towards(*forcing, levels, share);
    if (peeled && inversions(*peeled, levels) < inversions(ranking, levels)) ranking = *peeled;
  });
  forcing.reset();
  return search(moves, ranking, levels, budget);
}

bool search_extensions(const Order& order, Indices& ranking, const Indices& levels,
                       Budget& budget) {
  Moves moves(order, std::nullopt, nullptr);
  return search(moves, ranking, levels, budget);
}

}  // namespace

Closest closest(MatrixView rows, std::optional<Rules> rules, const Indices& given_levels,
                bool any_orientation, Budget& budget) {
  const Order order(rows);
  Indices ranking = inverse(order.original), levels;
  for (int original : order.original) levels.push_back(given_levels[original]);
  bool proved = false;
  budget.lend(any_orientation ? 70 : 100, [&](Budget& share) {
    proved = rules ? search_order(order, *rules, ranking, levels, share)
                   : search_extensions(order, ranking, levels, share);
  });
  if (any_orientation) {
    Moves moves = Moves::of_graph(order, rules);
    proved = search(moves, ranking, levels, budget);
  }
  return {order.to_original(ranking), proved};
}

}  // namespace linsemi::rank
