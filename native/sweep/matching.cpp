#include "sweep/matching.hpp"

#include <utility>

#include "support/interrupt.hpp"

namespace linsemi::sweep {
namespace {

class Matcher {
 public:
  // Starts with the greedy matching, which on two lines is already maximum.
  Matcher(int n, NeighbourOracle take) : n_(n), previous_(n, -1), following_(n, -1) {
    for (int y = 0; y < n; ++y) {
      interrupts_.poll();
      previous_[y] = take(y);
      if (previous_[y] >= 0) following_[previous_[y]] = y;
    }
  }

  // Joins chains along disjoint alternating paths, and tells whether there was one.
  bool improve(NeighbourOracle take) {
    taken_by_.assign(n_, -1);
    bool improved = false;
    for (int start = 0; start < n_; ++start) {
      if (previous_[start] >= 0) continue;
      for (int end = free_end(start, take); end >= 0;) {
        const int y = taken_by_[end];
        following_[end] = y;
        end = std::exchange(previous_[y], end);
        improved = true;
      }
    }
    return improved;
  }

  // Once `improve` has failed, the lowest elements that it did not reach are incomparable.
  Matching result() const {
    Matching found{previous_, {}};
    for (int y = 0; y < n_; ++y)
      if (taken_by_[y] < 0 && (previous_[y] < 0 || taken_by_[previous_[y]] >= 0))
        found.antichain.push_back(y);
    return found;
  }

 private:
  // The top of a chain that an alternating path from `start` reaches, or -1.
  int free_end(int start, NeighbourOracle& take) {
    queue_.assign(1, start);
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      interrupts_.poll();
      for (int x = take(queue_[i]); x >= 0; x = take(queue_[i])) {
        interrupts_.poll();
        taken_by_[x] = queue_[i];
        if (following_[x] < 0) return x;
        queue_.push_back(following_[x]);
      }
    }
    return -1;
  }

  int n_;
  Ints previous_, following_, taken_by_, queue_;
  InterruptPoll interrupts_;
};

}  // namespace

Matching matching_from(int n, const NeighbourOracle& full) {
  Matcher matcher(n, full);
  while (matcher.improve(full)) {
    // Each phase leaves fewer chains.
  }
  return matcher.result();
}

}  // namespace linsemi::sweep
