// The fast path for long edge lists: it splits lines into cells, and numbers the labels in two of
// the columns with a hash table. It gives up on any line that needs Python's fuller rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace linsemi::reading {

// Distinct strings without line feeds, numbered in order of first mention.
class Labels {
 public:
  int code(std::string_view label);
  int size() const { return int(starts_.size()) - 1; }
  const std::string& lines() const { return text_; }  // each label, then a line feed

 private:
  struct Slot {
    std::uint32_t hash = 0;
    int code = -1;
  };
  void grow();

  std::string text_;
  std::vector<std::size_t> starts_{0};
  std::vector<Slot> slots_ = std::vector<Slot>(1024);
};

// A record has the line's number, its count of cells, and the codes of its two labels, as in
// io/_cells/coding.py. The code of a blank cell is -1.
struct Record {
  int number, width, lower, upper;
};

class Coder {
 public:
  // A space as the delimiter stands for any run of spaces and tabs. With `to_end`, every cell from
  // `upper` on gets a record. The first `skipped` lines get none.
  Coder(char delimiter, std::size_t lower, std::size_t upper, bool to_end, int skipped)
      : delimiter_(delimiter), lower_(lower), upper_(upper), to_end_(to_end), skipped_(skipped) {}

  // Takes whole lines. It returns false if one needs more than plain splitting; the coder is then
  // of no use.
  bool feed(std::string_view lines);

  Labels labels;
  std::vector<Record> records;

 private:
  bool split_at_gaps(std::string_view line);
  bool split_at_delimiter(std::string_view line);
  void record();

  char delimiter_;
  std::size_t lower_, upper_;
  bool to_end_;
  int skipped_, number_ = 0;
  std::vector<std::string_view> cells_;
};

}  // namespace linsemi::reading
