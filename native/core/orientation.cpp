// The method is that of Habib, McConnell, Paul and Viennot (2000). Keep the vertices in a row of
// parts, with all edges between parts pointing right. For a vertex p left of a part, an edge
// between a neighbour and a non-neighbour of p must point to the neighbour, so the part splits.
// When nothing splits, each part is a module, and is started anew from a source: its last vertex in
// a lexicographic breadth-first search of the complement.
#include "core/orientation.hpp"

#include "support/cpu.hpp"
#include "support/interrupt.hpp"

namespace linsemi {
namespace {

// An ordered partition of the vertices. A part is known by the place at which it starts.
class Partition {
 public:
  explicit Partition(MatrixView graph)
      : graph_(graph),
        at_(identity(graph.n)),
        end_(graph.n + 1, graph.n),
        moved_(graph.n),
        large_(words_for(graph.n + 1)) {
    if (graph.n > 1) add(large_.data(), 0);
  }

  Indices& vertices() { return at_; }
  int end_of_part(int start) const { return end_[start]; }

  void cut(int start, int middle) {
    end_[middle] = std::exchange(end_[start], middle);
    if (middle - start == 1) remove(large_.data(), start);
    if (end_[middle] - middle > 1) add(large_.data(), middle);
  }

  // Splits each part in places first..last-1 into the neighbours of the pivot and the others, and
  // calls on_cut(start, middle, end) where both exist.
  template <class OnCut>
  void refine(int pivot, int first, int last, bool neighbours_first, OnCut on_cut) {
    interrupts_.poll();
    for (int start = next_large(first, last); start < last;) {
      const int end = end_[start];
      int middle = start, moved = 0;
      // This stable partition writes each vertex to both lists, to have no branch to mispredict.
      for (int i = start; i < end; ++i) {
        const int x = at_[i];
        const bool stays = has(graph_[pivot], x) == neighbours_first;
        at_[middle] = moved_[moved] = x;
        middle += stays;
        moved += !stays;
      }
      std::copy_n(moved_.begin(), moved, at_.begin() + middle);
      if (start < middle && middle < end) {
        cut(start, middle);
        on_cut(start, middle, end);
      }
      start = next_large(end, last);
    }
  }

  // The first place in first..last-1 where a part with several vertices starts, or `last`.
  int next_large(int first, int last) const {
    const int start = first_member({word_of(first), words_for(last)},
                                   [&](int k) { return large_[k] & bits_from(first, k); });
    return start < 0 ? last : std::min(start, last);
  }

 private:
  MatrixView graph_;
  Indices at_, end_;  // the vertex at each place, and the place past each part
  Indices moved_;     // scratch for `refine`
  Bits large_;        // the places at which a part with several vertices starts
  InterruptPoll interrupts_;
};

Indices lexicographic_search_of_complement(MatrixView graph) {
  Partition partition(graph);
  for (int i = 0; i + 1 < graph.n; ++i) {
    if (partition.end_of_part(i) > i + 1) partition.cut(i, i + 1);
    partition.refine(partition.vertices()[i], i + 1, graph.n, false, [](int, int, int) {});
  }
  return partition.vertices();
}

Indices linear_extension(MatrixView graph) {
  const int n = graph.n;
  const Indices visited = inverse(lexicographic_search_of_complement(graph));
  Partition partition(graph);
  Indices& at = partition.vertices();
  std::vector<std::array<int, 3>> cuts;  // whose two sides have not yet refined each other
  const auto remember = [&](int start, int middle, int end) {
    cuts.push_back({start, middle, end});
  };
  for (int first = partition.next_large(0, n); first < n; first = partition.next_large(first, n)) {
    const auto part = std::span(at).subspan(first, partition.end_of_part(first) - first);
    std::swap(part[0], *std::ranges::max_element(part, {}, [&](int x) { return visited[x]; }));
    remember(first, first + 1, partition.end_of_part(first));
    partition.cut(first, first + 1);
    while (!cuts.empty()) {
      const auto [start, middle, end] = cuts.back();
      cuts.pop_back();
      for (int i = start; i < middle && partition.next_large(middle, end) < end; ++i)
        partition.refine(at[i], middle, end, false, remember);
      for (int i = middle; i < end && partition.next_large(start, middle) < middle; ++i)
        partition.refine(at[i], start, middle, true, remember);
    }
  }
  return at;
}

}  // namespace

Matrix orient(MatrixView graph) {
  return with_simd([&] {
    Matrix up = copy_of(graph);
    Bits later = full_set(graph.n);
    for (int x : linear_extension(graph)) {
      remove(later.data(), x);
      intersect(up[x], later.data(), graph.all());
    }
    return up;
  });
}

}  // namespace linsemi
