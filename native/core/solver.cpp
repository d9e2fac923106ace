#include "core/solver.hpp"

#include <stdexcept>

#include "core/search.hpp"
#include "support/cpu.hpp"

namespace linsemi {
namespace {

// Cuts a set down to its `size` least members.
void keep_least(Row set, Range range, int size) {
  for (int k = range.first; k < range.last; ++k) {
    while (std::popcount(set[k]) > size) set[k] ^= bit(highest(set[k]));
    size -= std::popcount(set[k]);
    if (size == 0) return clear(set, {k + 1, range.last});
  }
}

// The words that a sorted list of elements spans.
Range hull_of(const Indices& sorted) {
  return {word_of(sorted.front()), word_of(sorted.back()) + 1};
}

std::int64_t default_allowance(const Order& order) {
  if (!order.banded) return 2LL * order.n * order.n;
  std::int64_t incomparable = 0;
  for (int x = 0; x < order.n; ++x)
    incomparable += order.n - order.sizes[kUp][x] - order.sizes[kDown][x];
  return 2 * incomparable;
}

}  // namespace

Solver::Solver(const Order& order, Rules rules, std::optional<std::int64_t> allowance)
    : order_(order),
      forcing_(order, rules),
      allowance_(allowance.value_or(default_allowance(order))),
      members_(order.all().last),
      later_(order.all().last),
      failed_(decide()) {}

// Keeps the assumption if it closes within the limit.
Forcing::Outcome Solver::attempt(int v, const Bits& later, std::int64_t limit) {
  const Forcing::Outcome outcome = forcing_.assume(v, later, limit);
  if (outcome == Forcing::Outcome::closed) {
    forcing_.keep();
  } else {
    allowance_ -= forcing_.forced();
    forcing_.undo();
  }
  return outcome;
}

// Keeps v → later(v) for one candidate v that meets no conflict, takes v out of the list and
// returns it; or returns -1. A candidate without a `later` is passed over, and one that fails goes
// to the back. Once the allowance is used up, the candidates are dovetailed: they take turns under
// a limit that doubles, so each failure costs a constant times what the success does.
template <class Later>
int Solver::dovetail(Indices& candidates, Later later) {
  for (std::int64_t limit = 1;; limit *= 2) {
    bool unfinished = false;
    auto candidate = candidates.begin();
    for (std::size_t turns = candidates.size(); turns > 0; --turns) {
      interrupts_.poll();
      const int v = *candidate;
      const Bits* assumed = later(v);
      if (!assumed) {
        ++candidate;
        continue;
      }
      const Forcing::Outcome outcome = attempt(v, *assumed, std::max(limit, allowance_));
      std::rotate(candidate, candidate + 1, candidates.end());
      if (outcome == Forcing::Outcome::closed) {
        candidates.pop_back();
        return v;
      }
      if (outcome == Forcing::Outcome::too_long) unfinished = true;
    }
    if (!unfinished) return -1;
  }
}

// An assumption that closes without conflict never has to be taken back, as in any 2-SAT. Each row
// starts with a single pair, which often settles most of the order. The rest of the row is then
// tried at once, and halved after a conflict.
std::optional<Literal> Solver::decide() {
  Bits open(order_.all().last);
  Indices candidates;
  for (int v = 0; v < order_.n; ++v) {
    const Range near = order_.near(v);
    for (int batch = 1;;) {
      interrupts_.poll();
      const int left = with_simd([&] {
        for (int k = near.first; k < near.last; ++k) open[k] = forcing_.to_decide(v, k);
        return count(open.data(), near);
      });
      if (left == 0) break;
      batch = allowance_ > 0 ? std::min(batch, left) : 1;
      keep_least(open.data(), near, batch);
      if (batch > 1) {
        batch = attempt(v, open, allowance_) == Forcing::Outcome::closed ? left : batch / 2;
        continue;
      }
      const int w = first_member(near, [&](int k) { return open[k]; });
      const auto the_other = [&](int first) -> const Bits* {
        remove(open.data(), first);
        add(open.data(), first == v ? w : v);
        return &open;
      };
      candidates = {v, w};
      const int winner = dovetail(candidates, the_other);
      if (winner < 0) return Literal{v, w};
      batch = winner == v ? left : 1;
    }
  }
  return std::nullopt;
}

Chain Solver::chain(bool back) {
  if (order_.banded) throw std::logic_error("chains are traced on the full matrix");
  return chain_to_negation(forcing_, back ? failed_.value().negated() : failed_.value());
}

// The strong components of the order together with the oriented pairs, first to last (Kosaraju).
std::vector<Indices> Solver::strong_components() const {
  const auto neighbours = [&](int side) {
    return [&, side](int x, int k) { return order_.sets[side][x][k] | forcing_.known(side)[x][k]; };
  };
  std::vector<Indices> components;
  const Finished forwards = depth_first(order_.n, [&](int x, ConstRow wanted, Range rest) {
    return first_member(rest & order_.near(x),
                        [&](int k) { return neighbours(kAfter)(x, k) & wanted[k]; });
  });
  Bits unseen = order_.everything;
  InterruptPoll interrupts;
  for (auto root = forwards.order.rbegin(); root != forwards.order.rend(); ++root) {
    if (!has(unseen.data(), *root)) continue;
    remove(unseen.data(), *root);
    Indices& component = components.emplace_back(1, *root);
    for (std::size_t i = 0; forwards.on_cycle >= 0 && i < component.size(); ++i) {
      interrupts.poll();
      const int x = component[i];
      take_unseen(
          unseen, order_.near(x), [&](int k) { return neighbours(kBefore)(x, k); },
          [&](int y) { component.push_back(y); });
    }
  }
  return components;
}

// Sorts a cyclic group by how many of its members precede each, less how many follow. Pairs that
// are still open count as they would in a semiorder. Peeling seldom fails in this order.
void Solver::sort_by_score(Indices& group) {
  std::ranges::sort(group);
  const auto place = [&](int word) {
    return int(std::ranges::lower_bound(group, 64 * word) - group.begin());
  };
  for (int x : group) add(members_.data(), x);
  std::vector<std::pair<int, int>> scored;
  for (int x : group) {
    const Range hull = hull_of(group) & order_.near(x);
    std::array<int, 2> score;
    score[kAfter] = int(group.size()) - place(hull.last);
    score[kBefore] = place(hull.first);
    for (int side : {kAfter, kBefore})
      for (int k = hull.first; k < hull.last; ++k) {
        const Word in_semiorder = forcing_.loose(side, x, k) & ~forcing_.known(side ^ 1)[x][k];
        const Word beyond = order_.sets[side][x][k] | forcing_.known(side)[x][k] | in_semiorder;
        score[side] += std::popcount(beyond & members_[k]);
      }
    scored.emplace_back(score[kBefore] - score[kAfter], x);
  }
  clear(members_.data(), hull_of(group));
  std::ranges::sort(scored);
  std::ranges::transform(scored, group.begin(), [](auto entry) { return entry.second; });
}

// Appends a group from the front: the next element is one that can precede all the others.
// A candidate that fails goes to the back of the queue. The group joins the queue in its order, but
// only as far as it has elements near the lowest that remain.
void Solver::peel(const Indices& group, Indices& extension) {
  Bits& remaining = members_;
  Range hull;
  for (int x : group) {
    add(remaining.data(), x);
    hull.include({word_of(x), word_of(x) + 1});
  }
  // What must be assumed to follow v if v is to come next, or null if something precedes it.
  const auto undecided = [&](int v) -> const Bits* {
    const Range near = order_.near(v);
    const auto earlier = [&](int k) {
      return (order_.sets[kDown][v][k] | forcing_.known(kBefore)[v][k]) & remaining[k];
    };
    if (hull.first < near.first || first_member(hull & near, earlier) >= 0) return nullptr;
    for (int k = near.first; k < near.last; ++k)
      later_[k] = remaining[k] & order_.incomparable(v, k) & ~forcing_.known(kAfter)[v][k];
    return &later_;
  };
  Indices queue,
      least_from = group;  // The latter gets the least number in each suffix of the group.
  for (std::size_t i = group.size() - 1; i > 0; --i)
    least_from[i - 1] = std::min(least_from[i - 1], least_from[i]);
  for (std::size_t next = 0; !hull.empty(); hull = trimmed(remaining.data(), hull)) {
    while (next < group.size() && order_.near(least_from[next]).first <= hull.first)
      queue.push_back(group[next++]);
    const int first = dovetail(queue, undecided);
    if (first < 0) throw std::logic_error("peeling is stuck on a member");
    extension.push_back(first);
    remove(remaining.data(), first);
  }
}

Indices Solver::extension() {
  if (failed_) throw std::logic_error("no linear extension keeps the rules");
  std::vector<Indices> components = strong_components(), cyclic;
  for (Indices& component : components)
    if (component.size() > 1) {
      with_simd([&] { sort_by_score(component); });
      cyclic.push_back(component);
    }
  forcing_.forget(cyclic);
  Indices extension;
  for (Indices& component : components) {
    if (component.size() > 1) {
      peel(component, extension);
    } else {
      extension.push_back(component[0]);
    }
  }
  return extension;
}

}  // namespace linsemi
