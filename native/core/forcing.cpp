#include "core/forcing.hpp"

#include "support/cpu.hpp"

namespace linsemi {
namespace {

// These four only choose between ways to the same result, so they affect speed alone.
constexpr int kShortSet = 6;  // A set with at most this many non-zero words is read from a list.
constexpr std::size_t kFewCovers = 32;  // A row with more covers is never pushed along them.
constexpr int kPushCost = 4;  // Pushing a row to one cover costs as much as transposing 4 bits.
constexpr int kThinBand = 8;  // Rows of so few words gain nothing by being pushed.

}  // namespace

Forcing::Forcing(const Order& order, Rules rules)
    : order_(order),
      rules_(rules),
      known_{Matrix(order.n, order.n, order.windows), Matrix(order.n, order.n, order.windows)},
      pending_{MarkedRows(order.n, order.n, order.windows),
               MarkedRows(order.n, order.n, order.windows)},
      has_pending_{Bits(order.all().last), Bits(order.all().last)},
      transposer_(order.n),
      scratch_(kScratchRows, order.n, {order.all()}) {
  incomparable_hull_.reserve(order.n);
  for (int x = 0; x < order.n; ++x) {
    Range hull = order.near(x);
    while (!hull.empty() && !order.incomparable(x, hull.first)) ++hull.first;
    while (!hull.empty() && !order.incomparable(x, hull.last - 1)) --hull.last;
    incomparable_hull_.push_back(hull);
  }
  for (int d : {kUp, kDown}) {
    has_set_[d] = has_long_set_[d] = Bits(order.all().last);
    for (int x = 0; x < order.n; ++x) {
      const std::size_t first = short_sets_.size();
      const Range hull = order.hull[d][x];
      short_set_start_[d].push_back(int(first));
      if (!hull.empty()) add(has_set_[d].data(), x);
      if (order.banded) continue;
      for (int k = hull.first; k < hull.last && short_sets_.size() - first <= kShortSet; ++k)
        if (const Word bits = order.sets[d][x][k]) short_sets_.push_back({bits, k});
      if (short_sets_.size() - first > kShortSet) {
        short_sets_.resize(first);
        add(has_long_set_[d].data(), x);
      }
    }
    short_set_start_[d].push_back(int(short_sets_.size()));
    if (order.banded) has_long_set_[d] = has_set_[d];  // The sets go on past the band.
  }
}

Word Forcing::to_decide(int w, int k) const {
  const Word open = order_.incomparable(w, k) & ~(known_[kAfter][w][k] | known_[kBefore][w][k]);
  if (!open) return 0;
  const auto nested = [&](int d) { return order_.larger[d][w][k] | order_.smaller[d][w][k]; };
  const auto equal = [&](int d) { return order_.larger[d][w][k] & order_.smaller[d][w][k]; };
  if (rules_ == Rules::two_dimensional) return open & ~(equal(kUp) & equal(kDown));
  if (rules_ == Rules::linear_interval) return open & ~(nested(kUp) & nested(kDown));
  return open & ~(loose(kUp, w, k) | loose(kDown, w, k));
}

Forcing::Outcome Forcing::assume(int v, const Bits& later, std::int64_t limit) {
  transposed_ = forced_ = 0;
  in_conflict_ = false;
  for (int k = order_.near(v).first; k < order_.near(v).last; ++k)
    if (later[k]) {
      learn(kAfter, v, k, later[k]);
      add_pending(kAfter, v, k, later[k]);
    }
  return run(kAfter, limit);
}

void Forcing::undo() {
  const auto erase = [&](const TrailEntry& entry) {
    known_[entry.side][entry.row][entry.k] &= ~entry.bits;
  };
  with_simd([&] {
    for (const TrailEntry& entry : trail_) erase(entry);
    transposer_.transpose_entries(trail_.begin(), trail_.begin() + transposed_, erase);
  });
  trail_.clear();
  for (int side : {kAfter, kBefore}) {
    for (int k : pending_words_[side])
      for_each_bit(std::exchange(has_pending_[side][k], 0), 64 * k,
                   [&](int w) { pending(side, w).discard(); });
    pending_words_[side].clear();
  }
}

void Forcing::forget(const std::vector<Indices>& groups) {
  if (groups.empty()) return;
  Bits members(order_.all().last);
  for (const Indices& group : groups) {
    for (int x : group) add(members.data(), x);
    for (int x : group)
      for (int side : {kAfter, kBefore}) {
        subtract(known_[side][x], members.data(), incomparable_hull_[x]);
        for (int k = incomparable_hull_[x].first; k < incomparable_hull_[x].last; ++k)
          add_pending(side, x, k, known_[side][x][k]);
      }
    for (int x : group) remove(members.data(), x);
  }
  transposed_ = 0;
  run(kAfter, kNoLimit);
  keep();
}

// Queues true literals for their row, which the next round on that side will close.
void Forcing::add_pending(int side, int row, int k, Word bits) {
  pending(side, row).add(k, bits);
  if (!has_pending_[side][word_of(row)]) pending_words_[side].push_back(word_of(row));
  add(has_pending_[side].data(), row);
}

// Runs rounds, on the two sides in turn, until nothing is pending.
Forcing::Outcome Forcing::run(int side, std::int64_t limit) {
  return with_simd([&] {
    for (;;) {
      if (pending_words_[side].empty()) side ^= 1;
      std::ranges::sort(pending_words_[side]);
      int rows = 0;
      for (int band : pending_words_[side])
        for (Word& waiting = has_pending_[side][band]; waiting; ++rows) {
          const int w = 64 * band + lowest(waiting);
          waiting &= waiting - 1;
          close_row(side, w, limit);
          if (in_conflict_) return Outcome::conflict;
          if (forced_ > limit) return Outcome::too_long;
        }
      pending_words_[side].clear();
      if (rows == 0) return Outcome::closed;
      finish_round(rows);
      if (in_conflict_) return Outcome::conflict;
    }
  });
}

// Ends a round that closed so many rows. Its new literals are pushed along the covers where that is
// cheaper, and all are transposed to the other side.
void Forcing::finish_round(int rows) {
  const std::size_t first = std::exchange(transposed_, trail_.size());
  // The entries start..end-1 of the trail belong to one row.
  for (std::size_t start = first, end = first; start < transposed_; start = end) {
    const int side = trail_[start].side, x = trail_[start].row;
    std::size_t bits = 0;
    for (auto entry = trail_.begin() + start; end < transposed_ && entry->row == x; ++end, ++entry)
      bits += std::popcount(entry->bits);
    if (bits < std::size_t(rows) * kPushCost ||
        (order_.banded && order_.near(x).size() <= kThinBand))
      continue;
    focus_ = marks_near(x);
    const Indices *above = few_covers(kUp, x), *below = few_covers(kDown, x);
    if (!above || !below || (above->size() + below->size()) * rows * kPushCost > bits) continue;
    for (std::size_t i = start; i < end; ++i) {
      trail_[i].pushed = true;
      scratch(kReached).add(trail_[i].k, trail_[i].bits);
    }
    push_along_covers(side, x, scratch(kReached));
  }
  transposer_.transpose_entries(trail_.begin() + first, trail_.begin() + transposed_,
                                [&](const TrailEntry& entry) {
                                  if (entry.pushed) {
                                    enter(entry.side, entry.row, entry.k, entry.bits);
                                  } else {
                                    add_pending(entry.side, entry.row, entry.k, entry.bits);
                                  }
                                });
}

// The covers of x in direction d, or null if there are many. In a graph, its neighbours.
const Indices* Forcing::few_covers(int d, int x) {
  covers_[d].resize(order_.n);
  Indices& covers = covers_[d][x];
  if (covers.empty() && has(has_set_[d].data(), x)) {
    const Row todo = scratch(kFromLong).words();
    const Range range = order_.hull[d][x] & order_.near(x);
    unite(todo, order_.sets[d][x], range);
    drain(todo, range, d, [&](int y, Range rest) {
      covers.push_back(y);
      if (order_.transitive) subtract(todo, order_.sets[d][y], rest);
      if (covers.size() > kFewCovers) clear(todo, rest);
    });
  }
  return covers.size() > kFewCovers ? nullptr : &covers;
}

// Carries the new literals of row x to the rows of its covers. For all their columns at once, this
// is the step that closing the rows of those columns on the other side would take.
void Forcing::push_along_covers(int side, int x, MarkedRow found) {
  interrupts_.poll();
  const Range hull = found.hull();
  for (int d : {kUp, kDown})
    for (int y : covers_[d][x]) {
      const Range range = hull & order_.near(y);
      for (int k = range.first; k < range.last; ++k) {
        Word bits = found.words()[k] & ~known_[side][y][k];
        if (bits) bits &= order_.incomparable(y, k);
        if (bits && d == side) bits &= ~(loose_at(d ^ 1, x, k) & loose_at(d, y, k));
        if (!bits) continue;
        learn(side, y, k, bits);
        add_pending(side, y, k, bits);
      }
    }
  found.discard();
}

// Closes row w under the implications at w. These are unconditional in the direction `free`, and
// hold for tied pairs in the other. What one direction reaches has to be spread only in the other,
// since the order is transitive.
void Forcing::close_row(int side, int w, std::int64_t limit) {
  const int free = side, tied = side ^ 1;
  focus_ = marks_near(w);
  pending(side, w).take([&](int k, Word bits) {
    enter(side, w, k, bits);
    enqueue(free, side, w, k, bits);
    enqueue(tied, side, w, k, bits);
  });
  for (bool busy = true; busy;) {
    busy = false;
    for (int from : {free, tied, int{kFromLoose}}) {
      if (scratch(from).unmarked()) continue;
      if (forced_ > limit) {
        scratch(from).discard();
        continue;
      }
      busy = true;
      spread(from == free ? free : tied, scratch(from), w);
      scratch(kReached).take([&](int k, Word bits) {
        bits &= ~known_[side][w][k];
        if (bits) bits &= order_.incomparable(w, k);
        if (bits && from == kFromLoose) bits &= ~loose(tied, w, k);
        if (!bits) return;
        learn(side, w, k, bits);
        if (from != free) enqueue(free, side, w, k, bits);
        if (from != tied) enqueue(tied, side, w, k, bits);
      });
    }
  }
}

// Moves `from` into the union of its members' sets in direction d, as far as it is new to row w.
void Forcing::spread(int d, MarkedRow from, int w) {
  interrupts_.poll();
  MarkedRow reached = scratch(kReached), with_long_set = scratch(kFromLong);
  from.take([&](int k, Word bits) {
    if (const Word longs = bits & has_long_set_[d][k]) with_long_set.add(k, longs);
    for_each_bit(bits & ~has_long_set_[d][k], 64 * k, [&](int x) {
      for (int i = short_set_start_[d][x], end = short_set_start_[d][x + 1]; i < end; ++i)
        reached.add(short_sets_[i].k, short_sets_[i].bits);
    });
  });
  if (with_long_set.unmarked()) return;
  // Only undecided pairs are looked for. One that is decided the other way has been spread from
  // already, and would have met these elements then.
  const Row todo = with_long_set.words(), missing = scratch(kMissing).words();
  Range targets = incomparable_hull_[w];
  int steps = 0;
  drain(todo, with_long_set.hull(), d, [&](int x, Range rest) {
    reached.unite(order_.sets[d][x], order_.hull[d][x] & targets);
    subtract(todo, order_.smaller[d][x], rest & order_.near(x));
    // After 2, 4, 8, ... steps, see which elements could still be reached.
    ++steps;
    if (steps < 2 || !std::has_single_bit(unsigned(steps))) return;
    if (steps == 2) {
      std::copy_n(has_set_[d ^ 1].data() + targets.first, targets.size(), missing + targets.first);
      for (int i : {kUp, kDown}) {
        subtract(missing, order_.sets[i][w], targets);
        subtract(missing, known_[i][w], targets);
      }
      remove(missing, w);
    }
    subtract(missing, reached.words(), targets);
    targets = trimmed(missing, targets);
    // When fewer elements are missing than steps were taken, ask each of them instead.
    if (count(missing, targets) > steps) return;
    for_each(missing, targets, [&](int y) {
      if (intersects(todo, order_.sets[d ^ 1][y], rest & order_.hull[d ^ 1][y]))
        reached.add(word_of(y), bit(y));
    });
    clear(todo, rest);
  });
  with_long_set.unmark();
}

// Records newly forced literals on the trail, and enters them.
void Forcing::learn(int side, int w, int k, Word bits) {
  trail_.push_back({bits, w, unsigned(k), unsigned(side)});
  forced_ += std::popcount(bits);
  enter(side, w, k, bits);
}

// Sets literals in the matrix of one side, and notes a conflict if the reverse of one is true.
void Forcing::enter(int side, int w, int k, Word bits) {
  known_[side][w][k] |= bits;
  if (const Word both_ways = bits & known_[side ^ 1][w][k]; both_ways && !in_conflict_) {
    in_conflict_ = true;
    conflict_ = literal_at(side, w, 64 * k + lowest(both_ways));
  }
}

// Marks elements for `close_row` to spread from in direction d.
void Forcing::enqueue(int d, int side, int w, int k, Word bits) {
  bits &= has_set_[d][k];
  if (!bits) return;
  const Word loose_ones = d == side ? 0 : bits & loose(side, w, k);
  if (loose_ones) scratch(kFromLoose).add(k, loose_ones);
  if (bits != loose_ones) scratch(d).add(k, bits & ~loose_ones);
}

}  // namespace linsemi
