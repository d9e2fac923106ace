#include "realize/repair.hpp"

#include <algorithm>
#include <utility>

namespace linsemi::realize {

Repair::Repair(const Dag& dag, Pairs pairs, std::vector<Line> lines)
    : dag_(dag),
      pairs_(std::move(pairs)),
      lines_(std::move(lines)),
      best_(lines_),
      next_(pairs_.size()),
      weights_(pairs_.size(), 1),
      from_(dag.n, -1),
      through_(dag.n),
      is_given_up_(pairs_.size()) {
  for (const Line& line : lines_) {
    sequences_.push_back(inverse(line));
    first_.emplace_back(dag.n, -1);
  }
  for (int pair = 0; pair < int(pairs_.size()); ++pair) assign(pair);
}

// A line other than this one that reverses the pair as it is, or -1.
int Repair::other_reversing_line(int pair, int line) {
  for (int other = 0; other < int(lines_.size()); ++other, --work_)
    if (other != line && reverses(other, pair)) return other;
  return -1;
}

// Assigns the pair to the first line that reverses it, or queues it as unreversed.
void Repair::assign(int pair) {
  if (const int line = other_reversing_line(pair, -1); line >= 0)
    next_[pair] = std::exchange(first_[line][pairs_[pair].y], pair);
  else
    unreversed_.push_back(pair);
}

// Pairs go to the first line that suits them, so the last one has the fewest.
void Repair::drop_line() {
  for (int first : first_.back())
    for (int pair = first; pair >= 0; pair = next_[pair], --work_) unreversed_.push_back(pair);
  lines_.pop_back();
  sequences_.pop_back();
  first_.pop_back();
  work_ -= dag_.n;
}

bool Repair::run(std::int64_t work, int fewest) {
  const std::size_t before = best_.size();
  for (work_ = work; work_ > 0 && int(best_.size()) > std::max(1, fewest); work_ -= 20) {
    if (unreversed_.empty()) {
      drop_line();
    } else {
      const int pair = unreversed_.front();
      unreversed_.pop_front();
      if (other_reversing_line(pair, -1) < 0) force_reversal(pair);
      assign(pair);
    }
    if (unreversed_.empty()) {
      best_ = lines_;
      work_ -= std::int64_t(lines_.size()) * dag_.n / 8;
    }
  }
  return best_.size() < before;
}

// Makes some line reverse the pair.
void Repair::force_reversal(int pair) {
  const int count = int(lines_.size()), start = int(random_() % count);
  std::int64_t least = kNever;
  int best = -1;
  for (int i = 0; i < count && least > 0; ++i) {
    const int line = (start + i) % count;
    const std::int64_t cost = cut_paths(line, pairs_[pair], least, kOverdraft);
    if (cost < least) {
      least = cost;
      best = line;
    }
  }
  if (best < 0) return;
  cut_paths(best, pairs_[pair], kNever, kNever);
  shift(best, pairs_[pair]);
  weights_[pair] += 1 + random_() % 2;
}

// Cuts every path from x to y at its lightest pair. Returns the weight of those, or kNever as soon
// as that is `most` or the work is overdrawn. Otherwise `reached_` is then what has to move along
// with x.
std::int64_t Repair::cut_paths(int line, Pair pair, std::int64_t most, std::int64_t overdraft) {
  for (int earlier : given_up_) is_given_up_[earlier] = false;
  given_up_.clear();
  std::int64_t cost = 0;
  while (reaches(line, pair)) {
    if (work_ < -overdraft) return kNever;
    int lightest = -1;
    for (int z = pair.y; z != pair.x; z = from_[z])
      if (through_[z] >= 0 && (lightest < 0 || weights_[through_[z]] < weights_[lightest]))
        lightest = through_[z];
    if (lightest < 0) return kNever;
    cost += weights_[lightest];
    if (cost >= most) return kNever;
    is_given_up_[lightest] = true;
    given_up_.push_back(lightest);
  }
  return cost;
}

// Searches from x, up to the place of y, along arcs and along the pairs that depend on this line.
bool Repair::reaches(int line, Pair pair) {
  const Line& place = lines_[line];
  for (int z : reached_) from_[z] = -1;
  reached_.assign(1, pair.x);
  from_[pair.x] = pair.x;
  const auto is_new = [&](int z) {
    --work_;
    return place[z] <= place[pair.y] && from_[z] < 0;
  };
  for (std::size_t done = 0; done < reached_.size() && from_[pair.y] < 0; ++done) {
    const int v = reached_[done];
    const auto reach = [&](int z, int through) {
      from_[z] = v;
      through_[z] = through;
      reached_.push_back(z);
    };
    for (int z : dag_.up[v])
      if (is_new(z)) reach(z, -1);
    for (int p = first_[line][v]; p >= 0; p = next_[p])
      if (is_new(pairs_[p].x) && !is_given_up_[p] && other_reversing_line(p, line) < 0)
        reach(pairs_[p].x, p);
  }
  return from_[pair.y] >= 0;
}

// Moves what was reached to just after y, and assigns anew the pairs that are then no longer
// reversed.
void Repair::shift(int line, Pair pair) {
  Line& place = lines_[line];
  Indices& sequence = sequences_[line];
  const int start = place[pair.x], stop = place[pair.y] + 1;
  std::stable_partition(sequence.begin() + start, sequence.begin() + stop,
                        [&](int z) { return from_[z] < 0; });
  for (int i = start; i < stop; ++i) place[sequence[i]] = i;
  work_ -= stop - start;
  for (int y : reached_)
    for (int* link = &first_[line][y]; *link >= 0; --work_) {
      if (reverses(line, *link))
        link = &next_[*link];
      else
        assign(std::exchange(*link, next_[*link]));
    }
}

}  // namespace linsemi::realize
