#include "rank/moves.hpp"

#include <map>

#include "support/cpu.hpp"

namespace linsemi::rank {

Moves::Moves(const Order& order, std::optional<Rules> rules, const Forcing* settled)
    : order_(order),
      rules_(rules),
      known_{copy_of(order.sets[kUp]), copy_of(order.sets[kDown])},
      classes_(order.n),
      has_classes_(order.n, !rules) {
  for (int side : {kAfter, kBefore})
    for (int v = 0; settled && v < order.n; ++v)
      unite(known_[side][v], settled->known(side)[v], order.all());
  count_known();
}

Moves Moves::of_graph(const Order& order, std::optional<Rules> rules) {
  Moves moves(order, rules, nullptr);
  moves.any_orientation_ = true;
  moves.has_classes_.assign(order.n, false);
  moves.known_ = {Matrix(order.n), Matrix(order.n)};
  moves.count_known();
  return moves;
}

void Moves::count_known() {
  counts_ = {row_counts(known_[kAfter]), row_counts(known_[kBefore])};
  before_end_.clear();
  for (int v = 0; v < order_.n; ++v)
    before_end_.push_back(trimmed(known_[kBefore][v], order_.all()).last);
}

// Twins are incomparable to the same others. Those of an order are also incomparable to each other.
Indices Moves::sort_twins(Indices& ranking, const Indices& levels) {
  Indices sizes;
  for (bool comparable : {false, true}) {
    if (comparable && !any_orientation_) break;
    std::map<Bits, Indices> places_of;
    for (int place = 0; place < order_.n; ++place) {
      Bits incomparable(order_.all().last);
      for (int k = 0; k < order_.all().last; ++k)
        incomparable[k] = order_.incomparable(ranking[place], k);
      if (!comparable) add(incomparable.data(), ranking[place]);
      places_of[std::move(incomparable)].push_back(place);
    }
    for (const auto& [incomparable, places] : places_of) {
      if (places.size() < 2) continue;
      sizes.push_back(int(places.size()));
      Indices twins;
      for (int place : places) twins.push_back(ranking[place]);
      std::ranges::stable_sort(twins, {}, [&](int v) { return levels[v]; });
      Bits earlier(order_.all().last), later = set_of(twins, order_.n);
      for (std::size_t i = 0; i < twins.size(); ++i) {
        const int v = twins[i];
        ranking[places[i]] = v;
        remove(later.data(), v);
        unite(known_[kAfter][v], later.data(), order_.all());
        unite(known_[kBefore][v], earlier.data(), order_.all());
        add(earlier.data(), v);
      }
    }
  }
  count_known();
  return sizes;
}

bool Moves::splits_a_class(int v, ConstRow placed, Budget& budget) {
  if (!std::exchange(has_classes_[v], true)) find_classes(v, budget);
  Word in = 0, out = 0;
  std::int64_t steps = 0;
  for (const ClassWord& word : classes_[v]) {
    if (word.starts_class) in = out = 0;
    in |= word.bits & placed[word.k];
    out |= word.bits & ~placed[word.k];
    steps += 2;
    if (in && out) break;
  }
  budget.spend(steps);
  return in && out;
}

// Ties are the same in all orders with one graph. There, v must also not come between two
// incomparable elements that are both comparable to it, or the orientation would not be transitive.
void Moves::find_classes(int v, Budget& budget) {
  if (rules_) add_tied_classes(v, budget);
  if (any_orientation_) {
    Bits comparable(order_.all().last);
    for (int d : {kUp, kDown}) unite(comparable.data(), order_.sets[d][v], order_.all());
    add_classes(v, comparable, budget, [&](int x, auto join) {
      const ConstRow up = order_.sets[kUp][x], down = order_.sets[kDown][x];
      join(order_.all(), [=](int k) { return ~(up[k] | down[k]); });
    });
  }
  word_count_ += classes_[v].capacity();
}

void Moves::add_tied_classes(int v, Budget& budget) {
  const int words = order_.all().last;
  Bits open(words);
  std::array<Bits, 2> loose{Bits(words), Bits(words)};
  for (int k = 0; k < words; ++k) {
    open[k] = order_.incomparable(v, k);
    // What is settled is closed under forcing, so it holds whole classes.
    if (!any_orientation_) open[k] &= ~(known_[kAfter][v][k] | known_[kBefore][v][k]);
    for (int d : {kUp, kDown})
      loose[d][k] = linsemi::loose(*rules_, order_.larger[d ^ 1][v][k], order_.smaller[d][v][k]);
  }
  const Bits none(words);
  std::array<Bits, 2> done{none, none};  // those whose sets lie within one that was joined whole
  add_classes(v, open, budget, [&](int x, auto join) {
    for (int d : {kUp, kDown}) {
      if (has(done[d].data(), x)) continue;
      const bool whole = !has(loose[d ^ 1].data(), x);
      const ConstRow set = order_.sets[d][x], untied = (whole ? none : loose[d]).data();
      join(order_.hull[d][x], [=](int k) { return set[k] & ~untied[k]; });
      if (whole && 4 * order_.hull[d][x].size() > words)
        unite(done[d].data(), order_.smaller[d][x], order_.all());
    }
  });
}

// Adds the components of `unseen` that have several elements. neighbours(x, join) has to call
// join(range, word) for sets that make up the neighbours of x, where word(k) is a word of the set.
template <class Neighbours>
void Moves::add_classes(int v, Bits unseen, Budget& budget, Neighbours neighbours) {
  Bits members(unseen.size());
  Indices queue;
  for (Range rest = trimmed(unseen.data(), order_.all()); !rest.empty();) {
    const Range range = rest;
    queue.assign(1, 64 * rest.first + lowest(unseen[rest.first]));
    remove(unseen.data(), queue[0]);
    std::int64_t steps = 0;
    const auto join = [&](Range hull, auto word) {
      hull = hull & rest;
      steps += 6 + hull.size();
      Word any = 0;
      for (int k = hull.first; k < hull.last; ++k) any |= word(k) & unseen[k];
      if (!any) return;
      take_unseen(unseen, hull, word, [&](int y) { queue.push_back(y); });
      rest = trimmed(unseen.data(), rest);
    };
    with_simd([&] {
      for (std::size_t i = 0; i < queue.size() && !rest.empty(); ++i) neighbours(queue[i], join);
    });
    budget.spend(steps + 6 * std::ssize(queue));
    rest = trimmed(unseen.data(), rest);
    if (queue.size() < 2) continue;
    for (int x : queue) add(members.data(), x);
    const std::size_t first = classes_[v].size();
    for (int k = range.first; k < range.last; ++k)
      if (const Word bits = std::exchange(members[k], 0))
        classes_[v].push_back({bits, k, classes_[v].size() == first});
    budget.spend(64 * std::int64_t(classes_[v].size() - first));  // This bounds their memory.
  }
}

}  // namespace linsemi::rank
