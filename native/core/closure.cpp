#include "core/closure.hpp"

#include "core/search.hpp"
#include "support/cpu.hpp"
#include "support/interrupt.hpp"

namespace linsemi {
namespace {

// A shortest cycle through `start`, which lies on one.
Indices cycle_through(MatrixView relation, int start) {
  Indices parent(relation.n), queue{start};
  Bits unseen = full_set(relation.n);
  remove(unseen.data(), start);
  InterruptPoll interrupts;
  for (std::size_t next = 0;; ++next) {
    interrupts.poll();
    const int x = queue[next];
    if (has(relation[x], start)) {
      Indices cycle{x};
      while (cycle.back() != start) cycle.push_back(parent[cycle.back()]);
      return {cycle.rbegin(), cycle.rend()};
    }
    take_unseen_in_row(unseen, relation.all(), relation[x], [&](int y) {
      parent[y] = x;
      queue.push_back(y);
    });
  }
}

// Finds the covers of one element after another, given a linear extension.
class CoverFinder {
 public:
  explicit CoverFinder(Indices extension)
      : at_(std::move(extension)),
        rank_(inverse(at_)),
        all_{0, words_for(int(at_.size()))},
        by_rank_(all_.last),
        reached_(all_.last) {}

  // Visits the covers of x and returns the union of their rows, which must be closed already.
  template <class Visit>
  ConstRow run(MatrixView relation, int x, Visit visit) {
    interrupts_.poll();
    std::fill(by_rank_.begin(), by_rank_.end(), 0);
    std::fill(reached_.begin(), reached_.end(), 0);
    for_each(relation[x], all_, [&](int y) { add(by_rank_.data(), rank_[y]); });
    for_each(by_rank_.data(), all_, [&](int rank) {
      const int y = at_[rank];
      if (has(reached_.data(), y)) return;
      unite(reached_.data(), relation[y], all_);
      visit(y);
    });
    return reached_.data();
  }

 private:
  Indices at_, rank_;
  Range all_;
  Bits by_rank_, reached_;
  InterruptPoll interrupts_;
};

}  // namespace

Indices close_transitively(Matrix& relation) {
  const int n = relation.size();
  const Finished search = depth_first(n, [&](int x, ConstRow wanted, Range range) {
    return first_common(relation[x], wanted, range);
  });
  if (search.on_cycle >= 0) return cycle_through(relation, search.on_cycle);
  with_simd([&] {
    CoverFinder covers({search.order.rbegin(), search.order.rend()});
    for (int x : search.order)
      unite(relation[x], covers.run(relation, x, [](int) {}), relation.all());
  });
  return {};
}

Indices cover_pairs(MatrixView up) {
  Indices extension = sorted_by(row_counts(up)), pairs;
  std::reverse(extension.begin(), extension.end());
  with_simd([&] {
    CoverFinder covers(extension);
    for (int x = 0; x < up.n; ++x)
      covers.run(up, x, [&](int y) { pairs.insert(pairs.end(), {x, y}); });
  });
  return pairs;
}

}  // namespace linsemi
