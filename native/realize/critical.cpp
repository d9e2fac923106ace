#include "realize/critical.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>

namespace linsemi::realize {

Critical::Critical(const Dag& dag, std::int64_t most_words) : dag_(dag) {
  std::optional<Staircase> closed = staircase(dag.up, most_words, false);
  if (!closed) throw std::length_error("the closure is too large");
  up_ = std::move(*closed);
}

// D(x) ⊆ D(y) when y is above all that have an arc to x, and U(y) ⊆ U(x) likewise. The second
// condition also rules out y < x.
int Critical::list(int start, const int* places, int lines, std::int64_t work, Pairs& found) const {
  int x = start;
  for (; x < dag_.n && work > 0; ++x) {
    const auto below = dag_.down[x];
    const int* own = places + std::size_t(x) * lines;
    for (int k = below.empty() ? 0 : word_of(std::ranges::max(below)); k < up_.ends[x]; ++k) {
      Word candidates = ~up_.word(x, k);
      for (std::size_t i = 0; i < below.size() && candidates; ++i, --work)
        candidates &= up_.word(below[i], k);
      for_each_bit(candidates, 64 * k, [&](int y) {
        work -= 2;
        if (y == x || !std::ranges::all_of(dag_.up[y], [&](int z) { return less(x, z); })) return;
        const int* other = places + std::size_t(y) * lines;
        for (int i = 0; i < lines; ++i, --work)
          if (other[i] < own[i]) return;
        found.push_back({x, y});
      });
    }
  }
  return x;
}

Pairs Critical::clique(const Pairs& pairs, std::int64_t work) {
  // Any clique is a valid bound, so these two only trade its size against time.
  constexpr std::size_t kCandidates = 8, kSampleSize = 256;
  Pairs best;
  while (work > 0 && !pairs.empty()) {
    Pairs chosen, open;
    for (const Pairs* from = &pairs; !from->empty(); from = &open) {
      // Of a few random pairs, take the one that conflicts with most of a sample.
      Pair next{};
      const std::size_t stride = from->size() / kSampleSize + 1;
      for (int candidate = 0, most = -1; candidate < int(std::min(kCandidates, from->size()));
           ++candidate) {
        const Pair pair = (*from)[random_() % from->size()];
        int conflicts = 0;
        for (std::size_t i = 0; i < from->size(); i += stride, --work)
          conflicts += conflict(pair, (*from)[i]);
        if (conflicts > most) {
          most = conflicts;
          next = pair;
        }
      }
      chosen.push_back(next);
      work -= std::int64_t(from->size()) + 50;
      Pairs left;
      std::ranges::copy_if(*from, std::back_inserter(left),
                           [&](Pair pair) { return conflict(next, pair); });
      open = std::move(left);
    }
    if (chosen.size() > best.size()) best = std::move(chosen);
  }
  return best;
}

}  // namespace linsemi::realize
