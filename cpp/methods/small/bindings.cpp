// The part of the extension module that is about small graphs.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "graphs/adjacency.hpp"
#include "methods/small/search.hpp"
#include "runtime/parallel.hpp"

namespace nb = nanobind;

namespace cw {
namespace {

// A thread takes so many graphs at a time.
constexpr size_t kGraphsInTask = 256;

// From a dict of each vertex's neighbours. None if it is large, or needs a remark or an error.
std::optional<SmallGraph> from_adjacency(nb::dict adjacency) {
  SmallGraph graph{int(std::min<size_t>(adjacency.size(), 1000))};
  if (graph.size < 1 || graph.size > SmallGraph::kMostVertices) return {};
  for (auto [name, _] : adjacency) {
    PyObject* own = name.ptr();
    bool plain = PyLong_CheckExact(own) || PyUnicode_CheckExact(own) || PyTuple_CheckExact(own);
    if (!plain) return {};
  }
  if (!for_each_edge(adjacency, [&](int v, int w) { graph.add_edge(v, w); })) return {};
  return graph;
}

nb::tuple as_tuple(const SmallGraph& graph, const SmallSolution& solution) {
  return nb::make_tuple(solution.value, nb::bytes(solution.labels.data(), graph.size));
}

// Answers can be hashed, so that a stream words each only once.
nb::object answer(const SmallProblem& problem, const SmallGraph& graph, const Collector& found,
                  Collector::Wanted wanted) {
  if (found.gave_up()) return nb::none();
  if (wanted == Collector::kNumbers) return nb::tuple(nb::cast(found.numbers));
  if (wanted == Collector::kOneBest) {
    return found.best ? nb::object(as_tuple(graph, *found.best))
                      : nb::cast(problem.obstacle(graph));
  }
  nb::list all;
  for (const SmallSolution& solution : found.all) all.append(as_tuple(graph, solution));
  return all;
}

template <Collector::Wanted wanted>
nb::object for_one(const SmallProblem& problem, const SmallGraph& graph) {
  return answer(problem, graph, problem.collect(graph, wanted), wanted);
}

template <Collector::Wanted wanted>
nb::list for_each(const SmallProblem& problem, const SmallGraphs& run, int threads,
                  Monitor& monitor) {
  const auto& graphs = run.graphs;
  std::vector<Collector> found(graphs.size(), {wanted, problem.sense});
  {
    nb::gil_scoped_release unlocked;
    size_t tasks = (graphs.size() + kGraphsInTask - 1) / kGraphsInTask;
    parallel_for(tasks, int(std::min<size_t>(threads, tasks)), monitor, [&](int, size_t task) {
      size_t first = task * kGraphsInTask, end = std::min(first + kGraphsInTask, graphs.size());
      for (size_t i = first; i < end; ++i) found[i] = problem.collect(graphs[i], wanted);
      return 1000 * (end - first);
    });
  }
  nb::list answers;
  for (size_t i = 0; i < graphs.size(); ++i) {
    answers.append(answer(problem, graphs[i], found[i], wanted));
  }
  return answers;
}

}  // namespace

void bind_small(nb::module_& m) {
  nb::class_<SmallGraph>(m, "SmallGraph")
      .def_static("of", &from_adjacency)
      .def_ro("size", &SmallGraph::size)
      .def("edges", &SmallGraph::edges);
  nb::class_<SmallGraphs>(m, "SmallGraphs")
      .def("__init__", [](SmallGraphs* self,
                          nb::bytes text) { new (self) SmallGraphs({text.c_str(), text.size()}); })
      .def_ro("letters", &SmallGraphs::letters)
      .def("__len__", [](const SmallGraphs& run) { return run.graphs.size(); })
      .def("__getitem__", [](const SmallGraphs& run, size_t i) { return run.graphs.at(i); });
  nb::class_<SmallProblem>(m, "SmallProblem")
      .def_prop_ro("maximizes", [](const SmallProblem& p) { return p.sense == Sense::kMaximize; })
      .def("on_vertices", &on_vertices)
      .def("best", &for_one<Collector::kOneBest>)
      .def("numbers", &for_one<Collector::kNumbers>)
      .def("all", &for_one<Collector::kAll>)
      .def("best_of_each", &for_each<Collector::kOneBest>)
      .def("numbers_of_each", &for_each<Collector::kNumbers>)
      .def("value_of", [](const SmallProblem& problem, const SmallGraph& graph,
                          const std::vector<uint8_t>& given) {
        Labels labels{};
        for (int v = 0; v < graph.size; ++v) labels[v] = given.at(v) % labels.size();
        return problem.value_of(graph, labels);
      });
  m.def("small_colors", &small_colors);
  m.def("small_color_classes", &small_color_classes);
  m.def("small_bipartitions", &small_bipartitions);
  m.def("small_matchings", [](bool perfect, bool maximal) {
    return small_matchings(perfect   ? MatchingKind::kPerfect
                           : maximal ? MatchingKind::kMaximal
                                     : MatchingKind::kAny);
  });
  m.def("small_routes", &small_routes);
}

}  // namespace cw
