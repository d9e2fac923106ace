#include "core/chain.hpp"

#include <stdexcept>

namespace linsemi {
namespace {

// Finds why a literal is on the trail. Taking the earliest cause each time keeps chains short.
class Tracer {
 public:
  explicit Tracer(const Forcing& forcing) : forcing_(forcing), trail_(forcing.trail()) {
    const Order& order = forcing.order();
    for (int side : {kAfter, kBefore}) {
      by_row_[side].resize(order.n);
      by_word_[side].resize(order.all().last);
    }
    for (std::size_t time = 0; time < trail_.size(); ++time) {
      interrupts_.poll();
      const TrailEntry& entry = trail_[time];
      by_row_[entry.side][entry.row].push_back(time);
      by_word_[entry.side][entry.k].push_back(time);
    }
  }

  // Lists the causes of `literal`, from itself back to the assumption.
  Chain trace(Literal literal) {
    Chain chain;
    Event event = earliest(kAfter, literal.first, set_of({literal.second}, forcing_.order().n));
    for (std::size_t limit = trail_.size();;) {
      interrupts_.poll();
      if (event.time >= limit) throw std::logic_error("a forced pair has no cause");
      chain.push_back(event.literal);
      if (event.time == 0) return chain;
      limit = event.time;
      const auto [x, y] = event.literal;
      event = std::min(cause(kAfter, x, y), cause(kBefore, y, x),
                       [](Event a, Event b) { return a.time < b.time; });
    }
  }

 private:
  struct Event {
    std::size_t time;
    Literal literal;
  };

  // The earliest literal in row w of this side that forces the one in column x.
  Event cause(int side, int w, int x) const {
    const Order& order = forcing_.order();
    const bool x_is_loose = forcing_.loose(side ^ 1, w, word_of(x)) & bit(x);
    Bits columns(order.all().last);
    for (int k = 0; k < order.all().last; ++k) {
      const Word untied = x_is_loose ? forcing_.loose(side, w, k) : 0;
      columns[k] = order.sets[side ^ 1][x][k] | (order.sets[side][x][k] & ~untied);
    }
    return earliest(side, w, columns);
  }

  // When the first of `columns` became true in row w of this side, on whichever side it was found.
  Event earliest(int side, int w, const Bits& columns) const {
    Event first{trail_.size(), {}};
    for (std::size_t time : by_row_[side][w]) {
      const TrailEntry& entry = trail_[time];
      if (const Word hits = entry.bits & columns[entry.k]) {
        first = {time, literal_at(side, w, 64 * entry.k + lowest(hits))};
        break;
      }
    }
    for (std::size_t time : by_word_[side ^ 1][word_of(w)]) {
      if (time > first.time) break;
      const TrailEntry& entry = trail_[time];
      if (entry.bits & bit(w) && has(columns.data(), entry.row))
        return {time, literal_at(side, w, entry.row)};
    }
    return first;
  }

  const Forcing& forcing_;
  const Trail& trail_;
  std::array<std::vector<std::vector<std::size_t>>, 2> by_row_, by_word_;
  InterruptPoll interrupts_;
};

}  // namespace

Chain chain_to_negation(Forcing& forcing, Literal start) {
  const Bits later = set_of({start.second}, forcing.order().n);
  if (forcing.assume(start.first, later) != Forcing::Outcome::conflict)
    throw std::logic_error("the pair leads to no conflict");
  // The start forces some literal m, and also its negation. By contraposition, m forces the
  // negation of the start.
  Tracer tracer(forcing);
  Chain chain = tracer.trace(forcing.conflict());
  std::reverse(chain.begin(), chain.end());
  chain.pop_back();
  for (Literal literal : tracer.trace(forcing.conflict().negated()))
    chain.push_back(literal.negated());
  forcing.undo();
  return chain;
}

}  // namespace linsemi
