// The extension module linsemi._native.checker. This file only checks and converts arguments.
#include <nanobind/stl/pair.h>

#include <algorithm>
#include <climits>

#include "check/lines.hpp"
#include "check/orders.hpp"
#include "check/paths.hpp"
#include "support/python.hpp"

namespace linsemi::check {
namespace {

template <class Value, class Shape>
using ShapedIn = nb::ndarray<const Value, Shape, nb::c_contig, nb::device::cpu>;
using LinesIn = ShapedIn<std::int64_t, nb::shape<-1, -1, 2>>;
using ListsIn = std::pair<ShapedIn<std::int64_t, nb::ndim<1>>, ShapedIn<int, nb::ndim<1>>>;

Lists lists_of(const ListsIn& given, std::size_t n) {
  const auto& [starts, targets] = given;
  if (n >= INT_MAX - 1 || starts.size() != n + 1 || starts(0) != 0 ||
      starts(n) != std::int64_t(targets.size()))
    throw nb::value_error("the starts do not fit the lists");
  const Lists lists{int(n), starts.data(), targets.data()};
  // The targets may fall only where a list starts. Counting all falls, and taking off those that
  // are allowed, keeps the long loops free of branches.
  const int* all = lists.targets;
  std::int64_t falls = 0;
  for (std::int64_t k = 1; k < lists.size(); ++k) falls += all[k] <= all[k - 1];
  unsigned highest = 0;
  for (std::int64_t k = 0; k < lists.size(); ++k) highest = std::max(highest, unsigned(all[k]));
  for (int x = 0; x < lists.n; ++x) {
    const std::int64_t k = starts(x), end = starts(x + 1);
    if (k > end || end > lists.size()) throw nb::value_error("the starts do not fit the lists");
    if (0 < k && k < end) falls -= all[k] <= all[k - 1];
  }
  if (falls != 0 || (lists.size() > 0 && highest >= n))
    throw nb::value_error("not an ascending list of elements");
  return lists;
}

Lines lines_of(const LinesIn& lines) {
  if (lines.shape(0) != 1 && lines.shape(0) != 2) throw nb::value_error("not one or two lines");
  return {lines.data(), int(lines.shape(0))};
}

// The index of the first row (x, y, needed) for which "x < y" is not as needed, or None.
nb::object first_unmet(const ListsIn& order, const ShapedIn<int, nb::shape<-1, 3>>& needs) {
  const Lists arcs = lists_of(order, order.first.size() - 1);
  Array<Arc> pairs(needs.shape(0));
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    pairs[i] = {needs(i, 0), needs(i, 1)};
    if (std::max(unsigned(pairs[i].from), unsigned(pairs[i].to)) >= unsigned(arcs.n))
      throw nb::index_error("no such element");
  }
  std::vector<bool> less(pairs.size(), true);
  {
    nb::gil_scoped_release released;
    for (std::size_t i : without_path(arcs, pairs, false)) less[i] = false;
  }
  for (std::size_t i = 0; i < pairs.size(); ++i)
    if (less[i] != bool(needs(i, 2))) return nb::int_(i);
  return nb::none();
}

template <class Check>
nb::object run(Check check) {
  const Verdict wrong = without_gil(check);
  if (!wrong) return nb::none();
  return nb::make_tuple(wrong->x, wrong->y, wrong->in_input);
}

void bind(nb::module_& m) {
  m.def("first_unmet", first_unmet);
  m.def("lines_against_arcs", [](const LinesIn& lines, const ListsIn& arcs) {
    return run([&] { return lines_against_arcs(lines_of(lines), lists_of(arcs, lines.shape(1))); });
  });
  m.def("lines_against_edges", [](const LinesIn& lines, const ListsIn& edges, bool comparability) {
    return run([&] {
      return lines_against_edges(lines_of(lines), lists_of(edges, lines.shape(1)), comparability);
    });
  });
  m.def("lines_within_line",
        [](const LinesIn& lines, const ShapedIn<std::int64_t, nb::shape<-1, 2>>& other) {
          if (other.shape(0) != lines.shape(1) || other.shape(0) >= INT_MAX / 2)
            throw nb::value_error("the lines do not fit each other");
          const int n = int(other.shape(0));
          return run([&] { return lines_within_line(lines_of(lines), other.data(), n); });
        });
  m.def("order_against_arcs", [](const ListsIn& order, const ListsIn& arcs) {
    const std::size_t n = order.first.size() - 1;
    return run([&] { return order_against_arcs(lists_of(order, n), lists_of(arcs, n)); });
  });
  m.def("order_against_edges", [](const ListsIn& order, const ListsIn& edges, bool comparability) {
    const std::size_t n = order.first.size() - 1;
    return run(
        [&] { return order_against_edges(lists_of(order, n), lists_of(edges, n), comparability); });
  });
}

}  // namespace
}  // namespace linsemi::check

NB_MODULE(checker, m) {
  linsemi::set_up_module();
  linsemi::check::bind(m);
}
