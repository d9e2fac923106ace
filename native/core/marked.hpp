// Rows that know which of their words are in use, so that a few bits cost a few steps.
#pragma once

#include "core/bits.hpp"

namespace linsemi {

// A row of bits, and a shorter row with one mark per word. Unmarked words are zero.
class MarkedRow {
 public:
  // Only the marks in `used` are looked at.
  MarkedRow(Row words, Row marks, Range used) : words_(words), marks_(marks), used_(used) {}

  Row words() const { return words_; }

  void add(int k, Word bits) {
    words_[k] |= bits;
    marks_[word_of(k)] |= bit(k);
  }

  void unite(ConstRow row, Range range) {
    if (range.empty()) return;
    linsemi::unite(words_, row, range);
    const int first = word_of(range.first), last = word_of(range.last - 1);
    for (int m = first; m <= last; ++m)
      marks_[m] |= bits_from(range.first, m) & ~bits_from(range.last, m);
  }

  bool unmarked() const {
    return std::all_of(marks_ + used_.first, marks_ + used_.last,
                       [](Word marks) { return !marks; });
  }

  // The range from the first marked word to the last.
  Range hull() const {
    const Range used = trimmed(marks_, used_);
    if (used.empty()) return {};
    return {64 * used.first + lowest(marks_[used.first]),
            64 * (used.last - 1) + highest(marks_[used.last - 1]) + 1};
  }

  // Empties the row, calling visit(k, word) for each word that is not zero.
  template <class Visit>
  void take(Visit visit) {
    for (int m = used_.first; m < used_.last; ++m)
      for_each_bit(std::exchange(marks_[m], 0), 64 * m, [&](int k) {
        if (const Word word = std::exchange(words_[k], 0)) visit(k, word);
      });
  }

  void discard() {
    take([](int, Word) {});
  }

  // Clears the marks, for a caller that has zeroed the words itself.
  void unmark() { clear(marks_, used_); }

 private:
  Row words_, marks_;
  Range used_;
};

// Some marked rows of n bits each, stored as a Matrix is.
class MarkedRows {
 public:
  MarkedRows(int rows, int n, const Windows& windows)
      : words_(rows, n, windows), marks_(rows, words_for(n), marks_of(windows)) {}

  // The marks for a window of words.
  static Range marks_of(Range words) { return {word_of(words.first), words_for(words.last)}; }

  // A row that uses no other marks.
  MarkedRow at(int i, Range marks) { return {words_[i], marks_[i], marks}; }

 private:
  static Windows marks_of(Windows windows) {
    for (Range& window : windows) window = marks_of(window);
    return windows;
  }

  Matrix words_, marks_;
};

}  // namespace linsemi
