#include "core/order.hpp"

#include <random>

#include "core/numbering.hpp"
#include "support/cpu.hpp"
#include "support/interrupt.hpp"

namespace linsemi {
namespace {

constexpr int kBandRun = 1024;  // So many rows of a band stay in the cache.

// The elements in an order that looks random within each run, but is always the same.
Indices scattered(int n, int run) {
  Indices elements = identity(n);
  std::minstd_rand random;
  for (int i = 1; i < n; ++i)
    std::swap(elements[i], elements[i - i % run + random() % (i % run + 1)]);
  return elements;
}

// U(x) ⊆ U(y) exactly when y is in D(u) for all u in U(x), so larger[kUp][x] is the meet of those
// D(u). A set D(u) that contains one already used adds nothing, and larger[kDown] tells which do.
// So the two tables speed up each other: they are filled together, in scattered order, each row
// using the rows of the other that are known by then.
void fill_larger(Order& order) {
  Bits todo(order.all().last);
  std::vector<char> known(order.n);
  InterruptPoll interrupts;
  for (int x : scattered(order.n, order.banded ? kBandRun : order.n)) {
    const Range near = order.near(x);
    for (int d : {kUp, kDown}) {
      const Row meet = order.larger[d][x];
      const Range members = order.hull[d][x] & near;
      Range alive = near;
      std::copy_n(&order.everything[near.first], near.size(), meet + near.first);
      unite(todo.data(), order.sets[d][x], members);
      drain(todo.data(), members, d, [&](int u, Range rest) {
        interrupts.poll();
        alive = alive & order.hull[d ^ 1][u];
        intersect(meet, order.sets[d ^ 1][u], alive);
        alive = trimmed(meet, alive);
        if (alive.size() == 1 && meet[alive.first] == bit(x)) {
          clear(todo.data(), rest);
        } else if (known[u]) {
          subtract(todo.data(), order.larger[d ^ 1][u], rest & order.near(u));
        } else if (order.banded) {  // A band is known to be transitive.
          subtract(todo.data(), order.sets[d][u], rest);
        }
      });
      clear(meet, {near.first, alive.first});
      clear(meet, {alive.last, near.last});
    }
    known[x] = true;
    // The relation is transitive at x if D(x) ⊆ D(u) for each u in U(x).
    order.transitive &=
        is_subset(order.sets[kUp][x], order.larger[kDown][x], order.hull[kUp][x] & near);
  }
}

}  // namespace

Order::Order(MatrixView relation, bool is_graph)
    : n(relation.n),
      banded(false),
      windows(words_for(n), all()),
      everything(full_set(n)),
      transitive(!is_graph) {
  for (int d : {kUp, kDown}) {
    sets[d] = Matrix(n);
    larger[d] = Matrix(n);
    smaller[d] = Matrix(n);
  }
  const Indices in_place = identity(n);
  Matrix& scratch = smaller[kUp];  // It gets its own contents only in the last step.
  transpose_rows(relation, in_place, scratch);
  const std::array<Indices, 2> counts{row_counts(relation), row_counts(scratch)};
  original = good_numbering({relation, scratch}, counts);

  // Permuting the rows and transposing, twice over, renumbers both rows and columns.
  transpose_rows(relation, original, scratch);
  transpose_rows(scratch, original, sets[kUp]);
  transpose_rows(sets[kUp], in_place, sets[kDown]);
  for (int d : {kUp, kDown})
    for (int x = 0; x < n; ++x) {
      sizes[d].push_back(counts[d][original[x]]);
      hull[d].push_back(trimmed(sets[d][x], all()));
      add(larger[d][x], x);
    }
  if (!is_graph) with_simd([&] { fill_larger(*this); });
  for (int d : {kUp, kDown}) transpose_rows(larger[d], in_place, smaller[d]);
}

Order::Order(const Band& band)
    : n(band.up.size()),
      banded(true),
      windows(band.near),
      original(identity(n)),
      everything(full_set(n)),
      transitive(true) {
  const Windows wide = widened(windows);
  for (int d : {kUp, kDown}) {
    sets[d] = Matrix(n, n, wide);
    larger[d] = Matrix(n, n, windows);
    smaller[d] = Matrix(n, n, windows);
  }
  for (int x = 0; x < n; ++x)
    for (int k = near(x).first; k < wide[word_of(x)].last; ++k)
      sets[kUp][x][k] = k < near(x).last ? band.up[x][k] : everything[k];
  transpose_within(wide, sets[kUp], sets[kDown]);
  with_simd([&] {
    for (int d : {kUp, kDown}) {
      sizes[d].resize(n);
      hull[d].resize(n);
      for (int x = 0; x < n; ++x) {
        const int beyond = d == kUp ? std::max(0, n - 64 * near(x).last) : 64 * near(x).first;
        sizes[d][x] = count(sets[d][x], near(x)) + beyond;
        hull[d][x] = trimmed(sets[d][x], wide[word_of(x)]);
      }
    }
    fill_larger(*this);
  });
  for (int d : {kUp, kDown}) transpose_within(windows, larger[d], smaller[d]);
}

}  // namespace linsemi
