#include "rank/components.hpp"

#include "rank/walk.hpp"

namespace linsemi::rank {
namespace {

constexpr int kSweeps = 4;  // Between two samples, there are so many draws for each element.
constexpr std::uint32_t kOne[] = {1};

template <int Words>
using Set = std::array<Word, Words>;

// A hash table from sets to their counts, with linear probing. The empty set marks a free slot.
template <int Words>
class Table {
 public:
  // The count, or an empty view. It is valid until the next `insert`.
  DigitsView find(const Set<Words>& set) const {
    const Slot& slot = slots_[place_of(set)];
    return {digits_.data() + slot.start, slot.length};
  }

  void insert(const Set<Words>& set, const Digits& count) {
    ++size_;
    if (2 * size_ > slots_.size()) {
      const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
      for (const Slot& slot : old)
        if (slot.length) slots_[place_of(slot.set)] = slot;
    }
    slots_[place_of(set)] = {set, std::uint32_t(digits_.size()), std::uint32_t(count.size())};
    digits_.insert(digits_.end(), count.begin(), count.end());
  }

  std::size_t bytes() const { return slots_.size() * sizeof(Slot) + 4 * digits_.capacity(); }

 private:
  struct Slot {
    Set<Words> set{};
    std::uint32_t start = 0, length = 0;  // where its digits lie in `digits_`
  };

  std::size_t place_of(const Set<Words>& set) const {
    Word hash = 0;
    for (Word word : set) hash = scrambled(hash ^ word);
    std::size_t place = hash & (slots_.size() - 1);
    while (slots_[place].length && slots_[place].set != set)
      place = (place + 1) & (slots_.size() - 1);
    return place;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::size_t size_ = 0;
  Digits digits_;
};

template <int Words>
class Counter final : public ComponentCounter {
 public:
  explicit Counter(MatrixView rows) : n_(rows.n), levels_(rows.n + 1) {
    for (int d : {kUp, kDown}) beyond_[d].resize(n_);
    for (int x = 0; x < n_; ++x) {
      add(all_.data(), x);
      for_each(rows[x], rows.all(), [&](int y) {
        add(beyond_[kUp][x].data(), y);
        add(beyond_[kDown][y].data(), x);
      });
    }
    for (int d : {kUp, kDown}) {
      covers_[d] = beyond_[d];
      linked_[d].resize(n_);
      for (int x = 0; x < n_; ++x)
        for_each(beyond_[d][x].data(), kAll, [&](int y) {
          subtract(covers_[d][x].data(), beyond_[d][y].data(), kAll);
          unite(linked_[d][x].data(), beyond_[d ^ 1][y].data(), kAll);
        });
    }
  }

  // A turn starts from the whole order again, and the table leads it back to where the last ended.
  std::optional<Digits> run(std::int64_t steps, bool from_top) override {
    direction_ = from_top ? kDown : kUp;
    steps_ = steps;
    Digits total;
    if (!add_count(total, all_, first_among(all_, all_), 0)) return std::nullopt;
    return total;
  }

  // Glauber dynamics: a random element changes sides if that leaves a set of the right kind.
  Indices sample_components(int samples, bool from_top) override {
    direction_ = from_top ? kDown : kUp;
    Elements set{};
    for (int x = 0; x < n_; ++x)
      if (from_top ? 2 * x < n_ : 2 * x >= n_) add(set.data(), x);
    Indices numbers(samples);
    Word draws = 0;
    for (int& components : numbers) {
      for (int i = 0; i < kSweeps * n_; ++i) {
        const int x = int((scrambled(++draws) >> 32) * n_ >> 32);
        if (is_subset(covers_[direction_][x].data(), set.data(), kAll) &&
            !intersects(covers_[direction_ ^ 1][x].data(), set.data(), kAll))
          set[word_of(x)] ^= bit(x);
      }
      for (Elements firsts = first_among(set, set); firsts != Elements{}; ++components)
        take_component(firsts);
    }
    return numbers;
  }

  std::size_t bytes() const override { return table_.bytes(); }

 private:
  using Elements = Set<Words>;
  static constexpr Range kAll{0, Words};

  // The numbers of one level of the recursion, which are kept to save allocations.
  struct Level {
    Digits sum, product, scratch;
  };

  // The candidates that can come first in the set: its minimal elements, or its maximal ones.
  Elements first_among(const Elements& candidates, const Elements& set) const {
    Elements found{};
    for_each(candidates.data(), kAll, [&](int x) {
      if (!intersects(beyond_[direction_ ^ 1][x].data(), set.data(), kAll)) add(found.data(), x);
    });
    return found;
  }

  // Takes the first elements of one component out of `firsts`, and returns the component. A set
  // holds all that is beyond its elements, so `linked_` tells which of them are connected.
  Elements take_component(Elements& firsts) {
    Elements component{}, found{};
    const auto first_of = [](const Elements& set) {
      return first_member(kAll, [&](int k) { return set[k]; });
    };
    for (int x = first_of(firsts); x >= 0; x = first_of(found)) {
      add(component.data(), x);
      remove(firsts.data(), x);
      for (int k = 0; k < Words; ++k) {
        component[k] |= beyond_[direction_][x][k];
        found[k] = (found[k] | linked_[direction_][x][k]) & firsts[k];
      }
      steps_ -= Words;
    }
    return component;
  }

  // Adds the count of a set to `total`. It returns false if the steps ran out.
  bool add_count(Digits& total, const Elements& set, Elements firsts, int depth) {
    Level& level = levels_[depth];
    const int size = count(set.data(), kAll);
    level.product.assign(1, 1);
    // A connected set of one or two elements is a chain.
    for (int left = size; left > 0;) {
      Elements own_firsts = firsts;
      const Elements component = take_component(firsts);
      subtract(own_firsts.data(), firsts.data(), kAll);
      const int taken = count(component.data(), kAll);
      const DigitsView own =
          taken < 3 ? DigitsView(kOne) : count_connected(component, own_firsts, depth);
      if (own.empty()) return false;
      if (taken == size) {
        add_product(total, kOne, own);
        return true;
      }
      if (taken >= 3) multiply(level, own);
      if (taken < left) multiply(level, binomial(left, taken));
      left -= taken;
    }
    add_product(total, kOne, level.product);
    return true;
  }

  // The count of a connected set, or an empty view if the steps ran out.
  DigitsView count_connected(const Elements& set, const Elements& firsts, int depth) {
    steps_ -= kStepsPerLookUp + Words;
    if (const DigitsView known = table_.find(set); !known.empty()) return known;
    Digits& sum = levels_[depth].sum;
    sum.clear();
    for (int k = 0; k < Words; ++k)
      for (Word word = firsts[k]; word; word &= word - 1) {
        const int x = 64 * k + lowest(word);
        Elements rest = set;
        remove(rest.data(), x);
        Elements next = first_among(covers_[direction_][x], rest);
        unite(next.data(), firsts.data(), kAll);
        remove(next.data(), x);
        if (!add_count(sum, rest, next, depth + 1)) return {};
      }
    table_.insert(set, sum);
    // A turn ends only after a new set, so that each makes headway however short it is.
    return steps_ > 0 ? DigitsView(sum) : DigitsView();
  }

  void multiply(Level& level, DigitsView factor) {
    steps_ -= 8 + std::int64_t(level.product.size() * factor.size());
    level.scratch.clear();
    add_product(level.scratch, factor, level.product);
    level.product.swap(level.scratch);
  }

  // Binomial coefficients come from Pascal's triangle, which grows as it is needed.
  const Digits& binomial(int n, int k) {
    while (std::ssize(pascal_) <= n) {
      std::vector<Digits> row(pascal_.size() + 1);
      for (std::size_t i = 0; i < pascal_.size(); ++i)
        for (std::size_t j : {i, i + 1}) add_product(row[j], kOne, pascal_.back()[i]);
      pascal_.push_back(std::move(row));
    }
    return pascal_[n][k];
  }

  int n_, direction_ = kUp;
  std::int64_t steps_ = 0;  // the steps that are left of this turn
  Elements all_{};
  // For kUp, these hold what is above each element, what covers it, and what has an upper bound in
  // common with it. For kDown, they are dual.
  std::array<std::vector<Elements>, 2> beyond_, covers_, linked_;
  std::vector<Level> levels_;
  std::vector<std::vector<Digits>> pascal_{{Digits{1}}};
  Table<Words> table_;
};

}  // namespace

std::unique_ptr<ComponentCounter> ComponentCounter::of(MatrixView rows) {
  if (rows.n <= 64) return std::make_unique<Counter<1>>(rows);
  if (rows.n <= 128) return std::make_unique<Counter<2>>(rows);
  if (rows.n <= 256) return std::make_unique<Counter<4>>(rows);
  return std::make_unique<Counter<kMost / 64>>(rows);
}

}  // namespace linsemi::rank
