// The partition refinement of core/orientation.cpp, on lists. When a part is cut, only the edges of
// its smaller side are read, and they serve to refine both sides.
#include <numeric>

#include "sparse/ordering.hpp"
#include "support/interrupt.hpp"

namespace linsemi {
namespace {

struct Cut {
  int start, middle, end;
};

// An ordered partition of the vertices.
class Partition {
 public:
  explicit Partition(int n) : at_(n), vertices_(n) {
    std::iota(at_.begin(), at_.end(), 0);
    for (int x = 0; x < n; ++x) vertices_[x] = {x, n > 1 ? 0 : kAlone};
    parts_.reserve(n);
    parts_.push_back({0, n, 0});
  }

  Ints& row() { return at_; }
  int place(int x) const { return vertices_[x].place; }
  bool alone(int x) const { return vertices_[x].part == kAlone; }

  // Moves x to one end of its part, beside those moved since the last split.
  void move(int x, bool to_front) {
    if (alone(x)) return;
    Vertex& vertex = vertices_[x];
    Part& part = parts_[vertex.part];
    if (!part.moved) touched_.push_back(vertex.part);
    const int place = to_front ? part.start + part.moved++ : part.end - ++part.moved;
    const int displaced = at_[place], old_place = vertex.place;
    at_[old_place] = displaced;
    vertices_[displaced].place = old_place;
    at_[place] = x;
    vertex.place = place;
  }

  // Makes the moved vertices parts of their own.
  template <class OnCut>
  void split(bool to_front, OnCut on_cut) {
    for (int id : touched_) {
      Part& part = parts_[id];
      const int moved = std::exchange(part.moved, 0);
      if (moved == part.end - part.start) continue;
      const int middle = to_front ? part.start + moved : part.end - moved;
      on_cut(Cut{part.start, middle, part.end});
      const int first = to_front ? part.start : middle;  // the first place of the moved vertices
      if (to_front) {
        part.start = middle;
      } else {
        part.end = middle;
      }
      if (part.end - part.start == 1) vertices_[at_[part.start]].part = kAlone;
      const int fresh = moved == 1 ? kAlone : int(parts_.size());
      if (moved > 1) parts_.push_back({first, first + moved, 0});
      for (int i = first; i < first + moved; ++i) vertices_[at_[i]].part = fresh;
    }
    touched_.clear();
  }

 private:
  static constexpr int kAlone = -1;
  struct Vertex {
    int place, part;
  };
  struct Part {
    int start, end, moved;
  };
  Ints at_;
  Array<Vertex> vertices_;
  Array<Part> parts_;
  Indices touched_;
};

// Lexicographic breadth-first search (LexBFS) of the graph, or without `neighbours_first` of its
// complement.
Ints lexicographic_search(const Lists& graph, bool neighbours_first) {
  const int n = graph.n();
  Partition partition(n);
  const Ints& at = partition.row();
  const auto fetch_ahead = [&](Cut cut) { prefetch(graph[at[cut.start]].data()); };
  InterruptPoll interrupts;
  for (int i = 0; i < n; ++i) {
    interrupts.poll();
    const int x = at[i];
    partition.move(x, true);
    partition.split(true, [](Cut) {});
    for (int ahead = i + 1; ahead < std::min(n, i + 5); ++ahead) prefetch(graph[at[ahead]].data());
    for (int y : graph[x]) {
      prefetch(&graph.starts[y]);
      partition.move(y, neighbours_first);
    }
    partition.split(neighbours_first, fetch_ahead);
  }
  return std::move(partition.row());
}

// Refines the partition until each vertex is alone. The vertices must be numbered as the search met
// them. `attract` moves a pivot's neighbours towards it.
Ints refined(const Lists& graph, bool attract) {
  const int n = graph.n();
  Partition partition(n);
  const Ints& at = partition.row();
  std::vector<Cut> cuts;
  const auto remember = [&](Cut cut) { cuts.push_back(cut); };
  struct Edge {
    int inner, next;
  };
  Ints first_edge(n, -1), outers;  // the edges into the smaller side, listed by their outer ends
  std::vector<Edge> edges;
  InterruptPoll interrupts;
  for (int source = n - 1; source >= 0; --source) {
    partition.move(source, true);
    partition.split(true, remember);
    while (!cuts.empty()) {
      const auto [start, middle, end] = cuts.back();
      cuts.pop_back();
      // The smaller side of the cut is called inner, and the other side outer.
      const bool left = middle - start <= end - middle, to_front = left == attract;
      const int outer_start = left ? middle : start;
      const unsigned outer_size = left ? end - middle : middle - start;
      for (int i = left ? start : middle; i < (left ? middle : end); ++i) {
        interrupts.poll();
        const int x = at[i];
        const bool may_move = !partition.alone(x);
        for (int y : graph[x]) {
          if (unsigned(partition.place(y) - outer_start) >= outer_size) continue;
          partition.move(y, to_front);
          if (!may_move) continue;
          if (first_edge[y] < 0) outers.push_back(y);
          edges.push_back({x, std::exchange(first_edge[y], int(edges.size()))});
        }
        partition.split(to_front, remember);
      }
      for (int y : outers) {
        for (int e = std::exchange(first_edge[y], -1); e >= 0; e = edges[e].next)
          partition.move(edges[e].inner, !to_front);
        partition.split(!to_front, remember);
      }
      outers.clear();
      edges.clear();
    }
  }
  return std::move(partition.row());
}

}  // namespace

Ordering ordering(const Lists& graph, bool complement) {
  const Ints met = lexicographic_search(graph, complement);
  const Lists searched = induced(graph, met);
  Ints sequence = refined(searched, complement);
  Lists listed = induced(searched, sequence);
  for (int& x : sequence) x = met[x];
  return {std::move(sequence), std::move(listed)};
}

}  // namespace linsemi
