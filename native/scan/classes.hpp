// Membership in each class, for orders and graphs with one word per row.
#pragma once

#include <optional>

#include "core/rules.hpp"
#include "scan/arrows.hpp"
#include "scan/scanner.hpp"

namespace linsemi::scan {

template <class Set>
class Order {
 public:
  using Matrix = Square<Set>;

  // `less` is transitive and irreflexive.
  explicit Order(const Relation<Set>& less)
      : n_(less.n),
        up_(less.pairs),
        down_(transposed(up_, n_)),
        incomparable_(less.distinct() - up_ - down_) {}

  bool is_in(Class wanted) const {
    switch (wanted) {
      case Class::linear:
        return !incomparable_.any();
      case Class::semiorder:
        return !(incomparable_ - low(Rules::linear_semiorder) - high(Rules::linear_semiorder))
                    .any();
      case Class::interval:
        return !in_2_plus_2().any();
      case Class::two_dimensional:
        return can_obey<Rules::two_dimensional>();
      case Class::linear_semiorder:
        return can_obey<Rules::linear_semiorder>();
      case Class::linear_interval:
        return can_obey<Rules::linear_interval>();
      case Class::trapezoid:
        return passes_cogis();
      case Class::order:
        break;
    }
    return true;
  }

 private:
  // The sets low(w) and high(w) of core/rules.hpp, as the rows of a matrix.
  Matrix low(Rules rules) const {
    return loose_rows(rules, ~product(up_, ~down_, n_), ~product(~down_, up_, n_));
  }
  Matrix high(Rules rules) const {
    return loose_rows(rules, ~product(down_, ~up_, n_), ~product(~up_, down_, n_));
  }
  static Matrix loose_rows(Rules rules, const Matrix& without_2_plus_2,
                           const Matrix& without_3_plus_1) {
    using Words = std::array<Word, sizeof(Matrix) / sizeof(Word)>;
    auto words = std::bit_cast<Words>(without_2_plus_2);
    const auto others = std::bit_cast<Words>(without_3_plus_1);
    for (std::size_t k = 0; k < words.size(); ++k) words[k] = loose(rules, words[k], others[k]);
    return std::bit_cast<Matrix>(words);
  }

  // Whether the incomparable pairs can be oriented by the rules. That is 2-satisfiability: a
  // choice whose consequences do not conflict can be kept for good.
  template <Rules rules>
  bool can_obey() const {
    const Matrix lows = low(rules), highs = high(rules);
    const auto rule = [&](int x, int w) {
      // Negating a bit gives a mask of all ones or of none, and saves a branch.
      const Set untied_above = highs[w] & -Set(lows[w] >> x & 1);
      const Set untied_below = lows[x] & -Set(highs[x] >> w & 1);
      return Forced<Set>{Set(incomparable_[w] & (down_[x] | (up_[x] & ~untied_above))),
                         Set(incomparable_[x] & (up_[w] | (down_[w] & ~untied_below)))};
    };
    // For linear-semiorders, x → w with x in low(w) forces only pairs that are loose neither way.
    // Once those are settled, the rest can all be oriented like that.
    const Matrix open =
        rules == Rules::linear_semiorder ? incomparable_ - lows - highs : incomparable_;
    Arrows<Set> arrows;
    for (int x = 0; x < n_; ++x)
      while (const Set unsettled = open[x] & ~arrows.settled(x)) {
        const int w = lowest(unsettled);
        const Arrows<Set> before = arrows;
        if (arrows.force(x, w, rule)) continue;
        arrows = before;
        if (!arrows.force(w, x, rule)) return false;
      }
    return true;
  }

  // In Cogis's graph, incomparable pairs (a, d) and (c, b) are adjacent when a < b and c < d.
  Matrix neighbours(const Matrix& pairs) const {
    return product(product(up_, transposed(pairs, n_), n_), up_, n_) & incomparable_;
  }
  Matrix in_2_plus_2() const { return neighbours(incomparable_); }

  // Whether Cogis's graph is bipartite: no layer of a breadth-first search holds an edge.
  bool passes_cogis() const {
    Matrix unseen = in_2_plus_2();
    for (int a = 0; a < n_; ++a)
      while (unseen[a])
        for (Matrix layer = Matrix::block(bit(a), bit(lowest(unseen[a]))); layer.any();) {
          const Matrix next = neighbours(layer);
          if ((next & layer).any()) return false;
          unseen = unseen - layer;
          layer = next & unseen;
        }
    return true;
  }

  int n_;
  Matrix up_, down_, incomparable_;
};

// A transitive orientation, by Golumbic's decomposition: orient one implication class of the edges
// that remain, remove it, and repeat.
template <class Set>
std::optional<Relation<Set>> transitive_orientation(const Relation<Set>& graph) {
  Square<Set> edges = graph.pairs;
  const auto rule = [&](int x, int w) {
    return Forced<Set>{Set(edges[w] & ~edges[x]), Set(edges[x] & ~edges[w])};
  };
  Arrows<Set> arrows;
  for (int x = 0; x < graph.n; ++x)
    while (edges[x]) {
      if (!arrows.force(x, lowest(edges[x]), rule)) return std::nullopt;
      edges = edges - Square<Set>(arrows.from) - Square<Set>(arrows.to);
    }
  return Relation<Set>{graph.n, graph.present, Square<Set>(arrows.from)};
}

}  // namespace linsemi::scan
