// The lines of nauty's formats, for up to 64 elements.
//
// Only plainly well-formed lines are read. The caller passes all others to the general reader,
// which accepts them or says what is wrong. Only the isomorphism type matters here, so elements
// are numbered backwards where that suits the order of the bits.
#pragma once

#include <optional>
#include <string_view>

#include "scan/square.hpp"

namespace linsemi::scan {

enum class Format { graph6, digraph6, sparse6 };

// Each character from '?' to '~' holds six bits, the most significant first.
class BitReader {
 public:
  explicit BitReader(std::string_view text) : text_(text) {}

  std::size_t left() const { return 6 * text_.size() + held_; }

  // The next `count` bits as a number. There must be that many left.
  Word take(int count) {
    if (count > 32) {
      const Word high = take_few(count - 32);
      return high << 32 | take_few(32);
    }
    return take_few(count);
  }

 private:
  Word take_few(int count) {
    for (; held_ < count; held_ += 6) {
      buffer_ = buffer_ << 6 | Word(text_.front() - '?');
      text_.remove_prefix(1);
    }
    held_ -= count;
    return buffer_ >> held_ & (bit(count) - 1);
  }

  std::string_view text_;
  Word buffer_ = 0;
  int held_ = 0;
};

struct Line {
  Format format;
  int n;
  BitReader bits;  // what follows the size
};

inline std::optional<Line> split_line(std::string_view text) {
  if (text.ends_with('\r')) text.remove_suffix(1);
  const Format format = text.starts_with('&')   ? Format::digraph6
                        : text.starts_with(':') ? Format::sparse6
                                                : Format::graph6;
  if (format != Format::graph6) text.remove_prefix(1);
  std::uint8_t seen = 0;
  for (char c : text) seen |= std::uint8_t(c - '?');
  if (text.empty() || seen > 63) return std::nullopt;

  BitReader bits(text);
  Word n = bits.take(6);
  if (n == 63) {
    if (bits.left() < 18) return std::nullopt;
    n = bits.take(18);
    if (n < 63 || n > 64) return std::nullopt;
  }
  return Line{format, int(n), bits};
}

// Reads the edges of sparse6, and returns false if the line ends with more than padding.
template <class Rows>
bool read_sparse_edges(BitReader bits, int n, Rows& rows) {
  const int width = std::bit_width(unsigned(std::max(n, 1) - 1));
  for (int v = 0;;) {
    const bool may_end = bits.left() < 6;
    if (bits.left() <= std::size_t(width)) return may_end;
    v += int(bits.take(1));
    const int x = int(bits.take(width));
    if (x >= n || v >= n) return may_end;
    if (x > v)
      v = x;
    else
      rows[v] |= bit(x);
  }
}

// The arcs of a digraph, or the edges of a graph in both directions, without loops.
template <class Set>
std::optional<Relation<Set>> decode(Line line) {
  auto& [format, n, bits] = line;
  typename Square<Set>::Rows rows{};
  if (format == Format::sparse6) {
    if (!read_sparse_edges(bits, n, rows)) return std::nullopt;
  } else {
    const bool directed = format == Format::digraph6;
    const int cells = directed ? n * n : n * (n - 1) / 2;
    if (bits.left() != std::size_t(cells + 5) / 6 * 6) return std::nullopt;
    if (directed)
      for (int i = n - 1; i >= 0; --i) rows[i] = bits.take(n);
    else
      for (int i = 1; i < n; ++i) rows[n - 1 - i] = bits.take(i) << (n - i);
  }
  auto pairs = Square<Set>(rows) - Square<Set>::identity();
  if (format != Format::digraph6) pairs |= transposed(pairs, n);
  return Relation<Set>{n, Set(first(n)), pairs};
}

}  // namespace linsemi::scan
