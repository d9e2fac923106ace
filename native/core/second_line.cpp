#include "core/second_line.hpp"

#include <stdexcept>

#include "core/search.hpp"
#include "support/cpu.hpp"

namespace linsemi {
namespace {

// Row x holds the elements incomparable to x that the extension puts after it.
Matrix later_and_incomparable(const Order& order, const Indices& extension) {
  Matrix after(order.n, order.n, order.windows);
  Bits later = order.everything;
  for (int x : extension) {
    remove(later.data(), x);
    unite(after[x], later.data(), order.near(x));
    subtract(after[x], order.sets[kUp][x], order.hull[kUp][x] & order.near(x));
  }
  return after;
}

// Sorts Layers copies of the elements so that copy (i, x) follows copy (j, y) for each y in
// (*before[i][j])[x]. A null table is empty. Returns i * n + x for each copy. Only the y near
// x are looked at: the others follow through the covers.
template <std::size_t Layers>
Indices sort_layers(const Order& order,
                    const std::array<std::array<const Matrix*, Layers>, Layers>& before) {
  const int n = order.n, words = words_for(n), width = 64 * words;
  const Finished search = depth_first(Layers * width, [&](int node, ConstRow wanted, Range rest) {
    const int x = node % width;
    for (int j = 0; j < int(Layers) && x < n; ++j) {
      const Matrix* table = before[node / width][j];
      const Range range = Range{rest.first - j * words, words} & order.near(x);
      const int y = table ? first_common((*table)[x], wanted + j * words, range) : -1;
      if (y >= 0) return j * width + y;
    }
    return -1;
  });
  if (search.on_cycle >= 0) throw std::logic_error("the extension breaks a rule");
  Indices sorted;
  for (int node : search.order)
    if (node % width < n) sorted.push_back(node / width * n + node % width);
  return sorted;
}

}  // namespace

// The left end of z follows the right end of each x < z, and precedes that of each y → z. It
// precedes its own right end too.
Indices interval_ends(const Order& order, const Indices& extension) {
  return with_simd([&] {
    Matrix after = later_and_incomparable(order, extension);
    for (int x = 0; x < order.n; ++x) add(after[x], x);
    return sort_layers<2>(order, {{{nullptr, &after}, {&order.sets[kDown], nullptr}}});
  });
}

// A pair (x, y) of R1 is a path x, z′, y with x < z and y → z; one of R2 is a path x, z″, y with
// z → x and z < y. The layers are the elements, the z′ and the z″.
std::pair<Indices, Indices> semiorder_of(const Order& order, const Indices& extension) {
  return with_simd([&] {
    const Matrix after = later_and_incomparable(order, extension);
    const Matrix& down = order.sets[kDown];
    Indices sorted = sort_layers<3>(
        order, {{{&down, &after, &down}, {&down, nullptr, nullptr}, {&after, nullptr, nullptr}}});
    std::erase_if(sorted, [&](int node) { return node >= order.n; });

    // f(j) is the last place, counted from 1, of an element below one of the first j.
    const Indices place = inverse(sorted);
    Indices f;
    Bits unseen = order.everything;
    int last = 0;
    for (int y : sorted) {
      take_unseen_in_row(unseen, order.hull[kDown][y], down[y],
                         [&](int x) { last = std::max(last, place[x] + 1); });
      f.push_back(last);
    }
    return std::pair(sorted, f);
  });
}

}  // namespace linsemi
