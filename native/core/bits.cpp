#include "core/bits.hpp"

#include <cstring>
#include <new>
#include <numeric>

#include "support/cpu.hpp"
#include "support/interrupt.hpp"
#include "support/memory.hpp"

namespace linsemi {
namespace {

constexpr std::size_t kLineWords = 8;  // words in a cache line

// Transposes the tiles of one band of 64 rows that lie in words first..first+3.
void transpose_four_tiles(MatrixView matrix, std::span<const int> band, int first, Matrix& into,
                          int into_word) {
  using Lanes = Word __attribute__((vector_size(32)));
  const int lanes = std::min(4, words_for(matrix.n) - first);
  std::array<Lanes, 64> tiles;
  Lanes any{};
  for (std::size_t i = 0; i < 64; ++i) {
    Lanes words{};
    if (i < band.size() && lanes == 4) {
      std::memcpy(&words, matrix[band[i]] + first, sizeof words);
    } else if (i < band.size()) {
      for (int lane = 0; lane < lanes; ++lane) words[lane] = matrix[band[i]][first + lane];
    }
    tiles[i] = words;
    any |= words;
  }
  if (any[0] | any[1] | any[2] | any[3]) transpose(tiles);
  for (int lane = 0; lane < lanes; ++lane) {
    const int base = 64 * (first + lane), height = std::min(64, matrix.n - base);
    for (int i = 0; i < height; ++i) into[base + i][into_word] = tiles[i][lane];
  }
}

}  // namespace

Bits full_set(int n) {
  Bits set(words_for(n), ~Word{0});
  if (n % 64) set.back() = bit(n) - 1;
  return set;
}

Bits set_of(const Indices& members, int n) {
  Bits set(words_for(n));
  for (int x : members) add(set.data(), x);
  return set;
}

Indices identity(int n) {
  Indices all(n);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

Indices inverse(const Indices& permutation) {
  Indices back(permutation.size());
  for (std::size_t i = 0; i < permutation.size(); ++i) back[permutation[i]] = int(i);
  return back;
}

Indices sorted_by(const Indices& keys) {
  Indices sorted = identity(int(keys.size()));
  std::stable_sort(sorted.begin(), sorted.end(), [&](int a, int b) { return keys[a] < keys[b]; });
  return sorted;
}

Matrix::Matrix(int rows, int n, const Windows& windows) : n_(n) {
  // An odd number of cache lines per row spreads a column over all sets of the cache.
  const auto stride_of = [](Range window) {
    const std::size_t words = window.size();
    return words > 4 * kLineWords ? ((words + kLineWords - 1) / kLineWords | 1) * kLineWords
                                  : words;
  };
  std::size_t used = 0;
  for (int b = 0; b < words_for(rows); ++b)
    used += std::min(64, rows - 64 * b) * stride_of(windows[b]) * sizeof(Word);
  const std::size_t line = kLineWords * sizeof(Word);
  std::size_t bytes = used + line;
  void* start = std::calloc(bytes, 1);
  if (!start) throw std::bad_alloc();
  memory_.reset(start);
  prefer_large_pages(start, bytes);
  auto* next = static_cast<Word*>(std::align(line, used, start, bytes));
  rows_.assign(std::max(1, rows), next);
  for (int i = 0; i < rows; ++i, next += stride_) {
    if (i % 64 == 0) stride_ = stride_of(windows[word_of(i)]);
    rows_[i] = next - windows[word_of(i)].first;
  }
}

Matrix copy_of(MatrixView matrix) {
  Matrix copy(matrix.n);
  for (int i = 0; i < matrix.n; ++i) std::copy_n(matrix[i], words_for(matrix.n), copy[i]);
  return copy;
}

void transpose_rows(MatrixView matrix, const Indices& rows, Matrix& into) {
  with_simd([&] {
    // Eight bands are taken at a time, so that whole cache lines are written together.
    const int words = words_for(matrix.n);
    InterruptPoll interrupts;
    for (int group = 0; group < words; group += 8)
      for (int first = 0; first < words; first += 4) {
        interrupts.poll();
        for (int band = group; band < std::min(group + 8, words); ++band) {
          const auto members = std::span(rows).subspan(64 * band);
          transpose_four_tiles(matrix, members, first, into, band);
        }
      }
  });
}

Matrix transposed(MatrixView matrix) {
  Matrix result(matrix.n);
  transpose_rows(matrix, identity(matrix.n), result);
  return result;
}

Matrix submatrix(MatrixView matrix, const Indices& kept) {
  const int size = int(kept.size());
  Matrix result(size);
  InterruptPoll interrupts;
  if (size < matrix.n / 4) {  // A small part is quicker to copy bit by bit.
    for (int i = 0; i < size; ++i) {
      interrupts.poll();
      for (int j = 0; j < size; ++j)
        result[i][word_of(j)] |= Word{has(matrix[kept[i]], kept[j])} << (j & 63);
    }
    return result;
  }
  // Gathering rows is cheap, so gather and transpose twice.
  Indices rows = kept;
  rows.resize(matrix.n, 0);
  Matrix once(matrix.n), twice(matrix.n);
  transpose_rows(matrix, rows, once);
  transpose_rows(once, rows, twice);
  const Bits columns = full_set(size);
  for (int i = 0; i < size; ++i)
    for (int k = 0; k < words_for(size); ++k) result[i][k] = twice[i][k] & columns[k];
  return result;
}

Indices row_counts(MatrixView matrix) {
  return with_simd([&] {
    Indices counts(matrix.n);
    for (int i = 0; i < matrix.n; ++i) counts[i] = count(matrix[i], matrix.all());
    return counts;
  });
}

}  // namespace linsemi
