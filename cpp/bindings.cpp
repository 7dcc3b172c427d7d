#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "bound/knapsacks.h"
#include "construct/kahip.h"
#include "kahip/processor.h"
#include "solve.h"

namespace py = pybind11;
using namespace py::literals;
using namespace territory;

namespace {

template <class T>
using Array = py::array_t<T, py::array::c_style | py::array::forcecast>;

template <class T>
std::vector<T> flattened(const Array<T>& array) {
  return {array.data(), array.data() + array.size()};
}

// Keeps the borrowed matrix alive.
struct BoundInput : Input {
  Array<float> matrix;
};

struct BoundResult : Result {
  bool interrupted = false;
};

// A struct that Python fills by keyword. A keyword that is no field is an AttributeError.
template <class Struct>
py::class_<Struct> keyword_struct(py::module_& module, const char* name) {
  return py::class_<Struct>(module, name).def(py::init([](const py::kwargs& fields) {
    auto filled = std::make_unique<Struct>();
    const py::object view = py::cast(filled.get(), py::return_value_policy::reference);
    for (const auto [field, value] : fields)
      if (!value.is_none()) py::setattr(view, field, value);
    return Struct(std::move(*filled));
  }));
}

template <class T>
void array_field(py::class_<BoundInput>& bound, const char* name, std::vector<T> Input::* field) {
  bound.def_property(name, nullptr, [field](BoundInput& input, const Array<T>& values) {
    input.*field = flattened(values);
  });
}

void bind_problem(py::module_& module) {
  auto problem = keyword_struct<BoundInput>(module, "Problem");
  problem.def_readwrite("objective", &Input::objective)
      .def_readwrite("measures", &Input::measures)
      .def_readwrite("contiguous", &Input::contiguous)
      .def_readwrite("border_cost", &Input::border_cost)
      .def_readwrite("move_budget", &Input::move_budget)
      .def_property("times", nullptr, [](BoundInput& input, const Array<float>& times) {
        input.matrix = times;
        input.times = {times.data(), static_cast<size_t>(times.size())};
      });
  array_field(problem, "points", &Input::points);
  array_field(problem, "pairs", &Input::pairs);
  array_field(problem, "mass", &Input::mass);
  array_field(problem, "activity", &Input::activity);
  array_field(problem, "lower", &Input::lower);
  array_field(problem, "upper", &Input::upper);
  array_field(problem, "pair_lengths", &Input::pair_lengths);
  array_field(problem, "locked", &Input::locked);
  array_field(problem, "forbidden", &Input::forbidden);
  array_field(problem, "part", &Input::part);
  array_field(problem, "territory_part", &Input::territory_part);
  array_field(problem, "together", &Input::together);
  array_field(problem, "current", &Input::current);
  array_field(problem, "move_cost", &Input::move_cost);
  array_field(problem, "travel_load", &Input::travel_load);
  array_field(problem, "base_row", &Input::base_row);
  array_field(problem, "base_weight", &Input::base_weight);
  array_field(problem, "base_times", &Input::base_times);
  array_field(problem, "base_points", &Input::base_points);
}

void bind_options(py::module_& module) {
  keyword_struct<Options>(module, "Options")
      .def_readwrite("paper", &Options::paper)
      .def_readwrite("alpha", &Options::alpha)
      .def_property(
          "paper_pairs", nullptr,
          [](Options& options, const Array<int>& pairs) { options.paper_pairs = flattened(pairs); })
      .def_readwrite("first_feasible", &Options::first_feasible)
      .def_readwrite("threads", &Options::threads)
      .def_readwrite("seed", &Options::seed)
      .def_readwrite("time_limit", &Options::time_limit)
      .def_readwrite("generations", &Options::generations)
      .def_readwrite("work", &Options::work);
}

void bind_result(py::module_& module) {
  using R = const BoundResult&;
  py::class_<BoundResult>(module, "Result")
      .def_property_readonly("labels",
                             [](R r) { return Array<int>(r.labels.size(), r.labels.data()); })
      .def_property_readonly("objective", [](R r) { return r.score.objective; })
      .def_property_readonly("surplus_pieces", [](R r) { return r.score.surplus_pieces; })
      .def_property_readonly("excess", [](R r) { return r.score.excess; })
      .def_readonly("history", &Result::history)
      .def_readonly("work", &Result::work)
      .def_readonly("interrupted", &BoundResult::interrupted);
}

void bind_kahip(py::module_& module) {
  module.attr("BUILT_WITH_KAHIP") = TERRITORY_KAHIP != 0;
  module.def("processor_runs_kahip", &processor_runs_kahip);
  module.def("use_kahip", [](const py::capsule& kaffpa) {
    use_kahip(reinterpret_cast<Kaffpa>(kaffpa.get_pointer()));
  });
}

void bind_knapsacks(py::module_& module) {
  using Given = const Array<double>&;
  using Changed = py::array_t<double, py::array::c_style>;
  const auto solve = [](const Array<float>& times, bool at_areas, bool squared, Given mass,
                        Given activity, Given prices, double lower, double upper, int count,
                        Changed load_prices, Changed taken) {
    const auto read = [](const auto& array) { return std::span(array.data(), array.size()); };
    const auto write = [](Changed& array) { return std::span(array.mutable_data(), array.size()); };
    return cheapest(
        {read(times), at_areas, squared, read(mass), read(activity), read(prices), lower, upper},
        count, write(load_prices), write(taken));
  };
  module.def("cheapest_knapsacks", solve, "times"_a, "at_areas"_a, "squared"_a, "mass"_a,
             "activity"_a, "prices"_a, "lower"_a, "upper"_a, "count"_a, "load_prices"_a.noconvert(),
             "taken"_a.noconvert());
}

BoundResult solve_interruptibly(const BoundInput& input, const Options& options,
                                const std::vector<Array<int>>& starts, const py::function& watch) {
  std::vector<Labels> plans;
  for (const auto& start : starts) plans.push_back(flattened(start));

  bool interrupted = false;
  const Watcher watcher = [&](double done, const Solution& best) {
    const py::gil_scoped_acquire gil;
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      return watch(done, BoundResult{{best.labels, best.score, {}}}).cast<bool>();
    } catch (py::error_already_set& error) {
      if (!error.matches(PyExc_KeyboardInterrupt)) throw;
      return interrupted = true;
    }
  };
  Result result;
  {
    const py::gil_scoped_release released;
    result = solve(input, options, plans, watcher);
  }
  if (PyErr_CheckSignals() != 0) {  // one that came after the last watch must not lose the plan
    if (!PyErr_ExceptionMatches(PyExc_KeyboardInterrupt)) throw py::error_already_set();
    PyErr_Clear();
    interrupted = true;
  }
  return {std::move(result), interrupted};
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  bind_problem(module);
  bind_options(module);
  bind_result(module);
  bind_kahip(module);
  bind_knapsacks(module);
  module.def("solve", &solve_interruptibly, "problem"_a, "options"_a, "starts"_a, "watch"_a);
  module.attr("WORK_A_SECOND") = kWorkASecond;
}
