// Dynamic programming over the prefixes of rankings, taken as sets, one size at a time. These are
// down-sets of the order, and the sets of one size form a layer.
//
// A walk covers a stretch of a valid ranking, which is its guide: it starts from the set before the
// stretch, and places the stretch's elements. Set 0 of each layer is the guide's own. All sets of a
// layer agree outside a window of words, and only the window is stored.
#pragma once

#include "rank/moves.hpp"

namespace linsemi::rank {

constexpr int kStepsPerLookUp = 25;  // in a hash table of sets

// A hash function that multiplies and shifts, in the manner of SplitMix64.
constexpr Word scrambled(Word word) {
  word *= 0x9e3779b97f4a7c15;
  for (int round = 0; round < 2; ++round) word = (word ^ word >> 31) * 0xd6e8feb86659fd93;
  return word ^ word >> 32;
}

struct Stretch {
  int first, last;  // places first..last-1
  int size() const { return last - first; }
};

// The stretches between the places that no element can pass, if they have several elements.
std::vector<Stretch> free_stretches(const Moves& moves, const Indices& ranking);

class Walk {
 public:
  // `placed` holds the elements before the stretch. Those that are active are sorted by `keys`.
  Walk(Moves& moves, const Indices& guide, Stretch stretch, Bits placed, const Indices& keys,
       Budget& budget);

  // Turns to the next place, with the sets that were reached. It returns false after the last.
  bool advance();

  int place() const { return place_; }
  int sets() const { return layers_[0].size(); }
  int reached() const { return layers_[1].size(); }
  std::size_t bytes() const;

  // The elements that can have this place, and those among them that could not have the last.
  const Indices& active() const { return active_; }
  std::span<const int> arrivals() const { return arrivals_; }

  // Loads a set of the current layer. The methods below refer to the set that was loaded last.
  void load(int set);
  bool is_placed(int v) const { return has(placed_.data(), v); }
  bool is_ready(int v, std::int64_t& steps) const {
    return moves_.is_ready(v, placed_.data(), first_gap_, steps);
  }
  bool keeps_rules(int v) { return !moves_.splits_a_class(v, placed_.data(), budget_); }

  // The number, in the next layer, of the set with v added. Numbers go by first appearance.
  int reach(int v);

 private:
  struct Layer {
    Range window;
    Bits words;
    std::vector<Word> hashes;
    int size() const { return int(hashes.size()); }
    ConstRow operator[](int set) const { return words.data() + std::size_t(set) * window.size(); }
  };

  void rehash(std::size_t slots);

  Moves& moves_;
  const Indices& guide_;
  const Stretch stretch_;
  const Indices& keys_;
  Budget& budget_;
  int place_, first_gap_ = 0;
  Indices by_earliest_, active_;
  std::span<const int> arrivals_;
  Bits placed_;
  Word hash_ = 0;
  std::array<Layer, 2> layers_;  // this one and the next
  Indices slots_;                // a hash table of the next
};

}  // namespace linsemi::rank
