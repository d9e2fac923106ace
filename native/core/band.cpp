#include "core/band.hpp"

#include <stdexcept>

#include "support/cpu.hpp"
#include "support/interrupt.hpp"

namespace linsemi {

Band band_of(std::span<const int> ends, std::span<const Word> words) {
  const int n = int(ends.size()), blocks = words_for(n);
  Windows near(blocks);
  std::size_t count = 0;
  for (int x = 0, last = 0; x < n; ++x) {
    if (ends[x] <= word_of(x) || ends[x] > blocks) throw std::invalid_argument("not a staircase");
    count += ends[x] - word_of(x);
    last = std::max(last, ends[x]);
    near[word_of(x)].last = last;
  }
  if (count != words.size()) throw std::invalid_argument("not a staircase");
  for (int b = 0, first = 0; b < blocks; ++b) {
    while (near[first].last <= b) ++first;
    near[b].first = first;
  }
  Matrix up(n, n, near);
  const Bits everything = full_set(n);
  auto word = words.begin();
  for (int x = n - 1; x >= 0; --x)
    for (int k = word_of(x); k < near[word_of(x)].last; ++k)
      up[x][k] = everything[k] & (k < ends[x] ? *word++ : ~Word{0});
  return {std::move(near), std::move(up)};
}

Windows widened(const Windows& near) {
  Windows wide;
  for (Range window : near) wide.push_back({near[window.first].first, near[window.last - 1].last});
  return wide;
}

void transpose_within(const Windows& windows, const Matrix& matrix, Matrix& into) {
  const auto height = [&](int block) { return std::min(64, matrix.size() - 64 * block); };
  with_simd([&] {
    InterruptPoll interrupts;
    for (int b = 0; b < int(windows.size()); ++b)
      for (int k = windows[b].first; k < windows[b].last; ++k) {
        interrupts.poll();
        Tile tile{};
        Word any = 0, every = ~Word{0};
        for (int i = 0; i < height(b); ++i) tile[i] = matrix[64 * b + i][k];
        for (Word word : tile) {
          any |= word;
          every &= word;
        }
        if (any && ~every) transpose(tile);  // An empty or full tile is its own transpose.
        for (int i = 0; i < height(k); ++i) into[64 * k + i][b] = tile[i];
      }
  });
}

}  // namespace linsemi
