// Which element may come next in a ranking. That depends only on the set placed so far.
//
// The pairs that are tied at v (see core/rules.hpp) join the elements into classes. v may come next
// if all that must precede it is placed, and each of its classes is placed wholly or not at all.
#pragma once

#include <optional>

#include "core/forcing.hpp"
#include "rank/budget.hpp"

namespace linsemi::rank {

class Moves {
 public:
  // For the rankings of the order that keep the rules, if any, and all that `settled` knows.
  Moves(const Order& order, std::optional<Rules> rules, const Forcing* settled);

  // Gives the moves for the rankings of all orders with the same comparability graph.
  static Moves of_graph(const Order& order, std::optional<Rules> rules);

  // Twins can trade places in any ranking. This keeps only the rankings that have them in the order
  // of their levels, and makes `ranking` one of these. Returns the size of each class of twins.
  Indices sort_twins(Indices& ranking, const Indices& levels);

  int size() const { return order_.n; }
  ConstRow after(int v) const { return known_[kAfter][v]; }

  // The first and the last place that v can have, as far as is known.
  int earliest(int v) const { return counts_[kBefore][v]; }
  int latest(int v) const { return order_.n - 1 - counts_[kAfter][v]; }

  // Whether all that must precede v is placed. The words of `placed` before `from` are full.
  bool is_ready(int v, ConstRow placed, int from, std::int64_t& steps) const {
    for (int k = before_end_[v]; k-- > from; ++steps)
      if (known_[kBefore][v][k] & ~placed[k]) return false;
    return true;
  }

  bool splits_a_class(int v, ConstRow placed, Budget& budget);

  // The memory of the classes found so far.
  std::size_t bytes() const { return word_count_ * sizeof(ClassWord); }

 private:
  // A word of a class. Those of one class stand together.
  struct ClassWord {
    Word bits;
    int k;
    bool starts_class;
  };

  void count_known();
  void find_classes(int v, Budget& budget);
  void add_tied_classes(int v, Budget& budget);
  template <class Neighbours>
  void add_classes(int v, Bits unseen, Budget& budget, Neighbours neighbours);

  const Order& order_;
  std::optional<Rules> rules_;
  bool any_orientation_ = false;
  std::array<Matrix, 2> known_;  // by side: what follows each element, and what precedes it
  std::array<Indices, 2> counts_;
  Indices before_end_;
  std::vector<std::vector<ClassWord>> classes_;  // found on demand
  std::vector<char> has_classes_;
  std::size_t word_count_ = 0;
};

}  // namespace linsemi::rank
