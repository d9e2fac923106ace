#include "nearest/sampler.hpp"

#include "scan/classes.hpp"
#include "support/cpu.hpp"

namespace linsemi::nearest {
namespace {

constexpr std::size_t kMostVisits = 1024;  // A search for close elements stops after so many.

// The relation on at most 64 elements. A subset of them is a word.
struct Sample {
  Tile rows{};
  bool directed;
  scan::Class wanted;

  bool is_member(Word subset) const {
    const int size = std::popcount(subset);
    return size <= 16   ? decide<std::uint16_t>(subset)
           : size <= 32 ? decide<std::uint32_t>(subset)
                        : decide<std::uint64_t>(subset);
  }

  template <class Set>
  [[gnu::noinline]] bool decide(Word subset) const {
    return with_simd([&] {
      std::array<Set, 64> renamed;
      int n = 0;
      for_each_bit(subset, 0, [&](int x) { renamed[x] = Set(bit(n++)); });
      typename scan::Square<Set>::Rows packed{};
      int i = 0;
      for_each_bit(subset, 0, [&](int x) {
        for_each_bit(rows[x] & subset, 0, [&](int y) { packed[i] |= renamed[y]; });
        ++i;
      });
      const scan::Relation<Set> part{n, Set(scan::first(n)), scan::Square<Set>(packed)};
      const auto order = directed ? part : scan::transitive_orientation(part);
      return order && scan::Order<Set>(*order).is_in(wanted);
    });
  }

  // Shrinks a non-member to a minimal one, by deleting ever shorter runs of `sequence` as in delta
  // debugging. Long runs spare the small obstructions most often.
  Word minimal(Indices sequence) const {
    Word left = scan::first(int(sequence.size()));
    for (std::size_t run = sequence.size(); run > 1;) {
      run = (std::min(run, sequence.size()) + 2) / 3;
      for (std::size_t start = 0; start < sequence.size(); start += run) {
        Word rest = left;
        for (std::size_t i = start; i < std::min(start + run, sequence.size()); ++i)
          rest &= ~bit(sequence[i]);
        if (!is_member(rest)) left = rest;
      }
      std::erase_if(sequence, [&](int x) { return !(left & bit(x)); });
    }
    return left;
  }
};

}  // namespace

Sampler::Sampler(MatrixView relation, bool directed, scan::Class wanted, const Indices& links)
    : relation_(relation),
      directed_(directed),
      wanted_(wanted),
      close_(relation.n),
      seen_(relation.n) {
  for (std::size_t i = 0; i < links.size(); ++i) close_[links[i]].push_back(links[i ^ 1]);
}

Indices Sampler::within(const Indices& elements, int tries) {
  const int n = int(elements.size());
  Sample sample{{}, directed_, wanted_};
  for (int i = 0; i < n; ++i)
    for (int j = 0; j < n; ++j)
      sample.rows[i] |= Word{i != j && has(relation_[elements[i]], elements[j])} << j;
  Word best = scan::first(n);
  if (sample.is_member(best)) return {};
  Indices sequence(n);
  for (int attempt = 0; attempt < tries; ++attempt) {
    // This is the Fisher-Yates shuffle, written out since std::shuffle differs between libraries.
    for (int i = 0; i < n; ++i) {
      sequence[i] = i;
      std::swap(sequence[i], sequence[random_() % (i + 1)]);
    }
    const Word found = sample.minimal(sequence);
    if (std::popcount(found) < std::popcount(best)) best = found;
  }
  Indices obstruction;
  for_each_bit(best, 0, [&](int i) { obstruction.push_back(elements[i]); });
  return obstruction;
}

Indices Sampler::around(int x, const bool* present, int tries) {
  Indices queue{x}, chosen{x};
  const auto full = [&] { return chosen.size() == kMost || queue.size() == kMostVisits; };
  seen_[x] = true;
  for (std::size_t done = 0; done < queue.size() && !full(); ++done) {
    const Indices& close = close_[queue[done]];
    const std::size_t start = random_();
    for (std::size_t i = 0; i < close.size() && !full(); ++i)
      if (const int y = close[(start + i) % close.size()]; !seen_[y]) {
        seen_[y] = true;
        queue.push_back(y);
        if (present[y]) chosen.push_back(y);
      }
  }
  for (int y : queue) seen_[y] = false;
  const Indices found = within(chosen, tries);
  if (!found.empty() || size() <= kMost) return found;

  chosen.resize(std::min<std::size_t>(chosen.size(), kMost / 4));
  for (std::size_t draws = 0; draws < kMostVisits && chosen.size() < kMost; ++draws)
    if (const int y = int(random_() % size()); present[y] && !std::ranges::count(chosen, y))
      chosen.push_back(y);
  return within(chosen, tries);
}

}  // namespace linsemi::nearest
