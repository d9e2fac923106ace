// A partial orientation of pairs, grown by forcing. This is core/forcing.hpp for up to 64 elements.
#pragma once

#include "scan/square.hpp"

namespace linsemi::scan {

// What one arrow x → w forces: y → w for each y in `tails`, and x → z for each z in `heads`.
template <class Set>
struct Forced {
  Set tails, heads;
};

template <class Set>
struct Arrows {
  typename Square<Set>::Rows from{}, to{};  // from[x] has w, and to[w] has x

  Set settled(int x) const { return from[x] | to[x]; }

  // Adds x → w and all that follows by `rule`. It returns false if that has some pair both ways.
  template <class Rule>
  bool force(int x, int w, const Rule& rule) {
    struct Arrow {
      int tail, head;
    };
    // A pair enters at most once in each direction.
    std::array<Arrow, Square<Set>::capacity * Square<Set>::capacity> queue;
    int done = 0, size = 0;
    const auto add = [&](int tail, int head) {
      from[tail] |= bit(head);
      to[head] |= bit(tail);
      queue[size++] = {tail, head};
    };
    add(x, w);
    while (done < size) {
      const int tail = queue[done].tail, head = queue[done].head;
      ++done;
      const Forced<Set> forced = rule(tail, head);
      if ((forced.tails & from[head]) | (forced.heads & to[tail])) return false;
      for_each_bit(Set(forced.tails & ~to[head]), 0, [&](int y) { add(y, head); });
      for_each_bit(Set(forced.heads & ~from[tail]), 0, [&](int z) { add(tail, z); });
    }
    return true;
  }
};

}  // namespace linsemi::scan
