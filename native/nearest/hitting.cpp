#include "nearest/hitting.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace linsemi::nearest {
namespace {

constexpr double kMargin = 1e-4;  // This is far above any rounding error in a bound.

// These steer the subgradient ascent. Any multipliers give a valid bound, so they affect only how
// good it is.
constexpr int kRounds = 20, kRoundsAtRoot = 200;
constexpr double kDeflection = 0.7;  // A direction keeps this share of the one before.
constexpr double kShrinking = 0.7;   // The stride shrinks by this factor when the bound stalls.
constexpr double kOvershoot = 0.3;   // A step aims so far past the bound that would be enough.

}  // namespace

HittingSetSolver::HittingSetSolver(List weights)
    : weights_(std::move(weights)), states_(weights_.size()), slack_(weights_.size()) {}

void HittingSetSolver::add(List set) {
  sets_.push_back(std::move(set));
  multipliers_.push_back(0);
}

HittingSetSolver::List HittingSetSolver::chosen() const {
  List taken = trail_;
  std::erase_if(taken, [&](int x) { return states_[x] != State::in; });
  return taken;
}

void HittingSetSolver::decide(int element, State state) {
  states_[element] = state;
  trail_.push_back(element);
  if (state == State::in) spent_ += weights_[element];
}

void HittingSetSolver::undo(std::size_t trail) {
  for (; trail_.size() > trail; trail_.pop_back())
    if (std::exchange(states_[trail_.back()], State::open) == State::in)
      spent_ -= weights_[trail_.back()];
}

bool HittingSetSolver::search(std::int64_t work) {
  for (work_ = 0; work_ < work;) {
    const Outcome outcome = visit();
    if (outcome == Outcome::solved) return true;
    if (outcome == Outcome::branched) continue;
    while (!branches_.empty() && states_[branches_.back().element] == State::out)
      branches_.pop_back();
    if (branches_.empty()) {
      undo(0);
      ++lower_;
      break;
    }
    undo(branches_.back().trail);
    decide(branches_.back().element, State::out);
  }
  return false;
}

HittingSetSolver::Outcome HittingSetSolver::visit() {
  List unmet = branches_.empty() ? List{} : branches_.back().unmet;
  const int known = int(sets_.size());
  for (int s = branches_.empty() ? 0 : branches_.back().known; s < known; ++s) unmet.push_back(s);
  if (!reduce(unmet)) return Outcome::dead;
  if (unmet.empty()) return Outcome::solved;

  const int room = lower_ - spent_;
  const double gap =
      room + kMargin - bound(unmet, room + kMargin, branches_.empty() ? kRoundsAtRoot : kRounds);
  if (gap < 0) return Outcome::dead;
  // Reduced-cost fixing: going against the sign of an element's slack raises the bound by that
  // much.
  for (int x : open_)
    if (std::abs(slack_[x]) > gap) decide(x, slack_[x] > 0 ? State::out : State::in);
  if (!reduce(unmet)) return Outcome::dead;
  if (unmet.empty()) return Outcome::solved;

  const int element = branching_element(unmet);
  branches_.push_back({element, trail_.size(), std::move(unmet), known});
  decide(element, State::in);
  return Outcome::branched;
}

// Unit propagation: takes each element that is the last open one of an unmet set, and lists what is
// left. Returns false at a dead end.
bool HittingSetSolver::reduce(List& unmet) {
  for (bool changed = true; changed;) {
    changed = false;
    cells_.clear();
    starts_.assign(1, 0);
    work_ += 8 * std::int64_t(unmet.size()) + 100;
    for (int s : unmet) {
      bool met = false;
      for (int x : sets_[s]) {
        met |= states_[x] == State::in;
        if (states_[x] == State::open) cells_.push_back(x);
      }
      const int open = int(cells_.size()) - starts_.back();
      if (!met && open == 0) return false;
      if (!met && open == 1) {
        decide(cells_.back(), State::in);
        changed = met = true;
      }
      if (met) {
        cells_.resize(starts_.back());
      } else {
        unmet[starts_.size() - 1] = s;
        starts_.push_back(int(cells_.size()));
      }
    }
    unmet.resize(starts_.size() - 1);
    if (spent_ > lower_) return false;
  }
  std::vector<char> listed(weights_.size());
  open_.clear();
  for (int x : cells_)
    if (!std::exchange(listed[x], true)) open_.push_back(x);
  return true;
}

// The Lagrangian bound, by subgradient ascent on the multipliers from where the last branch left
// them. A step is sized by the distance to the bound that is aimed at, as in Polyak's rule.
double HittingSetSolver::bound(const List& unmet, double enough, int rounds) {
  const std::size_t m = unmet.size();
  std::vector<double> multipliers(m), direction(m), best_multipliers;
  for (std::size_t i = 0; i < m; ++i) multipliers[i] = multipliers_[unmet[i]];
  const auto evaluate = [&] {
    double total = 0;
    for (int x : open_) slack_[x] = weights_[x];
    for (std::size_t i = 0; i < m; ++i) {
      if (multipliers[i] == 0) continue;
      total += multipliers[i];
      for (int c = starts_[i]; c < starts_[i + 1]; ++c) slack_[cells_[c]] -= multipliers[i];
    }
    for (int x : open_) total += std::min(0.0, slack_[x]);
    return total;
  };
  double best = -HUGE_VAL, stride = 1;
  for (int round = 0, stale = 0; round < rounds; ++round) {
    work_ += std::int64_t(cells_.size());
    const double total = evaluate();
    if (total > best) {
      best = total;
      best_multipliers = multipliers;
      stale = 0;
      if (best > enough) break;
    } else if (++stale > rounds / 16) {
      stride *= kShrinking;
      stale = 0;
    }
    double norm = 0;
    for (std::size_t i = 0; i < m; ++i) {
      int wanted = 1;
      for (int c = starts_[i]; c < starts_[i + 1]; ++c) wanted -= slack_[cells_[c]] < 0;
      direction[i] = kDeflection * direction[i] + wanted;
      if (multipliers[i] == 0 && direction[i] < 0) direction[i] = 0;
      norm += direction[i] * direction[i];
    }
    if (norm < kMargin) continue;  // The earlier steps cancel this one.
    const double step = stride * (enough + kOvershoot - total) / norm;
    for (std::size_t i = 0; i < m; ++i)
      multipliers[i] = std::max(0.0, multipliers[i] + step * direction[i]);
  }
  multipliers = best_multipliers;
  for (std::size_t i = 0; i < m; ++i) multipliers_[unmet[i]] = multipliers[i];
  return evaluate();
}

// The element with the most sets for its weight, where short sets count far more. A set counts
// by its multiplier, and a little even if that is zero.
int HittingSetSolver::branching_element(const List& unmet) {
  std::vector<double> score(weights_.size());
  for (std::size_t i = 0; i < unmet.size(); ++i) {
    const double size = starts_[i + 1] - starts_[i];
    const double urgency = (multipliers_[unmet[i]] + 0.1) / (size * size * size);
    for (int c = starts_[i]; c < starts_[i + 1]; ++c) score[cells_[c]] += urgency;
  }
  return *std::ranges::max_element(open_, {}, [&](int x) { return score[x] / weights_[x]; });
}

std::vector<double> HittingSetSolver::packing(int rounds) const {
  HittingSetSolver root(weights_);
  List all(sets_.size());
  std::iota(all.begin(), all.end(), 0);
  root.multipliers_.assign(sets_.size(), 0);
  root.starts_.push_back(0);
  for (const List& set : sets_) {
    root.cells_.insert(root.cells_.end(), set.begin(), set.end());
    root.starts_.push_back(int(root.cells_.size()));
  }
  root.open_.resize(weights_.size());
  std::iota(root.open_.begin(), root.open_.end(), 0);
  // Steps are sized by the distance to a target, which moves closer as the bound settles.
  double reached = lower_;
  for (double ahead : {0.3, 0.1, 0.03, 0.01})
    reached = root.bound(all, reached * (1 + ahead) + ahead, std::max(1, rounds / 4));
  return root.multipliers_;
}

}  // namespace linsemi::nearest
