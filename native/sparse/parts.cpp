// Along a factorising extension, every piece that splitting makes is a stretch. A cut is looked for
// from both ends at once, at constant cost for each place, so it costs only its smaller side.
#include "sparse/parts.hpp"

#include <numeric>

#include "sparse/extension.hpp"
#include "support/interrupt.hpp"

namespace linsemi {
namespace {

// The cut before place p is in series when each maximal element before it has an arc to each
// minimal element from it on. The three counts are kept for the whole order. Within a module, what
// lies outside adds the same to each count at every place.
class SeriesTest {
 public:
  SeriesTest(const Lists& up, const Lists& down)
      : maximal_(up.n() + 2, 0), minimal_(up.n() + 2, 0), arcs_(up.n() + 2, 0) {
    const int n = up.n();
    // This adds 1 at the places after+1..last of an array that is kept as differences.
    const auto count = [](auto& steps, int after, int last) {
      if (after >= last) return;
      ++steps[after + 1];
      --steps[last + 1];
    };
    for (int x = 0; x < n; ++x) {
      const int next = up.degree(x) ? up[x].front() : n;
      count(maximal_, x, next);
      count(minimal_, down.degree(x) ? down[x].back() : -1, x);
      for (int y : up[x]) count(arcs_, down[y].back(), next);
    }
    std::partial_sum(maximal_.begin(), maximal_.end(), maximal_.begin());
    std::partial_sum(minimal_.begin(), minimal_.end(), minimal_.begin());
    std::partial_sum(arcs_.begin(), arcs_.end(), arcs_.begin());
  }

  // Whether the cut before p is a series cut of the module first..last-1.
  bool holds(int first, int last, int p) const {
    const std::int64_t lower = maximal_[p] - maximal_[first + 1] + 1;
    const std::int64_t upper = minimal_[p] - minimal_[last - 1] + 1;
    const int freed_by_first = minimal_[first + 1] - minimal_[first] + 1;
    return arcs_[p] - arcs_[first + 1] + freed_by_first == lower * upper;
  }

 private:
  Ints maximal_, minimal_;
  Array<std::int64_t> arcs_;
};

// The stretch first..last-1, which is still to be split. It starts at the place `second` on the
// second line, and `above` elements outside it are above it.
struct Piece {
  int first, last, second, above;
};

}  // namespace

std::vector<std::uint8_t> series_cuts(const Lists& up) {
  const SeriesTest series(up, transposed(up));
  std::vector<std::uint8_t> is_cut;
  for (int p = 1; p < up.n(); ++p) is_cut.push_back(series.holds(0, up.n(), p));
  return is_cut;
}

Parts series_parallel(const Lists& arcs) {
  const int n = arcs.n();
  Parts parts;
  parts.sequence = factorising(arcs, transposed(arcs));
  parts.up = induced(arcs, parts.sequence);
  parts.second.resize(n);
  parts.above.resize(n);
  const Lists &up = parts.up, down = transposed(up);
  const SeriesTest series(up, down);

  // Pieces only shrink, so an arc that has left one is never looked at again.
  Array<std::int64_t> up_end(up.starts.begin() + 1, up.starts.end()), down_start = down.starts;
  const auto highest_within = [&](int x, int last) {
    auto& end = up_end[x];
    while (end > up.starts[x] && up.targets[end - 1] >= last) --end;
    return end > up.starts[x] ? up.targets[end - 1] : x;
  };
  const auto lowest_within = [&](int x, int first) {
    auto& start = down_start[x];
    while (start < down.starts[x + 1] && down.targets[start] < first) ++start;
    return start < down.starts[x + 1] ? down.targets[start] : x;
  };

  InterruptPoll interrupts;
  for (std::vector<Piece> pieces{{0, n, 0, 0}}; !pieces.empty();) {
    interrupts.poll();
    const auto [first, last, second, above] = pieces.back();
    pieces.pop_back();
    // The cuts before p and before q are tried in turn, as p rises and q falls. No arc within the
    // piece leads from before p to past `high`, and none from before `low` to q or past it.
    int cut = 0;
    bool parallel = false;
    int high = first, low = last;
    for (int p = first + 1, q = last - 1; p <= q; ++p, --q) {
      high = std::max(high, highest_within(p - 1, last));
      low = std::min(low, lowest_within(q, first));
      parallel = high < p;
      if (parallel || series.holds(first, last, p)) {
        cut = p;
        break;
      }
      parallel = low >= q;
      if (parallel || series.holds(first, last, q)) {
        cut = q;
        break;
      }
    }
    // On the second line, sides in parallel change places, and sides in series keep them.
    if (cut && parallel) {
      pieces.push_back({cut, last, second, above});
      pieces.push_back({first, cut, second + last - cut, above});
      continue;
    }
    if (cut) {
      pieces.push_back({cut, last, second + cut - first, above});
      pieces.push_back({first, cut, second, above + last - cut});
      continue;
    }
    if (last - first > 1) parts.bounds.insert(parts.bounds.end(), {first, last});
    for (int x = first; x < last; ++x) {
      parts.second[x] = second + x - first;
      parts.above[x] = above;
    }
  }
  return parts;
}

}  // namespace linsemi
