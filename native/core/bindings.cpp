// The bindings of linsemi._native.engine.core. They only check and convert arguments.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "core/closure.hpp"
#include "core/orientation.hpp"
#include "core/patterns.hpp"
#include "core/python.hpp"
#include "core/refinement.hpp"
#include "core/second_line.hpp"
#include "core/solver.hpp"
#include "core/split.hpp"
#include "support/cpu.hpp"

namespace linsemi {
namespace {

MatrixView view(const RowsIn& rows) {
  const MatrixView matrix = square_view(rows);
  const int n = matrix.n, words = words_for(n);
  for (int i = 0; n % 64 && i < n; ++i)
    if (matrix[i][words - 1] >> (n % 64)) throw nb::value_error("bits past the last column");
  return matrix;
}

nb::object to_rows(Matrix matrix) {
  auto* kept = new Matrix(std::move(matrix));
  const std::size_t n = kept->size(), words = kept->all().last;
  const auto stride = std::int64_t(kept->stride());
  return nb::ndarray<nb::numpy, Word>((*kept)[0], {n, words}, owner_of(kept), {stride, 1}).cast();
}

void bind_matrices(nb::module_& m) {
  m.def("transpose", [](const RowsIn& rows) {
    return to_rows(without_gil([&] { return transposed(view(rows)); }));
  });
  m.def("submatrix", [](const RowsIn& rows, const IndicesIn& kept) {
    const MatrixView matrix = view(rows);
    if (int(kept.size()) > matrix.n) throw nb::value_error("more elements than the matrix has");
    return to_rows(without_gil([&] { return submatrix(matrix, indices(kept, matrix.n)); }));
  });
  m.def("from_pairs", [](int n, const IndicesIn& sources, const IndicesIn& targets) {
    if (n < 0 || sources.size() != targets.size()) throw nb::value_error("unmatched pairs");
    return to_rows(without_gil([&] {
      const Indices from = indices(sources, n), to = indices(targets, n);
      Matrix matrix(n);
      for (std::size_t i = 0; i < from.size(); ++i)
        if (from[i] != to[i]) add(matrix[from[i]], to[i]);
      return matrix;
    }));
  });
  m.def("close", [](const RowsIn& rows) {
    Matrix closed = without_gil([&] { return copy_of(view(rows)); });
    const Indices cycle = without_gil([&] { return close_transitively(closed); });
    return std::pair(to_rows(std::move(closed)), cycle);
  });
  m.def("covers", [](const RowsIn& rows) {
    return to_numpy(without_gil([&] { return cover_pairs(view(rows)); }));
  });
  m.def("orient", [](const RowsIn& rows) {
    return to_rows(without_gil([&] { return orient(view(rows)); }));
  });
  m.def("equitable_cells", [](const RowsIn& rows, const IndicesIn& colours) {
    const MatrixView graph = view(rows);
    if (int(colours.size()) != graph.n) throw nb::value_error("not one colour for each vertex");
    return to_numpy(without_gil([&] { return equitable_cells(graph, indices(colours, graph.n)); }));
  });
}

// A permutation of the caller's numbers, in the numbering of the order.
Indices renumbered(const Order& order, const IndicesIn& permutation) {
  Indices elements = indices(permutation, order.n);
  const Indices number = inverse(order.original);
  std::vector<char> seen(order.n);
  for (int& x : elements) {
    x = number[x];
    seen[x] = true;
  }
  if (int(elements.size()) != order.n || std::ranges::count(seen, 0))
    throw nb::value_error("not a permutation");
  return elements;
}

const Order& full(const Order& order) {
  if (order.banded) throw nb::value_error("this needs the full matrix");
  return order;
}

// For each element, by the caller's number, which element of split(order) is its left or right end.
nb::object end_numbers(const Order& order, bool right) {
  Indices numbers(order.n);
  for (int x = 0; x < order.n; ++x) numbers[order.original[x]] = end_of(order, x, right);
  return to_numpy(std::move(numbers));
}

void bind_order(nb::module_& m) {
  nb::class_<Order>(m, "Order")
      .def(
          "__init__",
          [](Order* self, const RowsIn& rows, bool is_graph) {
            without_gil([&] { new (self) Order(view(rows), is_graph); });
          },
          nb::arg("rows"), nb::arg("is_graph") = false)
      .def_static(
          "in_band",
          [](const IndicesIn& ends, const ArrayIn<Word>& words) {
            return without_gil([&] {
              return Order(band_of({ends.data(), ends.size()}, {words.data(), words.size()}));
            });
          })
      .def("end_numbers", end_numbers, nb::arg("right"))
      .def(
          "ends",
          [](const Order& order) {
            const Band band = split(order);
            return order.banded ? Order(band) : Order(band.up);
          },
          WithoutGil())
      .def("ends_as_rows",
           [](const Order& order) {
             return to_rows(without_gil([&] { return split(full(order)).up; }));
           })
      .def_ro("transitive", &Order::transitive)
      .def("above",
           [](const Order& order) { return to_numpy(order.by_original(order.sizes[kUp])); })
      .def("below",
           [](const Order& order) { return to_numpy(order.by_original(order.sizes[kDown])); })
      .def("two_plus_two",
           [](const Order& order) {
             return without_gil([&] { return order.to_original(find_two_plus_two(full(order))); });
           })
      .def(
          "three_plus_one",
          [](const Order& order) {
            return without_gil([&] { return order.to_original(find_three_plus_one(full(order))); });
          })
      .def("interval_ends",
           [](const Order& order, const IndicesIn& extension) {
             return to_numpy(without_gil([&] {
               Indices ends = interval_ends(order, renumbered(order, extension));
               for (int& end : ends)
                 end =
                     end < order.n ? order.original[end] : order.n + order.original[end - order.n];
               return ends;
             }));
           })
      .def("semiorder", [](const Order& order, const IndicesIn& extension) {
        auto [sorted, f] =
            without_gil([&] { return semiorder_of(order, renumbered(order, extension)); });
        return std::pair(to_numpy(order.to_original(sorted)), to_numpy(std::move(f)));
      });
}

void bind_solver(nb::module_& m) {
  nb::enum_<Rules>(m, "Rules")
      .value("two_dimensional", Rules::two_dimensional)
      .value("linear_interval", Rules::linear_interval)
      .value("linear_semiorder", Rules::linear_semiorder);
  nb::class_<Solver>(m, "Solver")
      .def(
          "__init__",
          [](Solver* self, const Order& order, Rules rules, std::optional<std::int64_t> allowance) {
            without_gil([&] { new (self) Solver(order, rules, allowance); });
          },
          nb::arg("order"), nb::arg("rules"), nb::arg("allowance") = nb::none(),
          nb::keep_alive<1, 2>())
      .def_prop_ro("satisfiable", &Solver::satisfiable)
      .def_prop_ro("conflicting_element",
                   [](const Solver& solver) {
                     return solver.order().original.at(solver.conflicting_element());
                   })
      .def("extension",
           [](Solver& solver) {
             return to_numpy(
                 without_gil([&] { return solver.order().to_original(solver.extension()); }));
           })
      .def("chain", [](Solver& solver, bool back) {
        std::vector<std::pair<int, int>> pairs;
        const Indices& original = solver.order().original;
        for (Literal literal : without_gil([&] { return solver.chain(back); }))
          pairs.emplace_back(original[literal.first], original[literal.second]);
        return pairs;
      });
}

}  // namespace

void bind_core(nb::module_ m) {
  m.def("uses_avx2", uses_avx2);
  bind_matrices(m);
  bind_order(m);
  bind_solver(m);
}

}  // namespace linsemi
