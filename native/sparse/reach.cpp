#include "sparse/reach.hpp"

#include <limits>
#include <numeric>

#include "support/cpu.hpp"
#include "support/interrupt.hpp"

namespace linsemi {
namespace {

// Passes down the order that carry, for each element, which of a few columns are above it.
class Sweep {
 public:
  static constexpr int kWords = 8, kColumns = 64 * kWords;
  using Set = std::array<Word, kWords>;

  explicit Sweep(const Lists& up) : up_(up), column_(up.n(), -1) {}

  // Fills the sets from `first` on, and calls implied(arc) for each arc into a column that also
  // follows from other arcs.
  template <class Implied>
  void run(Span columns, int first, Implied implied) {
    first_ = first;
    last_ = std::max(first, std::ranges::max(columns) + 1);
    if (std::ssize(sets_) < last_ - first) sets_ = Array<Set>(last_ - first);
    for (std::size_t c = 0; c < columns.size(); ++c) column_[columns[c]] = int(c);
    with_simd([&] {
      for (int x = last_ - 1; x >= first; --x) {
        interrupts_.poll();
        Set set{};
        for (auto arc = up_.starts[x]; arc < up_.starts[x + 1]; ++arc) {
          const int y = up_.targets[arc];
          if (y >= last_) break;
          if (const int c = column_[y]; c >= 0) {
            if (has(set.data(), c)) {
              implied(arc);
              continue;
            }
            add(set.data(), c);
          }
          for (int k = 0; k < kWords; ++k) set[k] |= sets_[y - first][k];
        }
        sets_[x - first] = set;
      }
    });
    for (int y : columns) column_[y] = -1;
  }

  int last() const { return last_; }
  const Set& operator[](int x) const { return sets_[x - first_]; }

 private:
  const Lists& up_;
  Ints column_;
  Array<Set> sets_;
  int first_ = 0, last_ = 0;
  InterruptPoll interrupts_;
};

template <class Visit>
void for_each_chunk(Span columns, Visit visit) {
  for (std::size_t i = 0; i < columns.size(); i += Sweep::kColumns)
    visit(columns.subspan(i, std::min<std::size_t>(Sweep::kColumns, columns.size() - i)), int(i));
}

// A forest, numbered in preorder. Parents lie all before their children, or all after. A root has
// the parent n.
class Forest {
 public:
  Forest(const Ints& parent, bool parents_first)
      : size_(parent.size() + 1, 1), number_(parent.size()) {
    const int n = int(parent.size());
    const auto at = [&](int i) { return parents_first ? i : n - 1 - i; };
    for (int i = n - 1; i >= 0; --i) size_[parent[at(i)]] += size_[at(i)];
    Ints next(n + 1, 0);
    for (int i = 0; i < n; ++i) {
      const int x = at(i);
      number_[x] = next[parent[x]];
      next[x] = number_[x] + 1;
      next[parent[x]] += size_[x];
    }
  }

  // Whether x is in the subtree of `top`.
  bool holds(int top, int x) const {
    return unsigned(number_[x] - number_[top]) < unsigned(size_[top]);
  }

 private:
  Ints size_, number_;
};

}  // namespace

Array<Word> bits_among(const Lists& up, Span kept) {
  const std::size_t words = words_for(int(kept.size()));
  Array<Word> rows(kept.size() * words, 0);
  Sweep sweep(up);
  for_each_chunk(kept, [&](Span columns, int base) {
    sweep.run(columns, std::ranges::min(kept), [](auto) {});
    for (std::size_t i = 0; i < kept.size(); ++i)
      if (kept[i] < sweep.last())
        std::copy_n(sweep[kept[i]].begin(), words_for(int(columns.size())),
                    &rows[i * words + word_of(base)]);
  });
  return rows;
}

Ints count_above(const Lists& up, Span counted) {
  Ints counts(up.n(), 0);
  Sweep sweep(up);
  for_each_chunk(counted, [&](Span columns, int) {
    sweep.run(columns, 0, [](auto) {});
    with_simd([&] {
      for (int x = 0; x < sweep.last(); ++x)
        counts[x] += count(sweep[x].data(), {0, Sweep::kWords});
    });
  });
  return counts;
}

namespace {

// Searches from each start, and lists the elements it meets that have a `number`, by that number. A
// search stops at those, unless `through` is set. Gives nothing if a limit is passed.
std::optional<Lists> searched(const Lists& up, Span starts, const Ints& number, bool through,
                              std::int64_t most_steps, std::int64_t most_pairs) {
  Lists found;
  Ints seen(up.n(), -1), stack;
  InterruptPoll interrupts;
  for (int x : starts) {
    for (stack.assign(1, x); !stack.empty();) {
      interrupts.poll();
      const int top = stack.back();
      stack.pop_back();
      most_steps -= up.degree(top);
      for (int y : up[top]) {
        if (y > starts.back()) break;
        if (std::exchange(seen[y], x) == x) continue;
        if (number[y] >= 0) found.targets.push_back(number[y]);
        if (number[y] < 0 || through) stack.push_back(y);
      }
    }
    if (most_steps < 0 || std::ssize(found.targets) > most_pairs) return std::nullopt;
    std::sort(found.targets.begin() + found.starts.back(), found.targets.end());
    found.end_row();
  }
  return found;
}

// Like `searched` without `through`, but this lists only covers. A search goes in increasing order,
// and also marks what is above an element that it has found. So it ends when all that is still to
// come is marked.
std::optional<Lists> searched_in_order(const Lists& up, Span starts, const Ints& number,
                                       std::int64_t most_steps) {
  Lists found;
  Ints seen(up.n(), -1), implied(up.n(), -1), heap;
  InterruptPoll interrupts;
  for (int x : starts) {
    heap.assign(1, x);
    for (int unmarked = 1; unmarked > 0;) {
      interrupts.poll();
      std::ranges::pop_heap(heap, std::greater());
      const int top = heap.back();
      heap.pop_back();
      const bool is_implied = implied[top] == x, is_kept = top != x && number[top] >= 0;
      if (!is_implied) --unmarked;
      if (is_kept && !is_implied) found.targets.push_back(number[top]);
      most_steps -= up.degree(top);
      for (int y : up[top]) {
        if (y > starts.back()) break;
        if (std::exchange(seen[y], x) != x) {
          heap.push_back(y);
          std::ranges::push_heap(heap, std::greater());
          ++unmarked;
        }
        if ((is_implied || is_kept) && implied[y] != x) {
          implied[y] = x;
          --unmarked;
        }
      }
    }
    if (most_steps < 0) return std::nullopt;
    found.end_row();
  }
  return found;
}

constexpr auto kNoLimit = std::numeric_limits<std::int64_t>::max();

}  // namespace

std::optional<Lists> bypassed(const Lists& up, Span kept, std::int64_t most_steps) {
  Ints number(up.n(), -1);
  for (std::size_t i = 0; i < kept.size(); ++i) number[kept[i]] = int(i);
  // The plain search is quickest, unless long paths run beside the kept elements. So each search
  // gets a few steps for each arc before the other takes over.
  const auto steps = [&](int per_arc) {
    return std::min<std::int64_t>(most_steps, per_arc * up.starts.back());
  };
  if (auto found = searched(up, kept, number, false, steps(8), kNoLimit)) return found;
  if (auto found = searched_in_order(up, kept, number, steps(100))) return found;
  return searched(up, kept, number, false, most_steps, kNoLimit);
}

std::optional<Lists> closure(const Lists& up, std::int64_t most) {
  Ints all(up.n());
  std::iota(all.begin(), all.end(), 0);
  return searched(up, all, all, true, kNoLimit, most);
}

// An arc x → y is a cover if it rises by one level, or if all that y has an arc from comes before
// all that x has an arc to. It is none if a longer path runs in the forest of the last such
// sources, or of the first targets.
Lists reduced(const Lists& up) {
  const int n = up.n();
  Ints next(n, n), previous(n, n), level(n, 0), lowest_undecided(n, n), undecided;
  for (int x = 0; x < n; ++x) {
    if (up.degree(x)) next[x] = up[x].front();
    for (int y : up[x]) {
      previous[y] = x;
      level[y] = std::max(level[y], level[x] + 1);
    }
  }
  const Forest rising(previous, true), falling(next, false);
  std::vector<char> implied(up.targets.size());
  for (int x = 0; x < n; ++x)
    for (auto arc = up.starts[x]; arc < up.starts[x + 1]; ++arc) {
      const int y = up.targets[arc];
      if (level[y] == level[x] + 1 || previous[y] < next[x]) continue;
      implied[arc] = rising.holds(x, y) || falling.holds(y, x);
      if (!implied[arc]) lowest_undecided[y] = std::min(lowest_undecided[y], x);
    }
  for (int y = 0; y < n; ++y)
    if (lowest_undecided[y] < n) undecided.push_back(y);
  Sweep sweep(up);
  for_each_chunk(undecided, [&](Span columns, int) {
    int first = n;
    for (int y : columns) first = std::min(first, lowest_undecided[y]);
    sweep.run(columns, first, [&](auto arc) { implied[arc] = true; });
  });
  Lists covers;
  for (int x = 0; x < n; ++x) {
    for (auto arc = up.starts[x]; arc < up.starts[x + 1]; ++arc)
      if (!implied[arc]) covers.targets.push_back(up.targets[arc]);
    covers.end_row();
  }
  return covers;
}

}  // namespace linsemi
