// Tests whether a numbering of the vertices orients a graph, or its complement, transitively, and
// finds the covers on the way.
#include "sparse/ordering.hpp"
#include "support/interrupt.hpp"
#include "support/threads.hpp"

namespace linsemi {
namespace {

Span later(const Lists& graph, int x) {
  return {std::ranges::upper_bound(graph[x], x), graph[x].end()};
}

// Rows after x are transitive by induction, so only the covers of x need a look.
Oriented along_edges(const Lists& graph) {
  const int n = graph.n();
  Oriented found;
  Ints above(n, -1), implied(n, -1);
  InterruptPoll interrupts;
  for (int x = 0; x < n; ++x) {
    for (int y : later(graph, x)) above[y] = x;
    for (int y : later(graph, x)) {
      if (implied[y] == x) continue;
      interrupts.poll();
      found.covers.targets.push_back(y);
      for (int z : later(graph, y)) {
        if (above[z] != x) return {{}, {x, y, z}};
        implied[z] = x;
      }
    }
    found.covers.end_row();
  }
  return found;
}

// A vertex between two others that is joined to neither is a *gap* of that pair. For the non-edges
// to be transitive, no edge may have a gap, and the covers are the non-edges that have none.
Ints fault_at(const Lists& graph, int x, int z) {
  if (x > z) std::swap(x, z);
  int y = x + 1;
  while (y < z && (graph.has(x, y) || graph.has(z, y))) ++y;
  return {x, y, z};
}

constexpr int kClose = 64;  // Pairs up to so far apart are handled a word at a time.

// The pairs with a gap are those that the covers of x imply.
Oriented among_close_pairs(const Lists& graph) {
  const int n = graph.n();
  Array<Word> above(n);  // Bit i stands for x + 1 + i.
  for (int x = 0; x < n; ++x) {
    Word word = n - 1 - x < kClose ? bit(n - 1 - x) - 1 : ~Word{0};
    for (int y : graph[x]) {
      const bool is_close = unsigned(y - x - 1) < kClose;
      word &= ~(Word{is_close} << ((y - x - 1) & 63));
    }
    above[x] = word;
  }
  Oriented found;
  found.covers.starts.reserve(n + 1);
  found.covers.targets.reserve(graph.targets.size() / 2 + n);
  for (int x = 0; x < n; ++x) {
    Word implied = 0;
    for (Word todo = above[x]; todo; todo &= (todo - 1) & ~implied) {
      const int y = x + 1 + lowest(todo);
      found.covers.targets.push_back(y);
      implied |= above[y] << lowest(todo) << 1;
    }
    if (const Word joined = implied & ~above[x])
      return {{}, fault_at(graph, x, x + 1 + lowest(joined))};
    found.covers.end_row();
  }
  return found;
}

// This handles the pairs that are more than kClose apart. One without a gap is no further apart
// than its two degrees, so each is looked at from its end with the larger degree, and from there
// only the words with a non-neighbour count. Thus a vertex of high degree costs just its degree.
class FarPairs {
 public:
  explicit FarPairs(const Lists& graph) : graph_(graph) {
    std::vector<char> needed(graph.n());
    for (int x = 0; x < graph.n(); ++x)
      if (const auto [low, high] = reach(x); is_long(x))
        std::fill(&needed[low], &needed[high] + 1, true);
    starts_.reserve(graph.n() + 1);
    starts_.push_back(0);
    for (int x = 0; x < graph.n(); ++x) {
      for (int y : needed[x] ? graph[x] : Span()) {
        if (words_.size() == starts_.back() || words_.back().k != word_of(y))
          words_.push_back({0, word_of(y)});
        words_.back().bits |= bit(y);
      }
      starts_.push_back(words_.size());
    }
  }

  // Adds the ends of the covers that are found from first..last-1, or returns a fault.
  Ints search(int first, int last, Ints& covers) const {
    InterruptPoll interrupts;
    std::vector<SparseWord> holes;  // the non-neighbours of x between x and y
    for (int x = first; x < last; ++x) {
      interrupts.poll();
      const int degree = graph_.degree(x);
      const auto [low, high] = reach(x);
      if (degree && (graph_[x].front() < low || graph_[x].back() > high))
        for (int y : graph_[x])
          if ((y < low || y > high) && graph_.degree(y) <= degree) return fault_at(graph_, x, y);
      if (!is_long(x)) continue;
      for (int step : {1, -1}) {
        holes.clear();
        const int end = step > 0 ? high : low;
        Word own = word(x, word_of(x));
        holes.push_back({0, word_of(x)});
        for (int y = x + step; y != end + step; y += step) {
          if (word_of(y) != holes.back().k) {
            if (!holes.back().bits) holes.pop_back();
            holes.push_back({0, word_of(y)});
            own = word(x, word_of(y));
          }
          const bool joined = own & bit(y);
          // Of two ends with equal degrees, the earlier one looks at the pair.
          const bool is_ours = step > 0 ? graph_.degree(y) <= degree : graph_.degree(y) < degree;
          if (is_ours && std::abs(y - x) > kClose) {
            const bool gap = std::ranges::any_of(
                holes, [&](SparseWord hole) { return hole.bits && hole.bits & ~word(y, hole.k); });
            if (gap && joined) return fault_at(graph_, x, y);
            if (!gap && !joined) covers.insert(covers.end(), {std::min(x, y), std::max(x, y)});
          }
          if (!joined) holes.back().bits |= bit(y);
        }
      }
    }
    return {};
  }

 private:
  bool is_long(int x) const { return 2 * graph_.degree(x) + 1 > kClose; }

  // The first and the last vertex that can form a pair without a gap with x, given its degree.
  std::pair<int, int> reach(int x) const {
    const int most = 2 * graph_.degree(x) + 1;
    return {std::max(0, x - most), std::min(graph_.n() - 1, x + most)};
  }

  // The k-th word of the neighbours of x.
  Word word(int x, int k) const {
    const SparseWord *stored = words_.data() + starts_[x], *end = words_.data() + starts_[x + 1];
    if (end - stored > 4) stored = std::ranges::lower_bound(stored, end, k, {}, &SparseWord::k);
    while (stored < end && stored->k < k) ++stored;
    return stored < end && stored->k == k ? stored->bits : 0;
  }

  const Lists& graph_;
  Array<std::size_t> starts_;
  Array<SparseWord> words_;
};

Oriented along_non_edges(const Lists& graph) {
  const int n = graph.n();
  Oriented close = among_close_pairs(graph);
  if (!close.fault.empty()) return close;
  const FarPairs pairs(graph);
  std::array<Ints, 2> covers, faults;
  fork_join(graph.targets.size(), [&](int half) {
    faults[half] = pairs.search(half * (n / 2), half ? n : n / 2, covers[half]);
  });
  for (Ints& fault : faults)
    if (!fault.empty()) return {{}, std::move(fault)};
  Ints& ends = covers[0];
  ends.insert(ends.end(), covers[1].begin(), covers[1].end());
  if (ends.empty()) return close;
  const Lists far = from_pairs(n, ends.size() / 2, {&ends[0], 2}, {&ends[1], 2}, false);
  Oriented found;
  for (int x = 0; x < n; ++x) {
    for (Span row : {close.covers[x], far[x]})
      found.covers.targets.insert(found.covers.targets.end(), row.begin(), row.end());
    found.covers.end_row();
  }
  return found;
}

}  // namespace

Oriented oriented(const Lists& graph, bool complement) {
  return complement ? along_non_edges(graph) : along_edges(graph);
}

}  // namespace linsemi
