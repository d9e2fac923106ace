#include "rank/scores.hpp"

#include <queue>
#include <stdexcept>

#include "core/order.hpp"
#include "rank/inversions.hpp"
#include "support/interrupt.hpp"

namespace linsemi::rank {
namespace {

// For each direction and element, the elements that the ranking has on that side of it: the
// comparable ones, and the incomparable ones, among which each element counts itself.
struct Sides {
  std::array<Matrix, 2> comparable, incomparable;

  Sides(const Matrix& rows, const Indices& ranking) {
    const int n = rows.size();
    const Matrix columns = transposed(rows);
    for (int d : {kUp, kDown}) {
      comparable[d] = Matrix(n);
      incomparable[d] = Matrix(n);
      Bits passed(words_for(n));
      for (int i = 0; i < n; ++i) {
        const int x = ranking[d == kDown ? i : n - 1 - i];
        add(passed.data(), x);
        for (int k = 0; k < words_for(n); ++k) {
          comparable[d][x][k] = passed[k] & (rows[x][k] | columns[x][k]);
          incomparable[d][x][k] = passed[k] & ~comparable[d][x][k];
        }
      }
    }
  }
};

// Sorts the left ends from the lowest, always taking the least number that can come next; or, with
// d = kDown, the right ends from the highest. It is a topological sort of events, which the
// comments describe for kUp.
//
// If y → z, then z starts before y ends. So y can end once all such z have started, and x can start
// once all y < x have ended. With equal lengths, y → z also makes y start after each x < z.
class Sorter {
 public:
  Sorter(const Sides& sides, int d, bool equal_lengths)
      : d_(d), n_(sides.incomparable[d].size()), word_(kEvents * n_), watchers_(kEvents * n_) {
    waits_[kEnded] = {&sides.incomparable[d], kStarted};
    waits_[kFreed] = {&sides.comparable[d ^ 1], kEnded};
    waits_[kTopped] = {&sides.comparable[d ^ 1], kStarted};
    waits_[kCleared] = {&sides.incomparable[d], kTopped};
    pending_.fill(full_set(n_));
    for (int x = 0; x < n_; ++x) {
      to_check_.insert(to_check_.end(), {kEnded * n_ + x, kFreed * n_ + x});
      if (equal_lengths) to_check_.insert(to_check_.end(), {kTopped * n_ + x, kCleared * n_ + x});
    }
    if (!equal_lengths) pending_[kCleared] = Bits(words_for(n_));
  }

  Indices sorted() {
    Indices sequence;
    for (InterruptPoll interrupts; std::ssize(sequence) < n_; interrupts.poll()) {
      while (!to_check_.empty()) {
        const int node = to_check_.back();
        to_check_.pop_back();
        check(node / n_, node % n_);
      }
      if (ready_.empty()) throw std::logic_error("the ranking breaks a rule");
      sequence.push_back(std::abs(ready_.top()));
      ready_.pop();
      happen(kStarted, sequence.back());
    }
    if (d_ == kDown) std::ranges::reverse(sequence);
    return sequence;
  }

 private:
  // x is freed when all y < x have ended, and topped when they have started. It is cleared when all
  // z with x → z are topped. It can start when it is freed and cleared.
  enum Event { kStarted, kEnded, kFreed, kTopped, kCleared, kEvents };

  struct Wait {
    const Matrix* for_whom;
    Event event;
  };

  // An event that still has to wait watches the one that is likely to happen last, as with the
  // watched literals of a SAT solver.
  void check(int event, int x) {
    const auto [for_whom, awaited] = waits_[event];
    const int words = words_for(n_);
    for (int& passed = word_[event * n_ + x]; passed < words; ++passed) {
      const int k = d_ == kUp ? words - 1 - passed : passed;
      if (const Word open = (*for_whom)[x][k] & pending_[awaited][k]) {
        const int y = 64 * k + (d_ == kUp ? highest(open) : lowest(open));
        return watchers_[awaited * n_ + y].push_back(event * n_ + x);
      }
    }
    happen(event, x);
    const bool can_start = !has(pending_[kFreed].data(), x) && !has(pending_[kCleared].data(), x);
    if (can_start && (event == kFreed || event == kCleared)) ready_.push(d_ == kUp ? -x : x);
  }

  void happen(int event, int x) {
    remove(pending_[event].data(), x);
    const Indices woken = std::exchange(watchers_[event * n_ + x], {});
    to_check_.insert(to_check_.end(), woken.begin(), woken.end());
  }

  const int d_, n_;
  std::array<Wait, kEvents> waits_{};
  std::array<Bits, kEvents> pending_;
  Indices word_, to_check_;
  std::vector<Indices> watchers_;
  std::priority_queue<int> ready_;  // For kUp the numbers are negated, so that the least is on top.
};

Indices left_ends(const Sides& sides, Rules rules, const Indices& levels) {
  if (rules == Rules::two_dimensional) {
    Indices places = row_counts(sides.comparable[kDown]);
    const Indices later = row_counts(sides.incomparable[kUp]);
    for (std::size_t x = 0; x < places.size(); ++x) places[x] += later[x];
    return sorted_by(places);
  }
  const Indices rising = Sorter(sides, kUp, rules == Rules::linear_semiorder).sorted();
  if (rules == Rules::linear_interval) return rising;
  const Indices falling = Sorter(sides, kDown, true).sorted();
  return inversions(falling, levels) < inversions(rising, levels) ? falling : rising;
}

}  // namespace

Scores scores_for(MatrixView rows, Rules rules, const Indices& ranking, const Indices& levels) {
  // Number the elements by level, and equal ones as they are ranked.
  const int n = rows.n;
  Indices original = ranking, sorted_levels, renumbered;
  std::ranges::stable_sort(original, {}, [&](int x) { return levels[x]; });
  const Indices number = inverse(original);
  for (int x : original) sorted_levels.push_back(levels[x]);
  for (int x : ranking) renumbered.push_back(number[x]);
  const Sides sides(submatrix(rows, original), renumbered);

  Scores scores{left_ends(sides, rules, sorted_levels), Indices(n), Indices(n)};
  const Indices place = inverse(scores.sequence);
  Bits unseen = full_set(n);
  for (int j = 0, below = 0; j < n; ++j) {
    take_unseen_in_row(unseen, rows.all(), sides.comparable[kDown][scores.sequence[j]],
                       [&](int y) { below = std::max(below, place[y] + 1); });
    scores.below[j] = below;
  }
  unseen = full_set(n);
  for (int j = n; j-- > 0;)
    take_unseen_in_row(unseen, rows.all(), sides.incomparable[kDown][scores.sequence[j]],
                       [&](int y) { scores.reach[place[y]] = j; });
  for (int& x : scores.sequence) x = original[x];
  return scores;
}

}  // namespace linsemi::rank
