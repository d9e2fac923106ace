#include "core/staircase.hpp"

#include "support/interrupt.hpp"

namespace linsemi {

std::optional<Staircase> staircase(const Lists& up, std::int64_t most_words, bool past_covers) {
  const int n = up.n(), all = words_for(n);
  Staircase stairs{Ints(n), {}, Array<std::int64_t>(n), Ints(n)};
  auto& [ends, words, origins, above] = stairs;
  Bits row(all);
  InterruptPoll interrupts;
  for (int x = n - 1; x >= 0; --x) {
    interrupts.poll();
    // What is above a successor is above x, so the row is no longer than any of theirs.
    const int first = word_of(x);
    int end = all, last_needed = x;
    for (int y : up[x]) end = std::min(end, ends[y]);
    clear(row.data(), {first, end});
    if (end == all) row[all - 1] = bits_from(n, all - 1);
    for (int y : up[x]) {
      if (word_of(y) >= end || has(row.data(), y)) continue;
      interrupts.poll();
      add(row.data(), y);
      if (past_covers) last_needed = y;
      for (int k = word_of(y); k < end; ++k) row[k] |= words[origins[y] + k];
    }
    while (end > word_of(last_needed) + 1 && row[end - 1] == ~Word{0}) --end;
    ends[x] = end;
    above[x] = count(row.data(), {first, end}) + n - 64 * end;
    origins[x] = std::ssize(words) - first;
    words.insert(words.end(), row.begin() + first, row.begin() + end);
    if (std::ssize(words) > most_words) return std::nullopt;
  }
  return stairs;
}

}  // namespace linsemi
