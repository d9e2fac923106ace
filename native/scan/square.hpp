// Small square bit matrices with one machine word per row.
//
// The rows lie in vectors of 32 bytes, so an operation handles many at once. With 16-bit rows, the
// whole matrix is one AVX2 register.
#pragma once

#include <cstring>
#include <limits>

#include "core/bits.hpp"

namespace linsemi::scan {

template <class Set>
class Square {
 public:
  static constexpr int capacity = std::numeric_limits<Set>::digits;
  using Rows = std::array<Set, capacity>;  // for building a matrix row by row

  Square() = default;
  explicit Square(const Rows& rows) { std::memcpy(&vectors_, &rows, sizeof rows); }

  Set operator[](int i) const {
    Set row;
    std::memcpy(&row, reinterpret_cast<const char*>(&vectors_) + i * sizeof row, sizeof row);
    return row;
  }

  Square operator~() const {
    return each([&](Vector& rows, int k) { rows = ~vectors_[k]; });
  }
  Square operator&(const Square& other) const {
    return each([&](Vector& rows, int k) { rows = vectors_[k] & other.vectors_[k]; });
  }
  Square operator|(const Square& other) const {
    return each([&](Vector& rows, int k) { rows = vectors_[k] | other.vectors_[k]; });
  }
  Square operator^(const Square& other) const {
    return each([&](Vector& rows, int k) { rows = vectors_[k] ^ other.vectors_[k]; });
  }
  Square operator-(const Square& other) const { return *this & ~other; }
  Square& operator|=(const Square& other) { return *this = *this | other; }

  bool any() const {
    Vector rows{};
    for (const Vector& vector : vectors_) rows |= vector;
    const auto words = std::bit_cast<std::array<Word, 4>>(rows);
    return words[0] | words[1] | words[2] | words[3];
  }

  // `row` in place of each row that meets `columns`, and zero in place of the others.
  Square where(Set columns, Set row) const {
    return each([&](Vector& rows, int k) { rows = ~Vector((vectors_[k] & columns) == 0) & row; });
  }

  static Square identity() {
    static constexpr Rows diagonal = [] {
      Rows rows{};
      for (int i = 0; i < capacity; ++i) rows[i] = Set(bit(i));
      return rows;
    }();
    return Square(diagonal);
  }

  // The entries (i, j) with i in `from` and j in `to`.
  static Square block(Set from, Set to) { return identity().where(from, to); }

 private:
  using Vector [[gnu::vector_size(32)]] = Set;
  static constexpr int vector_count = sizeof(Rows) / 32;

  template <class Fill>
  static Square each(Fill fill) {
    Square made;
#pragma GCC unroll 1  // Unrolled, the wide matrices take long to compile.
    for (int k = 0; k < vector_count; ++k) fill(made.vectors_[k], k);
    return made;
  }

  alignas(32) Vector vectors_[vector_count]{};
};

// The set 0..n-1.
constexpr Word first(int n) { return n < 64 ? bit(n) - 1 : ~Word{0}; }

// A relation on some of the elements 0..n-1. Rows and columns of the absent ones are zero.
template <class Set>
struct Relation {
  int n = 0;
  Set present = 0;
  Square<Set> pairs;

  // All pairs of distinct elements.
  Square<Set> distinct() const {
    return Square<Set>::block(present, present) - Square<Set>::identity();
  }
  Relation on(Set kept) const { return {n, kept, pairs & Square<Set>::block(kept, kept)}; }
};

template <class Set>
Square<Set> transposed(const Square<Set>& matrix, int n) {
  Square<Set> result;
  for (int k = 0; k < n; ++k) result |= Square<Set>::block(matrix[k], bit(k));
  return result;
}

// Row i is the union of the rows right[k] for k in left[i].
template <class Set>
Square<Set> product(const Square<Set>& left, const Square<Set>& right, int n) {
  Square<Set> result;
  for (int k = 0; k < n; ++k) result |= left.where(bit(k), right[k]);
  return result;
}

// Warshall's transitive closure.
template <class Set>
Square<Set> closure(const Square<Set>& pairs, int n) {
  Square<Set> matrix = pairs;
  for (int k = 0; k < n; ++k) matrix |= matrix.where(bit(k), matrix[k]);
  return matrix;
}

}  // namespace linsemi::scan
