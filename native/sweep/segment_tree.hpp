// A segment tree of minima. It holds numbers at the places 0..n-1, and finds the nearest one below
// a bound in O(log n).
#pragma once

#include <algorithm>
#include <bit>
#include <climits>
#include <vector>

namespace linsemi::sweep {

class SegmentTree {
 public:
  static constexpr int kEmpty = INT_MAX;

  explicit SegmentTree(const std::vector<int>& values)
      : leaves_(std::bit_ceil(values.size() + 1)), least_(2 * leaves_, kEmpty) {
    std::copy(values.begin(), values.end(), &least_[leaves_]);
    for (std::size_t node = leaves_ - 1; node > 0; --node)
      least_[node] = std::min(least_[2 * node], least_[2 * node + 1]);
  }

  void set(int place, int value) {
    for (std::size_t node = leaves_ + place; node > 0 && least_[node] != value; node /= 2) {
      least_[node] = value;
      value = std::min(value, least_[node ^ 1]);
    }
  }

  // The last place before `place` with a number below `bound`, or -1.
  int before(int place, int bound) const {
    std::size_t node = leaves_ + place;
    while (node > 1 && !(node % 2 == 1 && least_[node - 1] < bound)) node /= 2;
    if (node == 1) return -1;
    --node;
    while (node < leaves_) node = 2 * node + (least_[2 * node + 1] < bound);
    return int(node - leaves_);
  }

  // The first such place after `place`, or -1.
  int after(int place, int bound) const {
    std::size_t node = leaves_ + place;
    while (node > 1 && !(node % 2 == 0 && least_[node + 1] < bound)) node /= 2;
    if (node == 1) return -1;
    ++node;
    while (node < leaves_) node = 2 * node + (least_[2 * node] >= bound);
    return int(node - leaves_);
  }

 private:
  std::size_t leaves_;
  std::vector<int> least_;
};

}  // namespace linsemi::sweep
