#include "check/boxes.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "support/threads.hpp"

namespace linsemi::check {
namespace {

using Key = std::uint64_t;

struct End {
  Key key;
  int element;
};

// A radix sort, in as few passes as the largest key allows.
void sort_ends(Array<End>& ends, Key largest) {
  if (std::is_sorted(ends.begin(), ends.end(), [](End a, End b) { return a.key < b.key; })) return;
  const int bits = int(std::bit_width(largest)), passes = (bits + 10) / 11;
  const int width = (bits + passes - 1) / passes;
  const Key mask = (Key(1) << width) - 1;
  Array<End> moved(ends.size());
  for (int shift = 0; shift < bits; shift += width) {
    Array<int> next(mask + 2);
    for (const End& end : ends) ++next[(end.key >> shift & mask) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const End& end : ends) moved[next[end.key >> shift & mask]++] = end;
    ends.swap(moved);
  }
}

// One line, with its coordinates as distances from the leftmost.
class Line {
 public:
  Line(const std::int64_t* ends, int n, bool mirrored) : ends_(ends), n_(n), mirrored_(mirrored) {
    for (int x = 0; x < n; ++x) {
      if (end(x, 1) < end(x, 0)) throw std::invalid_argument("an interval ends before it starts");
      lowest_ = std::min(lowest_, end(x, 0));
      highest_ = std::max(highest_, end(x, 1));
    }
  }

  // Sets one side of the corners of each box.
  void rank(Array<Box>& boxes, int Corner::* side) const {
    if (n_ == 0) return;
    if (length() < 4 * Key(n_)) {
      by_counting(boxes, side);
    } else {
      by_sorting(boxes, side);
    }
  }

 private:
  std::int64_t end(int x, int side) const {
    const std::int64_t* shape = ends_ + 2 * std::size_t(x);
    // Unlike negation, the complement reverses the order of all integers without overflow.
    return mirrored_ ? ~shape[1 - side] : shape[side];
  }
  Key left(int x) const { return Key(end(x, 0)) - Key(lowest_); }
  Key right(int x) const { return Key(end(x, 1)) - Key(lowest_); }
  Key length() const { return Key(highest_) - Key(lowest_); }

  void by_counting(Array<Box>& boxes, int Corner::* side) const {
    Array<int> up_to(length() + 1);
    for (int x = 0; x < n_; ++x) ++up_to[left(x)];
    std::partial_sum(up_to.begin(), up_to.end(), up_to.begin());
    for (int x = 0; x < n_; ++x) boxes[x].past.*side = up_to[right(x)];
    for (int x = 0; x < n_; ++x) boxes[x].start.*side = --up_to[left(x)];
  }

  void by_sorting(Array<Box>& boxes, int Corner::* side) const {
    Array<End> lefts(n_);
    for (int x = 0; x < n_; ++x) lefts[x] = {left(x), x};
    sort_ends(lefts, length());
    Array<End> rights(n_);  // In this order, those of points and unit intervals are sorted.
    for (int i = 0; i < n_; ++i) rights[i] = {right(lefts[i].element), i};
    sort_ends(rights, length());
    int past = 0;
    for (const auto [key, start] : rights) {
      while (past < n_ && lefts[past].key <= key) ++past;
      if (start + 16 < n_) prefetch(&boxes[lefts[start + 16].element]);
      Box& box = boxes[lefts[start].element];
      box.start.*side = start;
      box.past.*side = past;
    }
  }

  const std::int64_t* ends_;
  int n_;
  bool mirrored_;
  std::int64_t lowest_ = INT64_MAX, highest_ = INT64_MIN;
};

// A growing set of the numbers 0..n-1 that counts its members from a value on. It has a bit for
// each number, and counts at every sixteenfold scale. It deliberately stands in for
// support/fenwick.hpp.
class RankCounter {
 public:
  explicit RankCounter(int n) : words_(n / 64 + 1) {
    for (std::size_t size = words_.size(); size > 1; size = (size + 15) / 16)
      later_.emplace_back((size + 15) / 16 * 16);
  }

  void insert(int value) {
    int at = value / 64;
    words_[at] |= Key(1) << value % 64;
    for (auto& level : later_) {
      int* group = level.data() + at / 16 * 16;
      const int* ones = kSteps + 16 - at % 16;
      for (int i = 0; i < 16; ++i) group[i] += ones[i];
      at /= 16;
    }
  }

  int at_least(int value) const {
    int at = value / 64, count = std::popcount(words_[at] >> value % 64);
    for (const auto& level : later_) {
      count += level[at];
      at /= 16;
    }
    return count;
  }

 private:
  // Sixteen entries from place 16 - k on are k ones, and then zeros.
  static constexpr int kSteps[32] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};

  Array<Key> words_;
  Array<Array<int>> later_;  // how many lie in the later blocks of the same sixteen
};

}  // namespace

Boxes boxes_of(const std::int64_t* ends, int line_count, int n, bool mirrored) {
  Boxes boxes{Array<Box>(n), line_count == 1};
  const auto rank = [&](int k, int Corner::* side) {
    Line(ends + 2 * std::size_t(n) * k, n, mirrored).rank(boxes.of, side);
  };
  if (boxes.one_line) {
    rank(0, &Corner::first);
    for (Box& box : boxes.of)
      box = {{box.start.first, box.start.first}, {box.past.first, box.past.first}};
  } else {
    run_both(
        n >= kWorthAThread, [&] { rank(0, &Corner::first); }, [&] { rank(1, &Corner::second); });
  }
  return boxes;
}

Array<int> count_above(const Boxes& boxes, std::span<const Corner> corners) {
  const int n = int(boxes.of.size());
  Array<int> counts(corners.size());
  if (boxes.one_line) {
    for (std::size_t i = 0; i < corners.size(); ++i) counts[i] = n - corners[i].first;
    return counts;
  }
  Array<int> second(n);
  for (const Box& box : boxes.of) second[box.start.first] = box.start.second;
  // Sweep the first line from the right, and answer each corner on passing it.
  const auto answer = [&](std::size_t from, std::size_t to) {
    Array<std::uint32_t> place(n + 2);
    for (std::size_t i = from; i < to; ++i) ++place[corners[i].first];
    std::partial_sum(place.begin(), place.end(), place.begin());
    Array<std::pair<int, std::uint32_t>> sorted(to - from);
    for (std::size_t i = from; i < to; ++i)
      sorted[--place[corners[i].first]] = {corners[i].second, std::uint32_t(i - from)};
    RankCounter passed(n);
    for (int first = n - 1; first >= 0; --first) {
      passed.insert(second[first]);
      for (auto k = place[first]; k < place[first + 1]; ++k)
        sorted[k].first = passed.at_least(sorted[k].first);
    }
    for (std::uint32_t k = 0; k < place[n]; ++k) counts[from + sorted[k].second] = sorted[k].first;
  };
  const std::size_t all = corners.size();
  run_both(n >= kWorthAThread, [&] { answer(0, all / 2); }, [&] { answer(all / 2, all); });
  return counts;
}

}  // namespace linsemi::check
