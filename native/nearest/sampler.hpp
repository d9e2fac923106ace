// A sampler of small minimal obstructions, which are the sets that hitting.hpp has to hit.
//
// It takes up to 64 elements, for which scan/classes.hpp decides membership quickly, and deletes
// elements in random order for as long as the rest stays outside the class.
#pragma once

#include <random>

#include "core/bits.hpp"
#include "scan/scanner.hpp"

namespace linsemi::nearest {

class Sampler {
 public:
  static constexpr int kMost = 64;

  // `relation` is an order if `directed`, and otherwise a comparability graph. It is not copied.
  // `links` lists pairs of elements that count as close to each other, one after the other.
  Sampler(MatrixView relation, bool directed, scan::Class wanted, const Indices& links);

  int size() const { return relation_.n; }

  // A minimal obstruction among at most kMost distinct elements, or nothing if they form a member.
  // It is the smallest of `tries` random ones.
  Indices within(const Indices& elements, int tries);

  // A minimal obstruction among x and the `present` elements that are closest to it. Failing that,
  // it looks among a few of those and random ones.
  Indices around(int x, const bool* present, int tries);

 private:
  MatrixView relation_;
  bool directed_;
  scan::Class wanted_;
  std::vector<Indices> close_;
  std::vector<char> seen_;
  std::mt19937 random_;
};

}  // namespace linsemi::nearest
