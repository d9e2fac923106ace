// Numbering integer labels in order of first mention.
#pragma once

#include "core/bits.hpp"
#include "support/lists.hpp"

namespace linsemi {

struct Numbered {
  Array<std::int64_t> distinct;
  Ints positions;
};

// Labels that lie close together index a table directly. Others are hashed, with linear probing.
template <class Label>
Numbered numbered(std::span<const Label> labels) {
  Numbered result;
  if (labels.empty()) return result;
  auto& [distinct, positions] = result;
  positions.resize(labels.size());
  Label least = labels[0], most = least;
  for (Label label : labels) {
    least = std::min(least, label);
    most = std::max(most, label);
  }
  const Word spread = Word(most) - Word(least);
  if (spread < 4 * labels.size()) {
    Ints slots(spread + 1, -1);
    distinct.resize(std::min<std::size_t>(spread + 1, labels.size()) + 1);
    int count = 0;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      if (i + 32 < labels.size()) prefetch(&slots[Word(labels[i + 32]) - Word(least)]);
      int& slot = slots[Word(labels[i]) - Word(least)];
      // Whether a label is new cannot be predicted, so this has no branch. A slot of -1 becomes
      // `count`, and what is written to `distinct` stays only if the count then grows.
      const int fresh = slot < 0;
      distinct[count] = labels[i];
      slot += fresh * (count + 1);
      positions[i] = slot;
      count += fresh;
    }
    distinct.resize(count);
    return result;
  }
  int bits = 10;
  Ints slots(std::size_t{1} << bits, -1);
  const auto home = [&](std::int64_t label) {
    const Word mixed = Word(label) * 0x9E3779B97F4A7C15;
    return (mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93 >> (64 - bits);
  };
  const auto slot_of = [&](std::int64_t label) -> int& {
    std::size_t i = home(label);
    while (slots[i] >= 0 && distinct[slots[i]] != label) i = (i + 1) & (slots.size() - 1);
    return slots[i];
  };
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (i + 16 < labels.size()) prefetch(&slots[home(labels[i + 16])]);
    int& slot = slot_of(labels[i]);
    if (slot < 0) {
      slot = int(distinct.size());
      distinct.push_back(labels[i]);
    }
    positions[i] = slot;
    if (2 * distinct.size() > slots.size()) {
      bits += 2;
      slots.assign(std::size_t{1} << bits, -1);
      for (std::size_t k = 0; k < distinct.size(); ++k) slot_of(distinct[k]) = int(k);
    }
  }
  return result;
}

}  // namespace linsemi
