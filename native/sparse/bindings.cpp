// The bindings of linsemi._native.engine.sparse. They only check and convert arguments.
#include <nanobind/stl/optional.h>

#include "core/staircase.hpp"
#include "sparse/extension.hpp"
#include "sparse/intervals.hpp"
#include "sparse/modules.hpp"
#include "sparse/numbering.hpp"
#include "sparse/ordering.hpp"
#include "sparse/parts.hpp"
#include "sparse/reach.hpp"
#include "sparse/walks.hpp"
#include "support/python.hpp"
#include "support/threads.hpp"

namespace linsemi {
namespace {

using ColumnIn = nb::ndarray<const int, nb::ndim<1>, nb::device::cpu>;

const Lists& forward(const Lists& lists) {
  if (!lists.is_forward()) throw nb::value_error("an arc points backwards");
  return lists;
}

template <class Value>
auto array_view(const Array<Value>& values) {
  return nb::ndarray<nb::numpy, const Value>(values.data(), {values.size()});
}

// Runs work(lists, elements) without the GIL, once the elements are checked.
template <class Work>
auto on_elements(const Lists& lists, const IndicesIn& elements, Work work) {
  return without_gil([&] { return work(lists, indices(elements, lists.n())); });
}

template <class Label>
nb::tuple number(const ArrayIn<Label>& labels) {
  Numbered found = without_gil([&] { return numbered(std::span(labels.data(), labels.size())); });
  return nb::make_tuple(to_numpy(std::move(found.distinct)), to_numpy(std::move(found.positions)));
}

void bind_lists(nb::class_<Lists>& lists) {
  lists
      .def("__init__",
           [](Lists* self, int n, const ColumnIn& from, const ColumnIn& to, bool both_ways) {
             if (n < 0 || from.size() != to.size()) throw nb::value_error("unmatched pairs");
             const Column sources{from.data(), from.stride(0)}, targets{to.data(), to.stride(0)};
             without_gil([&] {
               new (self) Lists(from_pairs(n, from.size(), sources, targets, both_ways));
             });
           })
      .def_prop_ro("n", &Lists::n)
      .def_prop_ro("starts", [](const Lists& self) { return array_view(self.starts); })
      .def_prop_ro("targets", [](const Lists& self) { return array_view(self.targets); })
      .def(
          "transposed", [](const Lists& self) { return transposed(self); }, WithoutGil())
      .def("induced", [](const Lists& self,
                         const IndicesIn& kept) { return on_elements(self, kept, induced); })
      .def("breadth_first", [](const Lists& self, const IndicesIn& starts, const IndicesIn& avoided,
                               int most, int fan) {
        SearchTree walk = without_gil([&] {
          return breadth_first(self, indices(starts, self.n()), indices(avoided, self.n()),
                               std::max(most, 0), std::max(fan, 0));
        });
        return nb::make_tuple(to_numpy(std::move(walk.met)), to_numpy(std::move(walk.parent)));
      });
}

void bind_orders(nb::class_<Lists>& lists) {
  lists
      .def("extension",
           [](const Lists& self) { return to_numpy(without_gil([&] { return extension(self); })); })
      .def("cycle",
           [](const Lists& self) {
             return to_numpy(without_gil([&] { return cycle(self, extension(self)); }));
           })
      .def("reaches",
           [](const Lists& self, int x, int y) {
             if (x < 0 || y >= self.n()) throw nb::index_error("no such element");
             return reaches(self, x, y);
           })
      .def("stretches",
           [](const Lists& self, const IndicesIn& array, bool in_series) {
             const Indices bounds = indices(array, self.n() + 1);
             for (std::size_t i = 0; i + 1 < bounds.size(); i += 2) {
               if (bounds[i] >= bounds[i + 1]) throw nb::value_error("an empty stretch");
               for (int x = bounds[i]; x < bounds[i + 1]; ++x)
                 if (self.degree(x) && self[x].front() < x)
                   throw nb::value_error("an arc points backwards");
             }
             return without_gil([&] { return stretches(self, bounds, in_series); });
           })
      .def("bits_among",
           [](const Lists& self, const IndicesIn& kept) {
             return to_numpy(on_elements(forward(self), kept, bits_among));
           })
      .def("count_above",
           [](const Lists& self, const IndicesIn& counted) {
             return to_numpy(on_elements(forward(self), counted, count_above));
           })
      .def("bypassed",
           [](const Lists& self, const IndicesIn& array, std::int64_t most_steps) {
             const Indices kept = indices(array, self.n());
             if (std::ranges::adjacent_find(kept, std::greater_equal()) != kept.end())
               throw nb::value_error("the elements must increase");
             return without_gil([&] { return bypassed(forward(self), kept, most_steps); });
           })
      .def(
          "reduced", [](const Lists& self) { return reduced(forward(self)); }, WithoutGil())
      .def(
          "closure",
          [](const Lists& self, std::int64_t most) { return closure(forward(self), most); },
          WithoutGil())
      .def("staircase",
           [](const Lists& self, std::int64_t most_words) -> nb::object {
             auto found = without_gil([&] { return staircase(forward(self), most_words, true); });
             if (!found) return nb::none();
             return nb::make_tuple(to_numpy(std::move(found->ends)),
                                   to_numpy(std::move(found->words)),
                                   to_numpy(std::move(found->above)));
           })
      .def("series_parallel",
           [](const Lists& self) {
             Parts parts = without_gil([&] { return series_parallel(forward(self)); });
             return nb::make_tuple(to_numpy(std::move(parts.sequence)), std::move(parts.up),
                                   to_numpy(std::move(parts.bounds)),
                                   to_numpy(std::move(parts.second)),
                                   to_numpy(std::move(parts.above)));
           })
      .def("series_cuts",
           [](const Lists& self) {
             return to_numpy(without_gil([&] { return series_cuts(forward(self)); }));
           })
      .def("modules",
           [](const Lists& self, bool twins_only) {
             return to_numpy(without_gil([&] { return modules(forward(self), twins_only); }));
           })
      .def("intervals", [](const Lists& self) {
        Intervals found = without_gil([&] { return intervals(forward(self)); });
        return nb::make_tuple(to_numpy(std::move(found.left)), to_numpy(std::move(found.right)),
                              to_numpy(std::move(found.two_plus_two)));
      });
}

void bind_graphs(nb::class_<Lists>& lists) {
  lists
      .def("orient",
           [](const Lists& self, bool complement) {
             Ordering listed = without_gil([&] { return ordering(self, complement); });
             Oriented found = without_gil([&] { return oriented(listed.graph, complement); });
             return nb::make_tuple(to_numpy(std::move(listed.sequence)), std::move(found.covers),
                                   to_numpy(std::move(found.fault)));
           })
      .def("forced_reversal", [](const Lists& self) {
        return to_numpy(without_gil([&] { return forced_reversal(self); }));
      });
}

}  // namespace

void bind_sparse(nb::module_ m) {
  m.def("uses_two_threads", uses_two_threads);
  m.def("numbered", number<std::int64_t>, nb::arg().noconvert());
  m.def("numbered", number<int>, nb::arg().noconvert());
  nb::class_<Lists> lists(m, "Lists");
  bind_lists(lists);
  bind_orders(lists);
  bind_graphs(lists);
}

}  // namespace linsemi
