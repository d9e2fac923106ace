#include "sparse/lists.hpp"

#include <limits>
#include <numeric>
#include <stdexcept>

#include "support/cpu.hpp"
#include "support/threads.hpp"

namespace linsemi {
namespace {

// Sorts a row. A short one is sorted by counting the smaller values, which has no branch to
// mispredict.
void sort_row(int* row, int size) {
  constexpr int kShort = 24;  // This is three AVX2 vectors.
  if (std::is_sorted(row, row + size)) return;
  if (size > kShort) return std::sort(row, row + size);
  std::array<int, kShort> values, sorted;
  values.fill(std::numeric_limits<int>::max());
  sorted.fill(-1);
  std::copy_n(row, size, values.begin());
  for (int i = 0; i < size; ++i) {
    int smaller = 0;
    for (int value : values) smaller += value < row[i];
    sorted[smaller] = row[i];
  }
  // Equal values went to one place, and left gaps after it.
  for (int i = 0; i < size; ++i) row[i] = sorted[i] < 0 ? row[i - 1] : sorted[i];
}

struct Arc {
  int source, target;
};

}  // namespace

// The pairs are first dealt into buckets of neighbouring rows, so that each bucket is then sorted
// within the cache.
Lists from_pairs(int n, std::size_t count, Column sources, Column targets, bool both_ways) {
  // The nine leading bits of a row's number give its bucket.
  const int shift = std::max(0, int(std::bit_width(unsigned(n))) - 9), buckets = (n >> shift) + 1;
  const auto each_arc = [&](int half, auto visit) {
    for (std::size_t i = half * (count / 2), end = half ? count : count / 2; i < end; ++i) {
      const int x = sources[i], y = targets[i];
      if (unsigned(x) >= unsigned(n) || unsigned(y) >= unsigned(n))
        throw std::out_of_range("no such element");
      if (x == y) continue;
      visit(x, y);
      if (both_ways) visit(y, x);
    }
  };
  // Each thread deals half of the pairs. It counts them by bucket, and the counts become its
  // places.
  std::array<std::vector<std::size_t>, 2> next;
  fork_join(count, [&](int half) {
    next[half].resize(buckets);
    each_arc(half, [&](int x, int) { ++next[half][x >> shift]; });
  });
  std::vector<std::size_t> first{0};
  for (int b = 0; b < buckets; ++b) {
    std::size_t total = first.back();
    for (auto& places : next) {
      const std::size_t size = places[b];
      places[b] = total;
      total += size;
    }
    first.push_back(total);
  }
  Array<Arc> dealt(first.back());
  fork_join(count, [&](int half) {
    each_arc(half, [&](int x, int y) { dealt[next[half][x >> shift]++] = {x, y}; });
  });

  // Each bucket is sorted by source, and then each row by target. Repeats are dropped, and `starts`
  // holds the degrees for now.
  Lists lists;
  lists.starts.resize(n + 1);
  lists.targets.resize(dealt.size());
  int* const all = lists.targets.data();
  std::vector<std::size_t> used(buckets);
  in_halves(buckets, count, [&](int from, int to) {
    std::vector<std::size_t> ends;
    for (int b = from; b < to; ++b) {
      const int base = b << shift, rows = std::min(1 << shift, n - base);
      const auto arcs = std::span(dealt).subspan(first[b], first[b + 1] - first[b]);
      ends.assign(rows, 0);
      for (Arc arc : arcs) ++ends[arc.source - base];
      std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), first[b]);
      for (Arc arc : arcs) all[ends[arc.source - base]++] = arc.target;
      int *row = all + first[b], *out = row;
      with_simd([&] {
        for (int i = 0; i < rows; ++i) {
          int* const row_end = all + ends[i];
          sort_row(row, int(row_end - row));
          const int* const start = out;
          for (int previous = -1; row < row_end; ++row) {
            if (*row != previous) *out++ = *row;
            previous = *row;
          }
          lists.starts[base + i + 1] = out - start;
        }
      });
      used[b] = out - (all + first[b]);
    }
  });

  // Close the gaps that the repeats have left between the buckets.
  std::size_t total = 0;
  for (int b = 0; b < buckets; ++b) {
    if (total != first[b]) std::copy_n(all + first[b], used[b], all + total);
    total += used[b];
  }
  lists.targets.resize(total);
  std::partial_sum(lists.starts.begin(), lists.starts.end(), lists.starts.begin());
  return lists;
}

Lists transposed(const Lists& lists) {
  Lists back;
  back.starts.assign(lists.n() + 1, 0);
  back.targets.resize(lists.targets.size());
  for (int y : lists.targets) ++back.starts[y];
  std::partial_sum(back.starts.begin(), back.starts.end(), back.starts.begin());
  for (int x = lists.n() - 1; x >= 0; --x)
    for (int y : lists[x]) back.targets[--back.starts[y]] = x;
  return back;
}

Lists induced(const Lists& lists, Span kept) {
  const int size = int(kept.size());
  Ints number(lists.n(), -1);
  for (int i = 0; i < size; ++i)
    if (std::exchange(number[kept[i]], i) >= 0) throw std::invalid_argument("a repeated element");
  Lists part;
  part.starts.resize(size + 1);
  for (int i = 0; i < size; ++i) {
    int degree = lists.degree(kept[i]);
    if (size < lists.n())
      for (int y : lists[kept[i]]) degree -= number[y] < 0;
    part.starts[i + 1] = part.starts[i] + degree;
  }
  part.targets.resize(part.starts.back());
  in_halves(size, part.targets.size(), [&](int from, int to) {
    with_simd([&] {
      for (int i = from; i < to; ++i) {
        if (i + 16 < to) {
          prefetch(&lists.starts[kept[i + 16]]);
          prefetch(lists[kept[i + 8]].data());
        }
        int *const row = part.targets.data() + part.starts[i], *out = row;
        for (int y : lists[kept[i]])
          if (number[y] >= 0) *out++ = number[y];
        sort_row(row, int(out - row));
      }
    });
  });
  return part;
}

Lists stretches(const Lists& up, Span bounds, bool in_series) {
  Lists joined;
  std::vector<char> has_lower;
  for (std::size_t i = 0; i + 1 < bounds.size(); i += 2) {
    const int first = bounds[i], last = bounds[i + 1];
    if (in_series && i > 0) {
      // The element between two stretches has an arc to each minimal element of the upper one.
      has_lower.assign(last - first, false);
      for (int x = first; x < last; ++x)
        for (int y : up[x])
          if (y < last) has_lower[y - first] = true;
      for (int x = 0; x < last - first; ++x)
        if (!has_lower[x]) joined.targets.push_back(joined.n() + 1 + x);
      joined.end_row();
    }
    const int shift = joined.n() - first;
    for (int x = first; x < last; ++x) {
      for (int y : up[x])
        if (y < last) joined.targets.push_back(y + shift);
      const bool is_maximal = std::ssize(joined.targets) == joined.starts.back();
      if (in_series && is_maximal && i + 2 < bounds.size()) joined.targets.push_back(last + shift);
      joined.end_row();
    }
  }
  return joined;
}

}  // namespace linsemi
