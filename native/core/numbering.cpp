// Two things make rows cheap. Sorting by |D(x)| - |U(x)| puts large upper sets first and large
// lower sets last, so that a scan meets a set before its subsets and can skip them. And a small set
// should lie in a few words. So the comparability graph is cut into zones, a few layers of a
// breadth-first search each, and the sorting is done within zones. A dense order is a single zone.
#include "core/numbering.hpp"

#include "core/order.hpp"
#include "support/cpu.hpp"
#include "support/interrupt.hpp"

namespace linsemi {
namespace {

// Any numbering is correct, so these two are a matter of tuning.
constexpr int kLayersPerZone = 5;
constexpr int kHubFactor = 8;  // A hub has this many times the median degree, and joins no zones.

Indices zones(const std::array<MatrixView, 2>& sets, const Indices& degree) {
  const int n = int(degree.size());
  Indices sorted = degree, zone(n), layer(n), queue;
  std::nth_element(sorted.begin(), sorted.begin() + n / 2, sorted.end());
  const auto is_hub = [&](int x) { return degree[x] > kHubFactor * sorted[n / 2] + 64; };
  Bits unseen = full_set(n);
  InterruptPoll interrupts;
  for (int root = 0, next = 0; root < n; ++root) {
    if (!has(unseen.data(), root) || is_hub(root)) continue;
    remove(unseen.data(), root);
    const int first_zone = next ? zone[queue.back()] + 1 : 0;
    zone[root] = first_zone;
    for (queue.push_back(root); next < int(queue.size()); ++next) {
      const int x = queue[next];
      if (is_hub(x) || int(queue.size()) == n) continue;
      interrupts.poll();
      for (int k = 0; k < words_for(n); ++k) {
        if (!unseen[k]) continue;
        const Word found = (sets[0][x][k] | sets[1][x][k]) & unseen[k];
        unseen[k] ^= found;
        for_each_bit(found, 64 * k, [&](int y) {
          layer[y] = layer[x] + 1;
          zone[y] = first_zone + layer[y] / kLayersPerZone;
          queue.push_back(y);
        });
      }
    }
  }
  return zone;
}

}  // namespace

Indices good_numbering(const std::array<MatrixView, 2>& sets, const std::array<Indices, 2>& sizes) {
  const int n = sets[0].n;
  Indices degree(n), height(n);
  for (int x = 0; x < n; ++x) {
    degree[x] = sizes[kDown][x] + sizes[kUp][x];
    height[x] = sizes[kDown][x] - sizes[kUp][x];
  }
  Indices numbering = sorted_by(height);
  if (n <= 64) return numbering;
  const Indices zone = with_simd([&] { return zones(sets, degree); });
  std::ranges::stable_sort(numbering, {}, [&](int x) { return zone[x]; });
  return numbering;
}

}  // namespace linsemi
