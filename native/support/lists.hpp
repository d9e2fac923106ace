// Adjacency lists on the elements 0..n-1, in compressed sparse row (CSR) form.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "support/memory.hpp"

namespace linsemi {

using Ints = Array<int>;
using Span = std::span<const int>;

// The row of x is targets[starts[x]] to targets[starts[x + 1] - 1].
struct Lists {
  Array<std::int64_t> starts{0};
  Ints targets;

  int n() const { return int(starts.size()) - 1; }
  int degree(int x) const { return int(starts[x + 1] - starts[x]); }
  Span operator[](int x) const { return {targets.data() + starts[x], std::size_t(degree(x))}; }

  // Makes a new row of the targets that were pushed since the last call.
  void end_row() { starts.push_back(std::int64_t(targets.size())); }

  // Whether y is in the row of x, which must be sorted.
  bool has(int x, int y) const { return std::ranges::binary_search((*this)[x], y); }

  // Whether each pair (x, y) has x < y, given sorted rows. Such lists are called *forward*: they
  // are a DAG that is numbered in topological order.
  bool is_forward() const {
    for (int x = 0; x < n(); ++x)
      if (degree(x) && (*this)[x].front() <= x) return false;
    return true;
  }
};

// Groups the pairs pair_at(0), ..., pair_at(count - 1) by their first ends, with a counting sort.
// Each row keeps the order in which its pairs were given, and any repeats.
template <class PairAt>
Lists grouped(int n, std::size_t count, PairAt pair_at) {
  Lists lists{Array<std::int64_t>(std::size_t(n) + 1, 0), Ints(count)};
  for (std::size_t i = 0; i < count; ++i) ++lists.starts[pair_at(i).first];
  std::partial_sum(lists.starts.begin(), lists.starts.end(), lists.starts.begin());
  for (std::size_t i = count; i-- > 0;) {
    const auto [x, y] = pair_at(i);
    lists.targets[--lists.starts[x]] = y;
  }
  return lists;
}

// For each element of a DAG, the greatest sum of weight(x) over a path that ends there, in O(n +
// m). Row x of `before` has the elements with an arc to x. They all have smaller numbers than x, or
// with `descending` they all have larger ones.
template <class Weight>
std::vector<int> heaviest_paths(const Lists& before, bool descending, Weight weight) {
  const int n = before.n();
  std::vector<int> sums(n);
  for (int i = 0; i < n; ++i) {
    const int x = descending ? n - 1 - i : i;
    for (int y : before[x]) sums[x] = std::max(sums[x], sums[y]);
    sums[x] += weight(x);
  }
  return sums;
}

}  // namespace linsemi
