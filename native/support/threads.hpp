// Fork and join on two threads.
#pragma once

#include <cstdlib>
#include <cstring>
#include <functional>
#include <future>
#include <system_error>
#include <thread>

namespace linsemi {

// Setting the environment variable LINSEMI_THREADS to 1 keeps all work on the calling thread.
inline bool uses_two_threads() {
  static const bool two = [] {
    const char* wanted = std::getenv("LINSEMI_THREADS");
    return std::thread::hardware_concurrency() > 1 && !(wanted && !std::strcmp(wanted, "1"));
  }();
  return two;
}

// Calls both functions, at the same time if that is wanted and a second thread can be had. This is
// no template, so that the code of std::async is compiled only once.
inline void run_both(bool at_once, const std::function<void()>& first,
                     const std::function<void()>& second) {
  std::future<void> other;
  try {
    if (at_once && uses_two_threads()) other = std::async(std::launch::async, std::cref(second));
  } catch (const std::system_error&) {
    // There is no thread to be had, so this one does both.
  }
  first();
  if (other.valid()) {
    other.get();
  } else {
    second();
  }
}

// Starting a thread takes some tens of microseconds, which is about as long as this many steps.
constexpr std::size_t kStepsWorthAThread = 100'000;

// Calls work(0) and work(1), at the same time if so many steps are worth a thread.
template <class Work>
void fork_join(std::size_t steps, Work work) {
  run_both(steps > kStepsWorthAThread, [&] { work(0); }, [&] { work(1); });
}

// Calls work(first, last) on the two halves of 0..count-1.
template <class Count, class Work>
void in_halves(Count count, std::size_t steps, Work work) {
  fork_join(steps, [&](int half) { work(half ? count / 2 : 0, half ? count : count / 2); });
}

}  // namespace linsemi
