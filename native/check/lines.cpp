#include "check/lines.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "check/boxes.hpp"
#include "support/threads.hpp"

namespace linsemi::check {
namespace {

Array<int> sizes_above(const Boxes& boxes) {
  Array<Corner> corners(boxes.of.size());
  std::transform(boxes.of.begin(), boxes.of.end(), corners.begin(), [](Box b) { return b.past; });
  return count_above(boxes, corners);
}

// The element at which half of all entries have gone by.
int middle(Lists lists) {
  return int(std::lower_bound(lists.starts, lists.starts + lists.n, lists.size() / 2) -
             lists.starts);
}

struct Tested {
  std::int64_t count = 0;
  Verdict wrong;
};

// Tests the edges from the elements `from..to-1` to later ones.
Tested test_edges(const Boxes& boxes, Lists edges, bool comparability, int from, int to) {
  Tested tested;
  std::array<std::pair<int, int>, 256> batch;
  std::size_t size = 0;
  const auto test_batch = [&] {
    for (const auto& [x, y] : std::span(batch).first(size)) prefetch(&boxes.of[y]);
    for (const auto& [x, y] : std::span(batch).first(size))
      if (boxes.of[x].comparable(boxes.of[y]) != comparability && !tested.wrong)
        tested.wrong = WrongPair{x, y, true};
    tested.count += std::exchange(size, 0);
  };
  for (int x = from; x < to && !tested.wrong; ++x)
    for (int y : edges[x]) {
      batch[size] = {x, y};
      size += x < y;  // An edge to an earlier element is overwritten, which saves a branch.
      if (size == batch.size()) test_batch();
    }
  test_batch();
  return tested;
}

// What the arcs from the elements `from..to-1` account for: their targets, and the quadrants above
// those. The corners of the largest quadrants form a staircase, so the size of the union is the sum
// of their sizes, less the overlap of each with the next.
struct QuadrantUnions {
  Array<Corner> overlaps;
  Array<int> owners;  // whose union each overlap belongs to
  Verdict wrong;      // an arc that does not hold

  // Takes from `missing[x]` all but the overlaps.
  void subtract(const Boxes& boxes, const Array<int>& above, Lists arcs, int from, int to,
                Array<std::int64_t>& missing) {
    struct Target {
      Box box;
      int above;
    };
    Array<Target> targets;
    Array<Corner> stairs;
    std::int64_t ahead = arcs.starts[from];
    for (int x = from; x < to; ++x) {
      for (; ahead < std::min(arcs.starts[x + 1] + 16, arcs.starts[to]); ++ahead) {
        prefetch(&boxes.of[arcs.targets[ahead]]);
        prefetch(&above[arcs.targets[ahead]]);
      }
      targets.clear();
      stairs.clear();
      for (int y : arcs[x]) {
        if (!boxes.of[x].below(boxes.of[y])) {
          wrong = WrongPair{x, y, true};
          return;
        }
        targets.push_back({boxes.of[y], above[y]});
      }
      std::sort(targets.begin(), targets.end(), [](const Target& a, const Target& b) {
        const Corner p = a.box.past, q = b.box.past;
        return p.first != q.first ? p.first < q.first : p.second < q.second;
      });
      for (const auto& [box, size] : targets) {
        // A quadrant that holds this target comes earlier, so it is among the stairs by now.
        const auto after = std::partition_point(
            stairs.begin(), stairs.end(),
            [first = box.start.first](Corner stair) { return stair.first <= first; });
        const bool in_quadrant = after != stairs.begin() && after[-1].reaches(box.start);
        if (!in_quadrant) --missing[x];
        if (!stairs.empty()) {
          if (stairs.back().reaches(box.past)) continue;
          overlaps.push_back({box.past.first, stairs.back().second});
          owners.push_back(x);
        }
        stairs.push_back(box.past);
        missing[x] -= size;
      }
    }
  }
};

// An element above x in the model that no arc from x accounts for.
int unaccounted(const Boxes& boxes, Lists arcs, int x) {
  Array<int> lowest(arcs.n + 1, arcs.n);  // the edge of the union, along the first line
  for (int y : arcs[x]) {
    const Corner past = boxes.of[y].past;
    lowest[past.first] = std::min(lowest[past.first], past.second);
  }
  for (int i = 0; i < arcs.n; ++i) lowest[i + 1] = std::min(lowest[i + 1], lowest[i]);
  for (int z = 0; z < arcs.n; ++z) {
    const Box& box = boxes.of[z];
    if (boxes.of[x].below(box) && box.start.second < lowest[box.start.first] &&
        !std::binary_search(arcs[x].begin(), arcs[x].end(), z))
      return z;
  }
  throw std::logic_error("the counts of a model disagree with its pairs");
}

}  // namespace

// Once each arc holds, the closure lies inside the model's order. If also the arcs from each x
// account for all that the model has above x, the two are equal, by induction from the top.
Verdict lines_against_arcs(Lines lines, Lists arcs) {
  const int n = arcs.n, half = middle(arcs);
  const Boxes boxes = boxes_of(lines.ends, lines.count, n);
  const Array<int> above = sizes_above(boxes);
  Array<std::int64_t> missing(above.begin(), above.end());
  QuadrantUnions unions, late;
  run_both(
      arcs.size() >= kWorthAThread, [&] { unions.subtract(boxes, above, arcs, 0, half, missing); },
      [&] { late.subtract(boxes, above, arcs, half, n, missing); });
  if (unions.wrong || late.wrong) return unions.wrong ? unions.wrong : late.wrong;
  unions.overlaps.insert(unions.overlaps.end(), late.overlaps.begin(), late.overlaps.end());
  unions.owners.insert(unions.owners.end(), late.owners.begin(), late.owners.end());
  late = {};
  if (!unions.overlaps.empty()) {
    const Array<int> twice = count_above(boxes, unions.overlaps);
    for (std::size_t i = 0; i < twice.size(); ++i) missing[unions.owners[i]] += twice[i];
  }
  for (int x = 0; x < n; ++x)
    if (missing[x] != 0) return WrongPair{x, unaccounted(boxes, arcs, x), false};
  return {};
}

// Each edge is a pair of the right kind, and the model has no more such pairs than there are edges.
Verdict lines_against_edges(Lines lines, Lists edges, bool comparability) {
  const int n = edges.n;
  const Boxes boxes = boxes_of(lines.ends, lines.count, n);
  const int half = int(0.4 * n);  // Early elements have more edges to later ones.
  Tested early, late;
  run_both(
      edges.size() >= kWorthAThread,
      [&] { early = test_edges(boxes, edges, comparability, 0, half); },
      [&] { late = test_edges(boxes, edges, comparability, half, n); });
  if (early.wrong || late.wrong) return early.wrong ? early.wrong : late.wrong;
  const Array<int> above = sizes_above(boxes);
  const std::int64_t related = std::accumulate(above.begin(), above.end(), std::int64_t(0));
  const std::int64_t pairs = std::int64_t(n) * (n - 1) / 2;
  if (early.count + late.count == (comparability ? related : pairs - related)) return {};

  const Array<int> below = sizes_above(boxes_of(lines.ends, lines.count, n, true));
  for (int x = 0; x < n; ++x) {
    const int degree = comparability ? above[x] + below[x] : n - 1 - above[x] - below[x];
    if (degree == std::ssize(edges[x])) continue;
    for (int y = 0; y < n; ++y)
      if (y != x && boxes.of[x].comparable(boxes.of[y]) == comparability &&
          !std::binary_search(edges[x].begin(), edges[x].end(), y))
        return WrongPair{x, y, false};
  }
  throw std::logic_error("the counts of a model disagree with its pairs");
}

// Sweep the first line. A Fenwick tree along the second holds, for the shapes that have been
// passed, the last of their ends on the other line. Each y must start there after all that is below
// it. The tree is a deliberate copy of support/fenwick.hpp.
Verdict lines_within_line(Lines given, const std::int64_t* other, int n) {
  const Boxes boxes = boxes_of(given.ends, given.count, n);
  struct Event {
    std::int64_t end;  // on the other line
    int second;
  };
  Array<Event> starting(n), ending(n);
  Array<int> ended(n + 2);
  for (const Box& box : boxes.of) ++ended[box.past.first + 1];
  std::partial_sum(ended.begin(), ended.end(), ended.begin());
  const int length = boxes.one_line ? 1 : n;  // A single line needs only one running maximum.
  for (int x = 0; x < n; ++x) {
    const auto [start, past] = boxes.of[x];
    starting[start.first] = {other[2 * std::size_t(x)], boxes.one_line ? 1 : start.second};
    ending[ended[past.first]++] = {other[2 * std::size_t(x) + 1], std::min(past.second, length)};
  }
  Array<std::int64_t> last_end(length + 1, INT64_MIN);
  int least_passed = n + 1;
  for (int first = 0, passed = 0; first < n; ++first) {
    for (; passed < ended[first]; ++passed) {
      const auto [end, second] = ending[passed];
      least_passed = std::min(least_passed, second);
      for (int i = second; i <= length && last_end[i] < end; i += i & -i) last_end[i] = end;
    }
    const auto [start, second] = starting[first];
    if (second < least_passed) continue;  // Nothing is below it.
    std::int64_t last = INT64_MIN;
    for (int i = second; i > 0; i -= i & -i) last = std::max(last, last_end[i]);
    if (last < start) continue;
    int y = 0;
    while (boxes.of[y].start.first != first) ++y;
    for (int x = 0; x < n; ++x)
      if (boxes.of[x].below(boxes.of[y]) && other[2 * std::size_t(x) + 1] >= start)
        return WrongPair{x, y, true};
    throw std::logic_error("the sweep of a model disagrees with its pairs");
  }
  return {};
}

}  // namespace linsemi::check
