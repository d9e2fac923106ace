// Deciding membership, and finding a linear extension that keeps a rule set.
//
// The rules are a 2-SAT formula, which is solved by limited backtracking (Even, Itai and Shamir,
// 1976): assume a literal, propagate it, and keep it for good unless it meets a conflict. The
// solution may have cycles. Each strong component is then put in order by peeling, which picks an
// element that can come first, again and again. docs/algorithm.md has the proofs.
#pragma once

#include <optional>

#include "core/chain.hpp"
#include "core/forcing.hpp"

namespace linsemi {

class Solver {
 public:
  // Orients all tied pairs, or finds that it cannot be done, in O(n³/w). Up to `allowance` literals
  // may be forced in vain before competing assumptions have to take turns. The default is 2n², and
  // in a band a few times the number of incomparable pairs.
  Solver(const Order& order, Rules rules, std::optional<std::int64_t> allowance = std::nullopt);

  const Order& order() const { return order_; }
  bool satisfiable() const { return !failed_; }

  // For a satisfiable formula, this gives a linear extension that keeps the rules.
  Indices extension();

  // For an unsatisfiable formula, this gives an element at which forcing ran into a conflict.
  int conflicting_element() const { return forcing_.conflict().first; }

  // For an unsatisfiable formula on a full matrix, this gives a chain of implications from some
  // literal to its negation, or with `back` from the negation to the literal.
  Chain chain(bool back);

 private:
  std::optional<Literal> decide();
  Forcing::Outcome attempt(int v, const Bits& later, std::int64_t limit);
  template <class Later>
  int dovetail(Indices& candidates, Later later);
  std::vector<Indices> strong_components() const;
  void sort_by_score(Indices& group);
  void peel(const Indices& group, Indices& extension);

  const Order& order_;
  Forcing forcing_;
  std::int64_t allowance_;
  Bits members_, later_;  // These are scratch rows. The first is empty between uses.
  InterruptPoll interrupts_;
  std::optional<Literal> failed_;  // a literal that leads to a conflict both ways
};

}  // namespace linsemi
