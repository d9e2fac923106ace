#include "scan/scanner.hpp"

#include "scan/classes.hpp"
#include "scan/decode.hpp"
#include "support/cpu.hpp"
#include "support/threads.hpp"

namespace linsemi::scan {
namespace {

template <class Set>
class LineDecider {
 public:
  explicit LineDecider(const Question& question) : question_(question) {}

  std::optional<Verdict> operator()(const Line& line) {
    const bool directed = line.format == Format::digraph6;
    if (!(directed ? question_.orders : question_.graphs)) return std::nullopt;
    auto relation = decode<Set>(line);
    if (!relation) return std::nullopt;
    if (directed) {
      relation->pairs = closure(relation->pairs, line.n);
      if ((relation->pairs & Square<Set>::identity()).any()) return std::nullopt;
    } else if (!question_.comparability) {
      relation->pairs = relation->distinct() - relation->pairs;
    }
    return verdict(*relation, directed);
  }

 private:
  // `subject` is an order if directed, and otherwise a comparability graph.
  [[gnu::noinline]] bool is_member(const Relation<Set>& subject, bool directed) const {
    return with_simd([&] {
      const auto order = directed ? subject : transitive_orientation(subject);
      return order && Order<Set>(*order).is_in(question_.wanted);
    });
  }

  Verdict verdict(const Relation<Set>& subject, bool directed) {
    if (extends_last_non_member(subject)) return Verdict::outside;
    if (is_member(subject, directed)) return Verdict::member;
    if (!question_.minimal) return Verdict::outside;
    for (int x = 0; x < subject.n; ++x) {
      const auto part = subject.on(subject.present & ~bit(x));
      if (is_member(part, directed)) continue;
      last_non_member_ = part;
      return Verdict::outside;
    }
    return Verdict::minimal_forbidden;
  }

  // Generators vary the last element first, so the part that settled one line often settles the
  // next. That element is 0 here, and it is the first whose deletion is tried.
  bool extends_last_non_member(const Relation<Set>& subject) const {
    const auto& [n, present, pairs] = last_non_member_;
    return present && n == subject.n && !(subject.on(present).pairs ^ pairs).any();
  }

  Question question_;
  Relation<Set> last_non_member_;
};

}  // namespace

std::size_t scan(std::string_view text, const Question& question, std::string& verdicts) {
  return with_simd([&] {
    LineDecider<std::uint16_t> narrow(question);
    LineDecider<Word> wide(question);
    std::size_t start = 0;
    for (std::size_t end; (end = text.find('\n', start)) != text.npos; start = end + 1) {
      const auto line = split_line(text.substr(start, end - start));
      if (!line) break;
      const auto verdict = line->n <= 16 ? narrow(*line) : wide(*line);
      if (!verdict) break;
      verdicts.push_back(char(*verdict));
    }
    return start;
  });
}

std::size_t scan_in_halves(std::string_view text, const Question& question, std::string& verdicts) {
  // The start is scanned alone, so that a text of lines that stop the scan starts no threads.
  constexpr std::size_t kStart = 1 << 11;
  const auto line_after = [&](std::size_t at) {
    return std::min(text.find('\n', at), text.size() - 1) + 1;
  };
  if (text.size() < 4 * kStart) return scan(text, question, verdicts);
  const std::size_t start = line_after(kStart), middle = line_after((start + text.size()) / 2 - 1);
  if (const std::size_t end = scan(text.substr(0, start), question, verdicts); end < start)
    return end;
  std::string later;
  std::size_t end = 0, length = 0;
  run_both(
      true, [&] { end = start + scan(text.substr(start, middle - start), question, verdicts); },
      [&] { length = scan(text.substr(middle), question, later); });
  if (end < middle) return end;
  verdicts += later;
  return middle + length;
}

}  // namespace linsemi::scan
