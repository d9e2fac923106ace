// The bindings of linsemi._native.searches.realize. They only check and convert arguments.
#include <nanobind/stl/pair.h>

#include "realize/critical.hpp"
#include "realize/repair.hpp"
#include "support/python.hpp"

namespace linsemi::realize {
namespace {

using Table = nb::ndarray<const int, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

Pairs pairs_of(const Table& table, int n) {
  if (table.shape(1) != 2 || table.shape(0) > 1 << 30) throw nb::value_error("not pairs");
  Pairs pairs(table.shape(0));
  const int* cell = table.data();
  for (Pair& pair : pairs) {
    pair = {cell[0], cell[1]};
    cell += 2;
    if (std::min(pair.x, pair.y) < 0 || std::max(pair.x, pair.y) >= n || pair.x == pair.y)
      throw nb::value_error("not a pair of elements");
  }
  return pairs;
}

std::vector<Line> lines_of(const Table& table, const Dag& dag) {
  if (int(table.shape(1)) != dag.n) throw nb::value_error("not a place for each element");
  std::vector<Line> lines;
  for (std::size_t i = 0; i < table.shape(0); ++i) {
    const Line& line = lines.emplace_back(table.data() + i * dag.n, table.data() + (i + 1) * dag.n);
    std::vector<char> taken(dag.n);
    for (int x = 0; x < dag.n; ++x)
      if (line[x] < 0 || line[x] >= dag.n || std::exchange(taken[line[x]], true) ||
          std::ranges::any_of(dag.up[x], [&](int y) { return line[y] < line[x]; }))
        throw nb::value_error("not a linear extension");
  }
  return lines;
}

nb::object to_table(const Pairs& pairs) {
  Indices cells;
  for (const Pair& pair : pairs) cells.insert(cells.end(), {pair.x, pair.y});
  return to_numpy(std::move(cells)).attr("reshape")(pairs.size(), 2);
}

nb::object to_table(const std::vector<Line>& lines) {
  Indices cells;
  for (const Line& line : lines) cells.insert(cells.end(), line.begin(), line.end());
  return to_numpy(std::move(cells)).attr("reshape")(lines.size(), lines[0].size());
}

void make_dag(Dag* self, int n, const Table& table) {
  const Pairs arcs = pairs_of(table, n);
  if (n < 0 || n > 1 << 30 || std::ranges::any_of(arcs, [](Pair arc) { return arc.x > arc.y; }))
    throw nb::value_error("not numbered along a linear extension");
  new (self) Dag(n, arcs);
}

const bool* flags_of(const FlagsIn& flags, const Dag& dag) {
  if (int(flags.size()) != dag.n) throw nb::value_error("not a flag for each element");
  return flags.data();
}

nb::object heights_of(const Dag& dag, const FlagsIn& counted, bool down) {
  return to_numpy(heights(dag, flags_of(counted, dag), down));
}

nb::object chain_of(const Dag& dag, const FlagsIn& counted) {
  return to_numpy(longest_chain(dag, flags_of(counted, dag)));
}

nb::object line_for(const Dag& dag, const Table& table) {
  const Pairs pairs = pairs_of(table, dag.n);
  return to_table(std::vector<Line>{without_gil([&] { return greedy_line(dag, pairs); })});
}

std::pair<nb::object, int> list(const Critical& critical, int start, const Table& places,
                                std::int64_t work) {
  if (start < 0 || int(places.shape(0)) != critical.size()) throw nb::value_error("out of range");
  Pairs found;
  const int next = without_gil(
      [&] { return critical.list(start, places.data(), int(places.shape(1)), work, found); });
  return {to_table(found), next};
}

nb::object clique(Critical& critical, const Table& table, std::int64_t work) {
  const Pairs pairs = pairs_of(table, critical.size());
  for (const Pair& pair : pairs)
    if (critical.less(pair.x, pair.y)) throw nb::value_error("a comparable pair");
  return to_table(without_gil([&] { return critical.clique(pairs, work); }));
}

void make_repair(Repair* self, const Dag& dag, const Table& pairs, const Table& lines) {
  if (lines.shape(0) < 1) throw nb::value_error("no lines");
  without_gil([&] { new (self) Repair(dag, pairs_of(pairs, dag.n), lines_of(lines, dag)); });
}

}  // namespace

void bind(nb::module_ m) {
  nb::class_<Dag>(m, "Dag")
      .def("__init__", make_dag)
      .def("heights", heights_of)
      .def("longest_chain", chain_of)
      .def("greedy_line", line_for);
  nb::class_<Critical>(m, "Critical")
      .def(nb::init<const Dag&, std::int64_t>(), nb::keep_alive<1, 2>(), WithoutGil())
      .def("unreversed", list)
      .def("clique", clique);
  nb::class_<Repair>(m, "Repair")
      .def("__init__", make_repair, nb::keep_alive<1, 2>())
      .def("run", &Repair::run, WithoutGil())
      .def("best", [](const Repair& repair) { return to_table(repair.best()); });
}

}  // namespace linsemi::realize
