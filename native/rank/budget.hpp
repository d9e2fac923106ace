// Work that is counted, not timed, so that a search ends alike in every run.
#pragma once

#include <cstdint>

#include "support/interrupt.hpp"

namespace linsemi::rank {

// A step stands for a few operations on words of bits. The amounts that callers spend are rough
// estimates of time, and some also charge for memory. They decide where a search stops, and never
// whether its answer is valid.
class Budget {
 public:
  explicit Budget(std::int64_t steps) : left_(steps) {}

  std::int64_t left() const { return left_; }
  bool spent() const { return left_ <= 0; }

  void spend(std::int64_t steps) {
    left_ -= steps;
    interrupts_.poll();
  }

  // Runs work(budget) on a percentage of what is left. What it does not use comes back.
  template <class Work>
  void lend(int percent, Work work) {
    Budget share(left_ / 100 * percent);
    left_ -= share.left_;
    work(share);
    left_ += share.left_;
  }

 private:
  std::int64_t left_;
  InterruptPoll interrupts_;
};

}  // namespace linsemi::rank
