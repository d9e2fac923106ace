// Sets of the integers 0..n-1 as rows of bits, and square matrices of such rows.
//
// Element x is bit x % 64 of word x / 64. Throughout, k is the index of a word. In a cost such as
// O(n²/w), w = 64 is the size of a word.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace linsemi {

using Word = std::uint64_t;
using Row = Word*;
using ConstRow = const Word*;
using Bits = std::vector<Word>;    // a row that owns its words
using Indices = std::vector<int>;  // a list of elements

constexpr int words_for(int n) { return (n + 63) >> 6; }
constexpr int word_of(int i) { return i >> 6; }
constexpr Word bit(int i) { return Word{1} << (i & 63); }
constexpr int lowest(Word word) { return std::countr_zero(word); }
constexpr int highest(Word word) { return 63 - std::countl_zero(word); }

// The k-th word of the set of all integers from i on.
constexpr Word bits_from(int i, int k) {
  if (k == word_of(i)) return ~(bit(i) - 1);
  return k < word_of(i) ? 0 : ~Word{0};
}

inline bool has(ConstRow row, int i) { return row[word_of(i)] & bit(i); }
inline void add(Row row, int i) { row[word_of(i)] |= bit(i); }
inline void remove(Row row, int i) { row[word_of(i)] &= ~bit(i); }

// The words first..last-1 of a row. The least range that holds a set is called its *hull*.
struct Range {
  int first = 0, last = 0;

  bool empty() const { return first >= last; }
  int size() const { return std::max(0, last - first); }
  Range operator&(Range other) const {
    return {std::max(first, other.first), std::min(last, other.last)};
  }
  // Grows to the least range that also holds the other.
  void include(Range other) {
    if (other.empty()) return;
    *this = empty() ? other : Range{std::min(first, other.first), std::max(last, other.last)};
  }
};

// A non-zero word of a row, with its index. A row with few members is stored as a list of these.
struct SparseWord {
  Word bits;
  int k;
};

// Returns `range` without the zero words at both ends.
inline Range trimmed(ConstRow row, Range range) {
  while (!range.empty() && !row[range.first]) ++range.first;
  while (!range.empty() && !row[range.last - 1]) --range.last;
  return range;
}

inline void unite(Row __restrict into, ConstRow __restrict row, Range range) {
  for (int k = range.first; k < range.last; ++k) into[k] |= row[k];
}

inline void intersect(Row __restrict into, ConstRow __restrict row, Range range) {
  for (int k = range.first; k < range.last; ++k) into[k] &= row[k];
}

inline void subtract(Row __restrict from, ConstRow __restrict row, Range range) {
  for (int k = range.first; k < range.last; ++k) from[k] &= ~row[k];
}

inline bool is_subset(ConstRow part, ConstRow whole, Range range) {
  Word extra = 0;
  for (int k = range.first; k < range.last; ++k) extra |= part[k] & ~whole[k];
  return !extra;
}

inline bool intersects(ConstRow one, ConstRow other, Range range) {
  Word common = 0;
  for (int k = range.first; k < range.last; ++k) common |= one[k] & other[k];
  return common;
}

inline void clear(Row row, Range range) { std::fill_n(row + range.first, range.size(), 0); }

inline int count(ConstRow row, Range range) {
  int total = 0;
  for (int k = range.first; k < range.last; ++k) total += std::popcount(row[k]);
  return total;
}

template <class Visit>
void for_each_bit(Word word, int base, Visit visit) {
  for (; word; word &= word - 1) visit(base + lowest(word));
}

template <class Visit>
void for_each(ConstRow row, Range range, Visit visit) {
  for (int k = range.first; k < range.last; ++k) for_each_bit(row[k], 64 * k, visit);
}

// One step of a graph search: visits the members of a set that are still in `unseen`, and takes
// them out of it. The k-th word of the set is word(k).
template <class WordAt, class Visit>
void take_unseen(Bits& unseen, Range range, WordAt word, Visit visit) {
  for (int k = range.first; k < range.last; ++k) {
    const Word found = word(k) & unseen[k];
    unseen[k] ^= found;
    for_each_bit(found, 64 * k, visit);
  }
}

// The same step for a set that is stored as a row.
template <class Visit>
void take_unseen_in_row(Bits& unseen, Range range, ConstRow row, Visit visit) {
  take_unseen(unseen, range, [row](int k) { return row[k]; }, visit);
}

// The least member of the set whose k-th word is word(k), or -1.
template <class WordAt>
int first_member(Range range, WordAt word) {
  for (int k = range.first; k < range.last; ++k)
    if (const Word found = word(k)) return 64 * k + lowest(found);
  return -1;
}

inline int first_common(ConstRow one, ConstRow other, Range range) {
  // Long stretches without a hit are usual, and are passed a cache line at a time.
  while (range.size() >= 8 && !intersects(one, other, {range.first, range.first + 8}))
    range.first += 8;
  return first_member(range, [&](int k) { return one[k] & other[k]; });
}

Bits full_set(int n);
Bits set_of(const Indices& members, int n);
Indices identity(int n);
Indices inverse(const Indices& permutation);

// The elements 0..n-1 by increasing key; equal keys keep their order.
Indices sorted_by(const Indices& keys);

// A square bit matrix in someone else's memory. Bits past the last column are zero.
struct MatrixView {
  const Word* data = nullptr;
  int n = 0;
  std::size_t stride = 0;

  ConstRow operator[](int i) const { return data + i * stride; }
  Range all() const { return {0, words_for(n)}; }
};

// For each block of 64 rows, the range of words that those rows store.
using Windows = std::vector<Range>;

// A bit matrix with n columns, zero at first. It is square unless `rows` is given. With `windows`,
// a row stores only those words, under their usual numbers; no window may start past its block.
class Matrix {
 public:
  Matrix() = default;
  explicit Matrix(int n) : Matrix(n, n) {}
  Matrix(int rows, int n) : Matrix(rows, n, Windows(words_for(rows), Range{0, words_for(n)})) {}
  Matrix(int rows, int n, const Windows& windows);

  int size() const { return n_; }
  Range all() const { return {0, words_for(n_)}; }
  Row operator[](int i) { return rows_[i]; }
  ConstRow operator[](int i) const { return rows_[i]; }

  // These two are for a matrix that stores all its words.
  std::size_t stride() const { return stride_; }
  operator MatrixView() const { return {rows_[0], n_, stride_}; }

 private:
  struct Free {
    void operator()(void* memory) const { std::free(memory); }
  };
  std::unique_ptr<void, Free> memory_;
  std::vector<Word*> rows_;  // where word 0 of each would be
  std::size_t stride_ = 0;
  int n_ = 0;
};

// A block of 64 by 64 bits.
using Tile = std::array<Word, 64>;

// Transposes a tile by the usual recursion: it swaps the off-diagonal quarters of all diagonal
// blocks of side 2 * Half, and then those of the smaller blocks.
// A Lane is a word, or a vector of words that belong to different tiles.
template <int Half = 32, class Lane>
void transpose(std::array<Lane, 64>& tile) {
  constexpr Word low_halves = ~Word{0} / ((Word{1} << Half) + 1);
  for (int block = 0; block < 64; block += 2 * Half)
    for (int i = block; i < block + Half; ++i) {
      const Lane swap = ((tile[i] >> Half) ^ tile[i + Half]) & low_halves;
      tile[i] ^= swap << Half;
      tile[i + Half] ^= swap;
    }
  if constexpr (Half > 1) transpose<Half / 2>(tile);
}

Matrix copy_of(MatrixView matrix);
Matrix transposed(MatrixView matrix);

// Writes the transpose of the matrix whose i-th row is matrix[rows[i]].
void transpose_rows(MatrixView matrix, const Indices& rows, Matrix& into);

// The matrix whose entry (i, j) is matrix[kept[i]][kept[j]].
Matrix submatrix(MatrixView matrix, const Indices& kept);

Indices row_counts(MatrixView matrix);

}  // namespace linsemi
