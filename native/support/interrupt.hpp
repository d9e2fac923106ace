// Polling for Ctrl-C in long loops, which run without Python's GIL.
#pragma once

#include <chrono>
#include <cstddef>

namespace linsemi {

// The bindings set this once. It throws if the caller wants the computation to end.
inline void (*check_interrupt)() = nullptr;

// Calls `check_interrupt`, which has to take the GIL, at most once in 50 ms on each thread.
[[gnu::noinline]] inline void poll_clock() {
  using Clock = std::chrono::steady_clock;
  thread_local Clock::time_point last;
  const auto now = Clock::now();
  if (!check_interrupt || now - last < std::chrono::milliseconds(50)) return;
  last = now;
  check_interrupt();
}

// A loop calls `poll` about once for each row that it handles. Only every 64th call reads the
// clock.
class InterruptPoll {
 public:
  void poll() {
    if (++ticks_ % 64 == 0) poll_clock();
  }

 private:
  unsigned ticks_ = 0;
};

// This poll is for a loop whose rounds differ widely in length. Each round reports its steps, and
// the clock is read after about four million, which take some milliseconds.
class WeightedInterruptPoll {
 public:
  void poll(std::size_t steps) {
    steps_ += steps + 1;
    if (steps_ < (1 << 22)) return;
    steps_ = 0;
    poll_clock();
  }

 private:
  std::size_t steps_ = 0;
};

}  // namespace linsemi
