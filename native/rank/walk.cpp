#include "rank/walk.hpp"

namespace linsemi::rank {
namespace {

constexpr int kStepsPerSet = 40;

}  // namespace

std::vector<Stretch> free_stretches(const Moves& moves, const Indices& ranking) {
  std::vector<Stretch> stretches;
  for (int place = 0, first = 0, latest = 0; place < moves.size(); ++place) {
    latest = std::max(latest, moves.latest(ranking[place]));
    if (latest > place) continue;
    if (first < place) stretches.push_back({first, place + 1});
    first = place + 1;
  }
  return stretches;
}

Walk::Walk(Moves& moves, const Indices& guide, Stretch stretch, Bits placed, const Indices& keys,
           Budget& budget)
    : moves_(moves),
      guide_(guide),
      stretch_(stretch),
      keys_(keys),
      budget_(budget),
      place_(stretch.first - 1),
      by_earliest_(guide.begin() + stretch.first, guide.begin() + stretch.last),
      placed_(std::move(placed)) {
  std::ranges::stable_sort(by_earliest_, {}, [&](int v) { return moves.earliest(v); });
  arrivals_ = std::span(by_earliest_).first(0);
  layers_[1].hashes.push_back(0);
}

bool Walk::advance() {
  // The guide's set is loaded, so that the words outside the next window are right.
  if (place_ >= stretch_.first) load(0);
  std::swap(layers_[0], layers_[1]);
  load(0);
  if (++place_ == stretch_.last) return false;

  const auto by_key = [&](int v, int w) { return keys_[v] < keys_[w]; };
  const int *first = arrivals_.data() + arrivals_.size(), *last = first;
  while (last < by_earliest_.data() + by_earliest_.size() && moves_.earliest(*last) <= place_)
    ++last;
  arrivals_ = {first, last};
  std::erase_if(active_, [&](int v) { return moves_.latest(v) < place_; });
  const auto fresh = active_.insert(active_.end(), first, last);
  std::stable_sort(fresh, active_.end(), by_key);
  std::inplace_merge(active_.begin(), fresh, active_.end(), by_key);

  Layer& next = layers_[1];
  next.window = {};
  for (int v : active_) next.window.include({word_of(v), word_of(v) + 1});
  next.words.clear();
  next.hashes.clear();
  rehash(16);
  while (first_gap_ < next.window.first && !~placed_[first_gap_]) ++first_gap_;
  first_gap_ = std::min(first_gap_, next.window.first);
  budget_.spend(200 + 8 * std::ssize(active_));
  reach(guide_[place_]);
  return true;
}

void Walk::load(int set) {
  const Layer& layer = layers_[0];
  std::copy_n(layer[set], layer.window.size(), placed_.data() + layer.window.first);
  hash_ = layer.hashes[set];
  budget_.spend(4 + layer.window.size() / 2);
}

int Walk::reach(int v) {
  Layer& next = layers_[1];
  const Word hash = hash_ + scrambled(Word(v + 1));  // A set's hash is a sum over its elements.
  const ConstRow first = placed_.data() + next.window.first, last = first + next.window.size();
  const std::size_t mask = slots_.size() - 1;
  add(placed_.data(), v);
  std::size_t slot = hash & mask;
  for (; slots_[slot] >= 0; slot = (slot + 1) & mask)
    if (next.hashes[slots_[slot]] == hash && std::equal(first, last, next[slots_[slot]])) break;
  int set = slots_[slot];
  if (set < 0) {
    set = next.size();
    slots_[slot] = set;
    next.hashes.push_back(hash);
    next.words.insert(next.words.end(), first, last);
    if (2 * next.hashes.size() > slots_.size()) rehash(4 * slots_.size());
    budget_.spend(kStepsPerSet + 32 * (next.window.size() - 1));  // This bounds their memory.
  }
  remove(placed_.data(), v);
  budget_.spend(kStepsPerLookUp + next.window.size());
  return set;
}

std::size_t Walk::bytes() const {
  std::size_t words = slots_.capacity() / 2;
  for (const Layer& layer : layers_) words += layer.words.capacity() + layer.hashes.capacity();
  return words * sizeof(Word);
}

void Walk::rehash(std::size_t slots) {
  slots_.assign(slots, -1);
  for (int set = 0; set < layers_[1].size(); ++set) {
    std::size_t slot = layers_[1].hashes[set] & (slots - 1);
    while (slots_[slot] >= 0) slot = (slot + 1) & (slots - 1);
    slots_[slot] = set;
  }
}

}  // namespace linsemi::rank
