// Minimum-weight hitting sets, by branch and bound, for the implicit hitting set algorithm of
// `nearest`.
//
// The search asks whether the weight `lower` is enough, and raises it by one if not. The list of
// sets may grow meanwhile, and the search goes on where it was: a branch that had no answer still
// has none. Bounds come from Lagrangian relaxation, with a multiplier for each set, which amounts
// to packing the sets fractionally. The worst case is exponential.
#pragma once

#include <cstdint>
#include <vector>

namespace linsemi::nearest {

class HittingSetSolver {
 public:
  using List = std::vector<int>;

  // The elements 0..n-1 have these positive weights.
  explicit HittingSetSolver(List weights);

  int size() const { return int(weights_.size()); }

  // Adds a set to be hit. It must have distinct elements, and at least one.
  void add(List set);

  // No set of less weight than this hits them all.
  int lower() const { return lower_; }

  // Searches for about `work` steps, or until `lower` has risen. It returns true if `chosen` then
  // meets all sets and weighs no more than `lower`.
  bool search(std::int64_t work);
  List chosen() const;

  // A Lagrange multiplier for each set. Their sum, less what they put on elements beyond their
  // weights, is a lower bound, and `rounds` steps go into making it large.
  std::vector<double> packing(int rounds) const;

 private:
  enum class State : char { open, in, out };
  enum class Outcome { dead, solved, branched };
  struct Branch {
    int element;        // it is first taken, then left out
    std::size_t trail;  // the decisions before it
    List unmet;         // the sets that those left, among the first `known`
    int known;
  };

  Outcome visit();
  bool reduce(List& unmet);
  double bound(const List& unmet, double enough, int rounds);
  int branching_element(const List& unmet);
  void decide(int element, State state);
  void undo(std::size_t trail);

  List weights_;
  std::vector<List> sets_;
  std::vector<double> multipliers_;
  int lower_ = 0, spent_ = 0;
  std::int64_t work_ = 0;
  std::vector<State> states_;
  List trail_;
  std::vector<Branch> branches_;

  // The open elements of the i-th unmet set are cells_[starts_[i]..starts_[i + 1]).
  List cells_, starts_, open_;
  std::vector<double> slack_;  // each open element's weight, less the multipliers of its sets
};

}  // namespace linsemi::nearest
