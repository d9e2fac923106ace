#include "sweep/many_lines.hpp"

#include <functional>
#include <numeric>
#include <stdexcept>

#include "support/cpu.hpp"
#include "support/interrupt.hpp"
#include "support/threads.hpp"

namespace linsemi::sweep {
namespace {

constexpr int kWords = kBlock / 64;

struct alignas(64) Set {
  Word words[kWords];
};

// The numbers 0..size-1 in the order of a key.
template <class Key>
Indices sorted_by(int size, Key key) {
  Indices numbers(size);
  std::iota(numbers.begin(), numbers.end(), 0);
  std::ranges::sort(numbers, std::less{}, key);
  return numbers;
}

// For one line, the members of a block that end before each point. Bit i stands for `members[i]`.
class Prefixes {
 public:
  Prefixes(Lines lines, int line, const Indices& members) : sets_(1), marks_(lines.n / 32 + 1) {
    const auto end = [&](int i) { return lines.right(line, members[i]); };
    sets_.reserve(members.size() + 1);
    for (int i : sorted_by(int(members.size()), end)) {
      Marks& marks = marks_[end(i) / 32];
      if (!(marks.ends >> end(i) % 32 & 1)) sets_.push_back(sets_.back());
      marks.ends |= 1u << end(i) % 32;
      add(sets_.back().words, i);
    }
    for (std::size_t k = 1; k < marks_.size(); ++k)
      marks_[k].earlier = marks_[k - 1].earlier + std::popcount(marks_[k - 1].ends);
  }

  const Set& before(unsigned point) const {
    const Marks marks = marks_[std::min<std::size_t>(point / 32, marks_.size() - 1)];
    return sets_[marks.earlier + std::popcount(marks.ends & ((1u << point % 32) - 1))];
  }

 private:
  // Of 32 points, those at which a member ends, and the number of earlier such points.
  struct Marks {
    std::uint32_t ends, earlier;
  };

  std::vector<Set> sets_;
  std::vector<Marks> marks_;
};

// The pairs inside a block are compared one by one, since its heights are not yet known.
void within_block(Lines lines, int first, int size, std::span<int> counts, std::span<int> heights) {
  std::vector<int> rights;
  for (int line = 0; line < lines.count; ++line)
    for (int i = 0; i < size; ++i) rights.push_back(lines.right(line, first + i));
  int below[kBlock];  // These flags are integers, so that the loops can be vectorised.
  for (int j = 0; j < size; ++j) {
    std::fill_n(below, j, 1);
    for (int line = 0; line < lines.count; ++line) {
      const int* right = rights.data() + std::size_t(line) * size;
      const int left = lines.left(line, first + j);
      for (int i = 0; i < j; ++i) below[i] &= right[i] < left;
    }
    int count = 0, height = heights[first + j];
    for (int i = 0; i < j; ++i) {
      count += below[i];
      height = std::max(height, below[i] * (heights[first + i] + 1));
    }
    counts[first + j] += count;
    heights[first + j] = height;
  }
}

}  // namespace

void fill_rows(Lines lines, Word* rows) {
  const int n = lines.n, words = words_for(n);
  InterruptPoll interrupts;
  for (int line = 0; line < lines.count; ++line) {
    Indices starting = sorted_by(n, [&](int x) { return lines.left(line, x); });
    Bits above(words);
    for (int x : sorted_by(n, [&](int y) { return -lines.right(line, y); })) {
      interrupts.poll();
      while (!starting.empty() && lines.left(line, starting.back()) > lines.right(line, x)) {
        add(above.data(), starting.back());
        starting.pop_back();
      }
      Word* row = rows + std::size_t(x) * words;
      for (int k = 0; k < words; ++k) row[k] = line == 0 ? above[k] : row[k] & above[k];
    }
  }
}

void add_block(Lines lines, int first, std::span<int> counts, std::span<int> heights) {
  const int size = std::min(kBlock, lines.n - first), later = lines.n - first - size;
  for (int line = 0; line < lines.count; ++line)
    for (int x = first; x < first + size; ++x)
      if (lines.right(line, x) < 0 || lines.right(line, x) >= lines.n)
        throw std::invalid_argument("not the ranks of intervals");
  with_simd([&] { within_block(lines, first, size, counts, heights); });

  // With the highest members first, the lowest bit of a set gives the greatest height in it.
  Indices members = sorted_by(size, [&](int i) { return -heights[first + i]; });
  for (int& x : members) x += first;
  std::vector<Prefixes> prefixes;
  for (int line = 0; line < lines.count; ++line) prefixes.emplace_back(lines, line, members);

  const auto update = [&](int y) {
    Set below = prefixes[0].before(lines.left(0, y));
    for (int line = 1; line < lines.count; ++line) {
      const Set& other = prefixes[line].before(lines.left(line, y));
      for (int k = 0; k < kWords; ++k) below.words[k] &= other.words[k];
    }
    int count = 0;
    for (Word word : below.words) count += std::popcount(word);
    if (count == 0) return;
    counts[y] += count;
    int k = 0;
    while (below.words[k] == 0) ++k;
    heights[y] = std::max(heights[y], heights[members[64 * k + lowest(below.words[k])]] + 1);
  };
  in_halves(later, std::size_t(later) * kWords, [&](int from, int to) {
    with_simd([&] {
      for (int i = from; i < to; ++i) update(first + size + i);
    });
  });
}

}  // namespace linsemi::sweep
