// The bindings of linsemi._native.searches.nearest. They only check and convert arguments.
//
// Every call is short, so that Python sees Ctrl-C and the clock between them.
#include <nanobind/stl/vector.h>

#include "core/python.hpp"
#include "nearest/hitting.hpp"
#include "nearest/sampler.hpp"

namespace linsemi::nearest {
namespace {

void require_set(Indices list, int n) {
  require_elements(list, n);
  std::ranges::sort(list);
  if (std::ranges::adjacent_find(list) != list.end()) throw nb::value_error("a repeated element");
}

void make_sampler(Sampler* self, const RowsIn& rows, bool directed, int wanted,
                  const PairsIn& close) {
  const MatrixView matrix = square_view(rows);
  if (wanted < 0 || wanted > int(scan::Class::order)) throw nb::value_error("no such class");
  const Indices links(close.data(), close.data() + close.size());
  require_elements(links, matrix.n);
  new (self) Sampler(matrix, directed, scan::Class(wanted), links);
}

Indices within(Sampler& sampler, const Indices& elements, int tries) {
  if (elements.size() > Sampler::kMost) throw nb::value_error("too many elements");
  require_set(elements, sampler.size());
  return sampler.within(elements, tries);
}

Indices around(Sampler& sampler, int x, const FlagsIn& present, int tries) {
  if (int(present.size()) != sampler.size()) throw nb::value_error("not a flag for each element");
  require_elements({x}, sampler.size());
  return sampler.around(x, present.data(), tries);
}

void make_solver(HittingSetSolver* self, const Indices& weights) {
  std::int64_t total = 0;
  for (int weight : weights) {
    total += weight;
    if (weight < 1 || total > 1 << 30) throw nb::value_error("a weight out of range");
  }
  new (self) HittingSetSolver(weights);
}

void add_set(HittingSetSolver& solver, const Indices& set) {
  if (set.empty()) throw nb::value_error("an empty set");
  require_set(set, solver.size());
  solver.add(set);
}

}  // namespace

void bind(nb::module_ m) {
  m.attr("MOST") = Sampler::kMost;
  nb::class_<Sampler>(m, "Sampler")
      .def("__init__", make_sampler, nb::arg("rows").noconvert(), nb::arg("directed"),
           nb::arg("wanted"), nb::arg("close"), nb::keep_alive<1, 2>())
      .def("within", within)
      .def("around", around);
  nb::class_<HittingSetSolver>(m, "HittingSetSolver")
      .def("__init__", make_solver)
      .def("add", add_set)
      .def_prop_ro("lower", &HittingSetSolver::lower)
      .def("search", &HittingSetSolver::search, WithoutGil())
      .def("chosen", &HittingSetSolver::chosen)
      .def("packing", &HittingSetSolver::packing, WithoutGil());
}

}  // namespace linsemi::nearest
