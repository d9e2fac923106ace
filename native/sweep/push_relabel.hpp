// Maximum flow from supplies to demands, along arcs of unlimited capacity.
#pragma once

#include <cstddef>
#include <span>
#include <utility>

#include "support/interrupt.hpp"
#include "sweep/order.hpp"

namespace linsemi::sweep {

// This is the push-relabel method of Goldberg and Tarjan (1988), run from both sides in turn.
// Supply and demand that cannot meet are left wherever they have got to.
class PushRelabel {
 public:
  struct Step {
    int to;
    int arc;  // A step against the direction of arc k has ~k, which is negative.
  };

  // Arc k leads from tails[k] to heads[k]. A demand is a negative supply.
  PushRelabel(Ints supply, const Ints& tails, const Ints& heads);

  std::span<const Step> steps(int node) const {
    return {steps_.data() + starts_[node], starts_[node + 1] - starts_[node]};
  }
  int flow(int arc) const { return flow_[arc]; }
  int left_over(int node) const { return supply_[node]; }
  // Whether more supply at this node could arrive. Those nodes are one side of a minimum cut.
  bool has_outlet(int node) const { return distance_[node] < kFar; }

 private:
  static constexpr int kFar = 1 << 30;

  bool is_short(int node) const { return supply_[node] < 0; }
  bool is_open(int arc) const { return arc >= 0 || flow_[~arc] > 0; }
  bool is_active(int node) const { return supply_[node] > 0 && has_outlet(node); }
  void turn();
  bool advance();
  Ints relabel_globally();
  std::size_t discharge(int node, Ints& activated);

  Ints supply_, flow_, distance_;
  std::vector<std::size_t> starts_;
  std::vector<Step> steps_;
  InterruptPoll interrupts_;
};

}  // namespace linsemi::sweep
