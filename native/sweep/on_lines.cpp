#include "sweep/on_lines.hpp"

#include <functional>
#include <iterator>
#include <numeric>
#include <queue>
#include <stdexcept>
#include <utility>

#include "support/fenwick.hpp"
#include "support/interrupt.hpp"
#include "sweep/matching.hpp"
#include "sweep/segment_tree.hpp"

namespace linsemi::sweep {
namespace {

// The elements in the order of their keys, which are at most n.
struct Sorted {
  explicit Sorted(const Ints& keys) : elements(keys.size()), up_to(keys.size() + 2) {
    for (int key : keys) ++up_to[key + 1];
    std::partial_sum(up_to.begin(), up_to.end(), up_to.begin());
    for (int x = 0; x < std::ssize(keys); ++x) elements[up_to[keys[x]]++] = x;
  }

  Ints elements;
  Ints up_to;  // how many have at most each key
};

struct Maximum {
  int operator()(int a, int b) const { return std::max(a, b); }
};

}  // namespace

OnLines::OnLines(Ints past_first, Ints start, Ints past_second)
    : Order(int(start.size())),
      past_first_(std::move(past_first)),
      start_(std::move(start)),
      past_second_(std::move(past_second)) {
  bool fits = std::ssize(past_first_) == n && std::ssize(past_second_) == n;
  for (int x = 0; fits && x < n; ++x)
    fits = x < past_first_[x] && past_first_[x] <= n && 0 <= start_[x] &&
           start_[x] < past_second_[x] && past_second_[x] <= n;
  if (!fits) throw std::invalid_argument("not the ranks of intervals");
}

// This is patience sorting, as for a longest increasing subsequence.
Ints OnLines::heights() const {
  const Sorted ending(past_first_);
  Ints heights(n);
  Ints ends;  // for each height, the least end on the second line among the shapes passed
  for (int y = 0, passed = 0; y < n; ++y) {
    for (; passed < ending.up_to[y]; ++passed) {
      const int x = ending.elements[passed];
      if (heights[x] == std::ssize(ends)) ends.push_back(past_second_[x]);
      ends[heights[x]] = std::min(ends[heights[x]], past_second_[x]);
    }
    heights[y] = int(std::upper_bound(ends.begin(), ends.end(), start_[y]) - ends.begin());
  }
  return heights;
}

bool OnLines::just_below(int x, int y) const {
  return past_first_[x] <= y && past_second_[x] <= start_[y];
}

Matching OnLines::matching() const {
  const Sorted by_end(past_second_);
  Ints values = by_end.elements;
  for (int& x : values) x = past_first_[x];
  return matching_from(n, [&, ends = SegmentTree(values)](int y) mutable {
    const int place = ends.before(by_end.up_to[start_[y]], y + 1);
    if (place < 0) return -1;
    ends.set(place, SegmentTree::kEmpty);
    return by_end.elements[place];
  });
}

// A Fenwick tree along the second line holds the weights of the shapes passed on the first.
template <class Add>
Ints OnLines::sum_below(const Ints& weights, int zero) const {
  if (std::ssize(weights) != n) throw std::invalid_argument("not a weight for each element");
  const Sorted ending(past_first_);
  FenwickTree<Add> tree(n, zero);
  Ints sums(n);
  for (int y = 0, passed = 0; y < n; ++y) {
    for (; passed < ending.up_to[y]; ++passed) {
      const int x = ending.elements[passed];
      tree.add(past_second_[x] - 1, weights[x]);
    }
    sums[y] = tree.sum_before(start_[y]);
  }
  return sums;
}

Ints OnLines::count_below() const { return sum_below<std::plus<>>(Ints(n, 1), 0); }

Ints OnLines::greatest_below(const Ints& weights) const { return sum_below<Maximum>(weights, -1); }

Ints OnLines::incomparable_pairs() const {
  const SegmentTree starts(start_);
  Ints pairs;
  const Ints below = count_below();
  const std::int64_t comparable = std::accumulate(below.begin(), below.end(), std::int64_t(0));
  pairs.reserve(std::int64_t(n) * (n - 1) - 2 * comparable);
  InterruptPoll interrupts;
  for (int x = 0; x < n; ++x) {
    interrupts.poll();
    // First come those that meet x on the first line, and then those not right of it on the second.
    for (int y = x + 1; y < past_first_[x]; ++y) pairs.insert(pairs.end(), {x, y});
    const int end = past_second_[x];
    for (int y = starts.after(past_first_[x] - 1, end); y >= 0; y = starts.after(y, end))
      pairs.insert(pairs.end(), {x, y});
  }
  return pairs;
}

// Go along the first line through what is above x. A cover that has been passed there hides all
// that start after its end on the second line.
std::optional<Ints> OnLines::covers(std::int64_t most, int stride) const {
  using Ends = std::pair<int, int>;
  const Sorted starting(start_), ending(past_second_);
  SegmentTree starts(start_);  // of the shapes right of x on the second line
  std::priority_queue<Ends, std::vector<Ends>, std::greater<>> unpassed;
  Ints pairs;
  InterruptPoll interrupts;
  int gone = 0;
  for (int x : ending.elements) {
    if (stride > 1 && x % stride != 0) continue;
    interrupts.poll();
    while (gone < starting.up_to[past_second_[x] - 1])
      starts.set(starting.elements[gone++], SegmentTree::kEmpty);
    int hidden = n;
    for (int y = starts.after(past_first_[x] - 1, hidden); y >= 0; y = starts.after(y, hidden)) {
      for (; !unpassed.empty() && unpassed.top().first <= y; unpassed.pop())
        hidden = std::min(hidden, unpassed.top().second);
      if (start_[y] >= hidden) continue;
      pairs.insert(pairs.end(), {x, y});
      unpassed.emplace(past_first_[y], past_second_[y]);
    }
    while (!unpassed.empty()) unpassed.pop();
    if (std::ssize(pairs) / 2 > most) return std::nullopt;
  }
  return pairs;
}

}  // namespace linsemi::sweep
