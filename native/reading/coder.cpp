#include "reading/coder.hpp"

#include <algorithm>
#include <functional>
#include <limits>

namespace linsemi::reading {
namespace {

constexpr std::size_t kLongestCell = 100'000;  // This is below the limit of Python's csv module.

bool is_gap(char c) { return c == ' ' || c == '\t'; }

// Python takes some control characters for white space.
bool is_control(char c) { return static_cast<unsigned char>(c) < ' ' && c != '\t'; }

bool starts_group(char c) {
  return c == '"' || c == '\'' || c == '(' || c == '[' || c == '{' || c == '#';
}

std::string_view trimmed(std::string_view cell) {
  while (!cell.empty() && is_gap(cell.front())) cell.remove_prefix(1);
  while (!cell.empty() && is_gap(cell.back())) cell.remove_suffix(1);
  return cell;
}

}  // namespace

int Labels::code(std::string_view label) {
  const auto hash = std::uint32_t(std::hash<std::string_view>{}(label));
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at].code >= 0; at = (at + 1) & mask) {
    if (slots_[at].hash != hash) continue;
    const int known = slots_[at].code;
    const std::size_t start = starts_[known], length = starts_[known + 1] - start - 1;
    if (std::string_view(text_).substr(start, length) == label) return known;
  }
  const int fresh = size();
  slots_[at] = {hash, fresh};
  text_.append(label).push_back('\n');
  starts_.push_back(text_.size());
  if (2 * starts_.size() > slots_.size()) grow();
  return fresh;
}

void Labels::grow() {
  std::vector<Slot> larger(2 * slots_.size());
  const std::size_t mask = larger.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.code < 0) continue;
    std::size_t at = slot.hash & mask;
    while (larger[at].code >= 0) at = (at + 1) & mask;
    larger[at] = slot;
  }
  slots_.swap(larger);
}

bool Coder::feed(std::string_view lines) {
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    lines.remove_prefix(std::min(line.size() + 1, lines.size()));
    if (number_ == std::numeric_limits<int>::max()) return false;
    if (std::any_of(line.begin(), line.end(), is_control)) return false;
    cells_.clear();
    const bool wanted = ++number_ > skipped_;
    // Even in a skipped line, a quote may open a cell that runs on.
    if (delimiter_ != ' ' && !split_at_delimiter(line)) return false;
    if (delimiter_ == ' ' && wanted && !split_at_gaps(line)) return false;
    if (wanted) record();
  }
  return true;
}

bool Coder::split_at_gaps(std::string_view line) {
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::size_t start = at;
    for (; at < line.size() && !is_gap(line[at]); ++at)
      if (starts_group(line[at])) return false;
    if (at > start) cells_.push_back(line.substr(start, at - start));
  }
  return true;
}

bool Coder::split_at_delimiter(std::string_view line) {
  for (bool more = true; more;) {
    while (line.starts_with(' ')) line.remove_prefix(1);
    std::size_t end = std::min(line.find(delimiter_), line.size());
    std::string_view cell = line.substr(0, end);
    if (line.starts_with('"')) {
      const std::size_t closing = line.find('"', 1);
      if (closing == line.npos) return false;
      end = closing + 1;
      if (end < line.size() && line[end] != delimiter_) return false;
      cell = line.substr(1, closing - 1);
    }
    if (cell.size() > kLongestCell) return false;
    cells_.push_back(trimmed(cell));
    more = end < line.size();
    line.remove_prefix(more ? end + 1 : end);
  }
  return true;
}

void Coder::record() {
  const bool bare = cells_.size() == 1;
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
  if (cells_.empty()) return;
  const auto code = [&](std::size_t column) {
    return column < cells_.size() && !cells_[column].empty() ? labels.code(cells_[column]) : -1;
  };
  const int width = bare ? 0 : int(cells_.size()), lower = code(lower_);
  // A blank item gets no record, unless it is all that the line has.
  const std::size_t end = to_end_ ? std::max(cells_.size(), upper_ + 1) : upper_ + 1;
  for (std::size_t column = upper_; column < end; ++column)
    if (const int upper = code(column); upper >= 0 || column + 1 == end)
      records.push_back({number_, width, lower, upper});
}

}  // namespace linsemi::reading
