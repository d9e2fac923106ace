// The trail, as in a SAT solver: the record of what one assumption has forced. It serves to pass
// new literals from one side of the assignment to the other, to undo them, and to explain a
// conflict.
#pragma once

#include <deque>

#include "core/bits.hpp"
#include "support/interrupt.hpp"

namespace linsemi {

// The assignment is kept twice: side kAfter has x in row w when w → x, side kBefore when x → w.
// A side has the number of the direction in which the 2+1 rule spreads along its rows.
constexpr int kAfter = 0, kBefore = 1;

// The statement "first → second": the two are incomparable, and `first` comes earlier.
struct Literal {
  int first, second;
  Literal negated() const { return {second, first}; }
  bool operator==(const Literal&) const = default;
};

constexpr Literal literal_at(int side, int row, int column) {
  return side == kAfter ? Literal{row, column} : Literal{column, row};
}

// Bits that were newly set in word k of one row.
struct TrailEntry {
  Word bits;
  int row;
  unsigned k : 30, side : 1;
  unsigned pushed : 1 = false;  // see Forcing::push_along_covers
};

using Trail = std::deque<TrailEntry>;

// Turns entries about rows into entries about columns, one tile of 64 by 64 bits at a time.
class TrailTransposer {
 public:
  explicit TrailTransposer(int n) : tiles_(words_for(n)), used_rows_(words_for(n)) {}

  // Calls deliver(entry) with the other side's copy of each entry in a part of the trail.
  template <class Deliver>
  void transpose_entries(Trail::const_iterator entry, Trail::const_iterator end, Deliver deliver) {
    while (entry != end) {
      interrupts_.poll();
      const unsigned side = entry->side, pushed = entry->pushed;
      const int band = word_of(entry->row);
      for (; entry != end && entry->side == side && entry->pushed == pushed &&
             word_of(entry->row) == band;
           ++entry) {
        if (!used_rows_[entry->k]) used_tiles_.push_back(entry->k);
        used_rows_[entry->k] |= bit(entry->row);
        tiles_[entry->k][entry->row & 63] |= entry->bits;
      }
      for (int k : used_tiles_)
        flush(k, [&](int column, Word bits) {
          deliver(TrailEntry{bits, 64 * k + column, unsigned(band), side ^ 1, pushed});
        });
      used_tiles_.clear();
    }
  }

 private:
  static constexpr int kFewRows = 3;  // Up to here, moving single bits beats a transposition.

  // Empties tile k, and calls deliver(column, bits) for each column that is not empty.
  template <class Deliver>
  void flush(int k, Deliver deliver) {
    Tile& tile = tiles_[k];
    const Word rows = std::exchange(used_rows_[k], 0);
    Word columns = 0;
    for_each_bit(rows, 0, [&](int i) { columns |= tile[i]; });
    if (std::has_single_bit(rows)) {
      for_each_bit(std::exchange(tile[lowest(rows)], 0), 0, [&](int j) { deliver(j, rows); });
    } else if (std::min(std::popcount(rows), std::popcount(columns)) <= kFewRows) {
      for_each_bit(columns, 0, [&](int j) {
        Word column = 0;
        for_each_bit(rows, 0, [&](int i) { column |= (tile[i] >> j & 1) << i; });
        deliver(j, column);
      });
      for_each_bit(rows, 0, [&](int i) { tile[i] = 0; });
    } else {
      transpose(tile);
      for_each_bit(columns, 0, [&](int j) { deliver(j, std::exchange(tile[j], 0)); });
    }
  }

  std::vector<Tile> tiles_;
  Bits used_rows_;
  Indices used_tiles_;
  InterruptPoll interrupts_;
};

}  // namespace linsemi
