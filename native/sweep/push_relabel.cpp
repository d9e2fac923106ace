#include "sweep/push_relabel.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <numeric>

namespace linsemi::sweep {

PushRelabel::PushRelabel(Ints supply, const Ints& tails, const Ints& heads)
    : supply_(std::move(supply)),
      flow_(tails.size()),
      starts_(supply_.size() + 1),
      steps_(2 * tails.size()) {
  for (int node : tails) ++starts_[node];
  for (int node : heads) ++starts_[node];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (int k = 0; k < std::ssize(tails); ++k) steps_[--starts_[heads[k]]] = {tails[k], ~k};
  for (int k = 0; k < std::ssize(tails); ++k) steps_[--starts_[tails[k]]] = {heads[k], k};

  // What can arrive in one step does so, from the first node on.
  for (int node = 0; node < std::ssize(supply_); ++node)
    for (const auto [to, arc] : steps(node))
      if (arc >= 0 && supply_[node] > 0 && is_short(to)) {
        flow_[arc] = std::min(supply_[node], -supply_[to]);
        supply_[node] -= flow_[arc];
        supply_[to] += flow_[arc];
      }

  // Supply that moves alone gets past one demand after another only slowly, so the two take turns.
  bool turned = false;
  while (advance()) {
    turn();
    turned = !turned;
  }
  if (turned) {
    turn();
    relabel_globally();
  }
}

// Exchanges supply and demand, and the directions of the arcs.
void PushRelabel::turn() {
  for (int& amount : supply_) amount = -amount;
  for (Step& step : steps_) step.arc = ~step.arc;
}

// A wave from the farthest nodes gathers supply as it goes, and some of it arrives. What is left is
// pushed on until that has cost about as much as measuring again. It returns false if none can
// arrive.
bool PushRelabel::advance() {
  Ints waiting, activated;
  const Ints by_distance = relabel_globally();
  if (std::none_of(by_distance.begin(), by_distance.end(), [&](int v) { return supply_[v] > 0; }))
    return false;
  for (auto node = by_distance.rbegin(); node != by_distance.rend(); ++node)
    if (is_active(*node)) discharge(*node, activated);
  for (std::int64_t budget = std::ssize(steps_) / 2; budget > 0 && !activated.empty();) {
    waiting.swap(activated);
    activated.clear();
    for (int node : waiting)
      if (is_active(node)) budget -= std::int64_t(discharge(node, activated));
  }
  return true;
}

// Sets the distances to a demand, and lists the nodes that have one, the nearest first.
Ints PushRelabel::relabel_globally() {
  distance_.assign(supply_.size(), kFar);
  Ints found;
  for (int node = 0; node < std::ssize(supply_); ++node)
    if (is_short(node)) {
      distance_[node] = 0;
      found.push_back(node);
    }
  for (std::size_t i = 0; i < found.size(); ++i) {
    interrupts_.poll();
    for (const Step step : steps(found[i]))
      if (is_open(~step.arc) && !has_outlet(step.to)) {
        distance_[step.to] = distance_[found[i]] + 1;
        found.push_back(step.to);
      }
  }
  return found;
}

// Passes on all the supply of a node to the nearest open neighbours. Returns the steps looked at.
std::size_t PushRelabel::discharge(int node, Ints& activated) {
  std::size_t work = 0;
  while (is_active(node)) {
    interrupts_.poll();
    int nearest = kFar;
    for (const Step step : steps(node)) {
      ++work;
      if (!is_open(step.arc)) continue;
      if (distance_[step.to] >= distance_[node]) {
        nearest = std::min(nearest, distance_[step.to]);
        continue;
      }
      int amount = step.arc >= 0 ? supply_[node] : std::min(supply_[node], flow_[~step.arc]);
      if (is_short(step.to)) {
        amount = std::min(amount, -supply_[step.to]);
        nearest = 0;
      }
      if (step.arc >= 0) {
        flow_[step.arc] += amount;
      } else {
        flow_[~step.arc] -= amount;
      }
      if (supply_[step.to] == 0) activated.push_back(step.to);
      supply_[step.to] += amount;
      supply_[node] -= amount;
      if (supply_[node] == 0) return work;
    }
    distance_[node] = std::min(nearest + 1, kFar);
  }
  return work;
}

}  // namespace linsemi::sweep
