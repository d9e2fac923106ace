// Forcing: closing a partial orientation of the incomparable pairs under a rule set.
//
// This is unit propagation for a 2-SAT formula that is never written down. A literal is an oriented
// pair x → y, and rules.hpp gives the implications. The assignment is kept as a bit matrix and its
// transpose, which are called its two sides (see trail.hpp).
//
// All implications between literals that share an element w lie in one row of one side. Closing
// that row is a search in the comparability graph of the elements incomparable to w, a layer at a
// time. A round closes all rows of one side that have pending literals, and transposes what it
// found to the other side. When that is a few long rows, it pushes them along the covers instead,
// since transposing would give many rows of one bit each. Each literal costs O(n/w) at most, and
// far less in a large batch.
#pragma once

#include <limits>

#include "core/marked.hpp"
#include "core/order.hpp"
#include "core/rules.hpp"
#include "core/trail.hpp"

namespace linsemi {

class Forcing {
 public:
  enum class Outcome { closed, conflict, too_long };
  static constexpr std::int64_t kNoLimit = std::numeric_limits<std::int64_t>::max();

  Forcing(const Order& order, Rules rules);

  const Order& order() const { return order_; }
  const Matrix& known(int side) const { return known_[side]; }

  // The k-th word of high(w) for kUp, or of low(w) for kDown (see rules.hpp). The members of these
  // sets are called *loose* at w.
  Word loose(int d, int w, int k) const {
    return linsemi::loose(rules_, order_.larger[d ^ 1][w][k], order_.smaller[d][w][k]);
  }

  // A word of the undecided pairs at w that have to be decided. Each pair that is tied to another
  // is one of these or tied to one; the others cannot break a rule.
  Word to_decide(int w, int k) const;

  // Assumes v → w for the undecided w in the words near(v) of `later`, and forces. It spreads from
  // O(limit) literals at most, and gives up if there are more. Either `keep` or `undo` must follow.
  Outcome assume(int v, const Bits& later, std::int64_t limit = kNoLimit);
  void keep() { trail_.clear(); }
  void undo();

  // These describe the last assumption: what it forced, how many literals that is, and one literal
  // that it forced both ways.
  const Trail& trail() const { return trail_; }
  std::int64_t forced() const { return forced_; }
  Literal conflict() const { return conflict_; }

  // Drops all literals inside each of the disjoint groups, except those that the others force.
  void forget(const std::vector<Indices>& groups);

 private:
  // The transpose of `loose`: a word of those w that have x in high(w), or in low(w).
  Word loose_at(int d, int x, int k) const {
    return linsemi::loose(rules_, order_.smaller[d ^ 1][x][k], order_.larger[d][x][k]);
  }

  Range marks_near(int w) const { return MarkedRows::marks_of(order_.near(w)); }
  MarkedRow pending(int side, int w) { return pending_[side].at(w, marks_near(w)); }
  MarkedRow scratch(int row) { return scratch_.at(row, focus_); }

  void add_pending(int side, int row, int k, Word bits);
  Outcome run(int side, std::int64_t limit);
  void finish_round(int rows);
  const Indices* few_covers(int d, int x);
  void push_along_covers(int side, int x, MarkedRow found);
  void close_row(int side, int w, std::int64_t limit);
  void spread(int d, MarkedRow from, int w);
  void learn(int side, int w, int k, Word bits);
  void enter(int side, int w, int k, Word bits);
  void enqueue(int d, int side, int w, int k, Word bits);

  const Order& order_;
  const Rules rules_;
  std::vector<Range>
      incomparable_hull_;  // the words that hold what is incomparable to each element

  // These are indexed by direction. Of the elements whose set U(x) or D(x) is not empty, those with
  // a long set are read from the order's matrix, and the others from `short_sets_`.
  std::array<Bits, 2> has_set_, has_long_set_;
  std::array<Indices, 2> short_set_start_;
  std::vector<SparseWord> short_sets_;
  std::array<std::vector<Indices>, 2> covers_;  // found on demand, and cut off if there are many

  // These are indexed by side.
  std::array<Matrix, 2> known_;
  std::array<MarkedRows, 2> pending_;  // literals that are true but not yet entered in this side
  std::array<Bits, 2> has_pending_;
  std::array<Indices, 2> pending_words_;  // the words of has_pending_ that may not be zero

  Trail trail_;
  std::size_t transposed_ = 0;  // how many entries of the trail have been passed to the other side
  TrailTransposer transposer_;
  std::int64_t forced_ = 0;
  bool in_conflict_ = false;
  Literal conflict_{};

  // These rows are used while a row is closed. The first three hold the elements to spread from:
  // upwards, downwards, and from loose ones. Then come the elements of one layer that have long
  // sets, what the layer reaches, and what it might still reach.
  enum Scratch {
    kFromUp = kUp,
    kFromDown = kDown,
    kFromLoose,
    kFromLong,
    kReached,
    kMissing,
    kScratchRows
  };
  MarkedRows scratch_;
  Range focus_;  // the marks near the row that the scratch rows serve
  InterruptPoll interrupts_;
};

}  // namespace linsemi
