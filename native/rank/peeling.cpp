#include "rank/peeling.hpp"

#include <functional>
#include <stdexcept>
#include <tuple>

namespace linsemi::rank {
namespace {

constexpr int kStepsPerWord = 40;
constexpr std::int64_t kWhole = 1 << 20;  // Shares are integers, to be the same on all machines.

bool assume(Forcing& forcing, int v, const Bits& later, Budget& budget) {
  const bool closed = forcing.assume(v, later) == Forcing::Outcome::closed;
  // The trail costs for each word that it has, and for each that it has when transposed.
  Bits columns(later.size());
  std::int64_t words = 4 + std::ssize(forcing.trail());
  int band = -1;
  for (const TrailEntry& entry : forcing.trail()) {
    if (std::exchange(band, word_of(entry.row)) != band) std::ranges::fill(columns, 0);
    words += std::popcount(entry.bits & ~columns[entry.k]);
    columns[entry.k] |= entry.bits;
  }
  budget.spend(8 * std::ssize(later) + kStepsPerWord * words);
  return closed;
}

// Whether no remaining element is known to precede v. `k` is where to look first, and moves on.
bool is_candidate(const Order& order, const Forcing* forcing, int v, const Bits& remaining,
                  int& k) {
  for (; k < order.all().last; ++k) {
    const Word forced = forcing ? forcing->known(kBefore)[v][k] : 0;
    if ((order.sets[kDown][v][k] | forced) & remaining[k]) return false;
  }
  return true;
}

// What has to be assumed for v to come next.
Bits undecided(const Forcing& forcing, int v, Bits remaining) {
  for (int k = 0; k < std::ssize(remaining); ++k)
    remaining[k] &= forcing.order().incomparable(v, k) & ~forcing.known(kAfter)[v][k];
  return remaining;
}

// Row x of side kAfter holds the elements of lower level than x; of side kBefore, those of higher.
std::array<Matrix, 2> against(const Indices& levels) {
  const int n = int(levels.size());
  const Indices sorted = sorted_by(levels);
  Matrix lower(n);
  Bits passed(words_for(n));
  for (int i = 0, j = 0; i < n; ++i) {
    for (; levels[sorted[j]] < levels[sorted[i]]; ++j) add(passed.data(), sorted[j]);
    std::ranges::copy(passed, lower[sorted[i]]);
  }
  Matrix higher = transposed(lower);
  return {std::move(lower), std::move(higher)};
}

// The share of inversions among the pairs that the last assumption has forced.
std::int64_t share_inverted(const Forcing& forcing, const std::array<Matrix, 2>& wrong) {
  std::int64_t inverted = 0, all = 1;
  for (const TrailEntry& entry : forcing.trail()) {
    inverted += std::popcount(entry.bits & wrong[entry.side][entry.row][entry.k]);
    all += std::popcount(entry.bits);
  }
  return (inverted * kWhole + all - 1) / all;
}

}  // namespace

void settle(Forcing& forcing, const Indices& ranking, Budget& budget) {
  const Order& order = forcing.order();
  std::array<Matrix, 2> harmless{Matrix(order.n), Matrix(order.n)};  // forced without a conflict
  Bits later = order.everything;
  const auto assume_pair = [&](int first, int second) {
    return assume(forcing, first, set_of({second}, order.n), budget);
  };
  for (int v : ranking) {
    remove(later.data(), v);
    budget.spend(4 * order.all().last);
    for (int k = 0; k < order.all().last; ++k)
      while (const Word open = forcing.to_decide(v, k) & later[k] & ~harmless[kBefore][v][k]) {
        if (budget.spent()) return;
        const int w = 64 * k + lowest(open);
        add(harmless[kBefore][v], w);
        if (has(harmless[kAfter][w], v)) continue;
        if (assume_pair(w, v)) {
          for (const TrailEntry& entry : forcing.trail())
            harmless[entry.side][entry.row][entry.k] |= entry.bits;
          forcing.undo();
          continue;
        }
        forcing.undo();
        if (!assume_pair(v, w)) throw std::logic_error("the ranking breaks a rule");
        forcing.keep();
      }
  }
}

// The next element is the candidate that forces the smallest share of inversions. Shares are kept
// from place to place, and only one that looks best is worked out again. When the budget runs low,
// that one is taken, and an untried candidate counts by its level alone. A candidate that keeps
// meeting conflicts sits out ever longer.
std::optional<Indices> peel_towards(Forcing& forcing, const Indices& levels, Budget& budget) {
  const Order& order = forcing.order();
  const std::array<Matrix, 2> wrong = against(levels);
  struct Candidate {
    std::int64_t share = 0;  // the share of inversions when it was last tried
    std::int64_t conflicts = 0;
    std::int64_t back_at = 0;  // the place up to which it sits out
    int tried_at = -1;
    int word = 0;  // where `is_candidate` goes on
  };
  std::vector<Candidate> candidates(order.n);
  Indices ranking, waiting = sorted_by(levels);
  Bits remaining = order.everything;
  const std::int64_t low = budget.left() / 2;
  for (int place = 0; place < order.n; ++place) {
    using Entry = std::tuple<bool, std::int64_t, int>;  // sits out, share, index in `waiting`
    std::vector<Entry> heap;
    for (int i = 0; i < std::ssize(waiting); ++i) {
      Candidate& candidate = candidates[waiting[i]];
      if (!is_candidate(order, &forcing, waiting[i], remaining, candidate.word)) continue;
      if (candidate.tried_at < 0 && budget.left() < low)
        candidate.share = i * kWhole / std::ssize(waiting);
      heap.emplace_back(candidate.back_at > place, candidate.share, i);
    }
    budget.spend(4 * std::ssize(waiting) + 8 * std::ssize(heap));
    std::ranges::make_heap(heap, std::greater());
    while (std::ssize(ranking) == place) {
      if (budget.spent()) return std::nullopt;
      if (heap.empty()) throw std::logic_error("peeling is stuck on a member");
      std::ranges::pop_heap(heap, std::greater());
      const int i = std::get<2>(heap.back()), v = waiting[i];
      heap.pop_back();
      Candidate& candidate = candidates[v];
      int from_start = 0;
      if (!is_candidate(order, &forcing, v, remaining, from_start)) {
        candidate.word = from_start;
        continue;
      }
      if (!assume(forcing, v, undecided(forcing, v, remaining), budget)) {
        ++candidate.conflicts;
        candidate.back_at = place + candidate.conflicts * candidate.conflicts / 4;
        forcing.undo();
        continue;
      }
      candidate.share = share_inverted(forcing, wrong);
      const Entry fresh{false, candidate.share, i};
      const bool may_wait =
          std::exchange(candidate.tried_at, place) < place && budget.left() >= low;
      if (may_wait && !heap.empty() && heap[0] < fresh) {
        forcing.undo();
        heap.push_back(fresh);
        std::ranges::push_heap(heap, std::greater());
        continue;
      }
      forcing.keep();
      ranking.push_back(v);
      remove(remaining.data(), v);
      waiting.erase(waiting.begin() + i);
    }
  }
  return ranking;
}

Rankings::Rankings(MatrixView rows, std::optional<Rules> rules)
    : order_(rows), remaining_(order_.everything) {
  if (rules) forcing_.emplace(order_, *rules);
}

std::optional<Indices> Rankings::next() {
  if (std::exchange(started_, true) && !step_back()) return std::nullopt;
  while (std::ssize(prefix_) < order_.n)
    if (!place_next() && !step_back()) return std::nullopt;
  return order_.to_original(prefix_);
}

// Fills the next place with a candidate that has not stood there, if one meets no conflict.
bool Rankings::place_next() {
  if (untried_.size() == prefix_.size()) {
    Indices& candidates = untried_.emplace_back();
    for_each(remaining_.data(), order_.all(), [&](int v) {
      int k = 0;
      if (is_candidate(order_, forcing_ ? &*forcing_ : nullptr, v, remaining_, k))
        candidates.push_back(v);
    });
    std::ranges::sort(candidates, std::greater(), [&](int v) { return order_.original[v]; });
  }
  for (Indices& candidates = untried_.back(); !candidates.empty();) {
    interrupts_.poll();
    const int v = candidates.back();
    candidates.pop_back();
    if (forcing_) {
      if (forcing_->assume(v, undecided(*forcing_, v, remaining_)) != Forcing::Outcome::closed) {
        forcing_->undo();
        continue;
      }
      forcing_->keep();
    }
    prefix_.push_back(v);
    remove(remaining_.data(), v);
    return true;
  }
  return false;
}

// Goes back to the last place that has a candidate left, and forgets what was assumed from there.
bool Rankings::step_back() {
  while (!untried_.empty() && untried_.back().empty()) untried_.pop_back();
  if (untried_.empty()) return false;
  for (; prefix_.size() >= untried_.size(); prefix_.pop_back())
    add(remaining_.data(), prefix_.back());
  if (forcing_) {
    Indices rest;
    for_each(remaining_.data(), order_.all(), [&](int v) { rest.push_back(v); });
    forcing_->forget({rest});
  }
  return true;
}

}  // namespace linsemi::rank
