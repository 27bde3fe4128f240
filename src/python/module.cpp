// The module hemiola._core, whose interface is described in python/hemiola/_core.pyi.

#include <hemiola/analysis.hpp>
#include <hemiola/catalog.hpp>

#include "python/device_arrays.hpp"
#include "python/documents.hpp"
#include "python/engine.hpp"
#include "python/model.hpp"
#include "python/runs.hpp"
#include "readers/case/reactor_section.hpp"
#include "readers/documents/file_search.hpp"
#include "readers/documents/text_file.hpp"
#include "readers/documents/yaml.hpp"
#include "version.hpp"

#include <nanobind/stl/complex.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

namespace hemiola::detail::python {
namespace {

/// The GIL guards it.
MechanismCache& mechanisms() {
  static MechanismCache cache;
  return cache;
}

/// Without a document, the case is read from the file at `path`.
ReadCase read_from_python(const std::optional<nanobind::dict>& document, const std::string& path,
                          const std::vector<std::string>& overrides, const nanobind::dict& table) {
  CaseSource source{document ? node_of(*document) : read_yaml(path, {path, 0}), path, overrides, table_of(table),
                    &mechanisms()};
  Warnings warnings;
  Case read = read_case(std::move(source), warnings);
  auto plan = std::make_shared<const PlanData>(read.plan());
  return {std::move(read), std::move(plan), warnings.brief()};
}

std::vector<std::string> species_in(const nanobind::dict& reactor) {
  Warnings unheard;
  return read_mechanism_of(node_of(reactor, "reactor"), "", unheard, &mechanisms())->mechanism().species_names();
}

/// Results have no limit on their size.
std::string read_text(const std::filesystem::path& path) { return TextFile(path, {path, 0}, SIZE_MAX).text(); }

nanobind::dict inputs_of(const ReadCase& definition) {
  const Members& members = definition.members;
  const auto count = static_cast<std::size_t>(members.size());
  const SharedVector<double> rows(members.values({0, members.size()}));
  const auto width = static_cast<std::int64_t>(members.inputs.size());
  nanobind::dict inputs;
  for (std::int64_t i = 0; i < width; ++i) {
    inputs[members.inputs[i].name.c_str()] = rows.view(rows.data() + i, {count}, {width});
  }
  return inputs;
}

std::vector<std::string> inputs_with_tangents(const ReadCase& definition) {
  const std::vector<StateInfo>& states = definition.model->states;
  const auto is_tangent = [](const StateInfo& state) { return state.role == Role::sensitivity; };
  return std::any_of(states.begin(), states.end(), is_tangent) ? definition.sensitivities : std::vector<std::string>();
}

void bind_case(nanobind::module_& module) {
  nanobind::class_<ReadCase>(module, "Case")
      .def_ro("warnings", &ReadCase::warnings)
      .def_ro("start", &ReadCase::start)
      .def_ro("end", &ReadCase::end)
      .def_ro("event_names", &ReadCase::event_names)
      .def_prop_ro("sensitivities", &inputs_with_tangents)
      .def_prop_ro("columns", [](const ReadCase& one) { return one.model->column_names(); })
      .def_prop_ro("state_names", [](const ReadCase& one) { return one.model->state_names(); })
      .def_prop_ro("delay_columns", [](const ReadCase& one) { return one.model->delay_columns(); })
      .def("inputs", &inputs_of)
      .def("prepare", &prepare)
      .def("with_members", &with_members, nanobind::arg(), nanobind::arg(), nanobind::arg().none(), nanobind::arg())
      .def("tune", &tune, nanobind::arg(), nanobind::arg().none(), nanobind::arg())
      .def("run", [](const ReadCase& one, const std::string& backend,
                     const nanobind::callable& progress) { return run_members(one, backend, progress); })
      .def("run_on_device", &run_on_device)
      .def("run_cells", [](const ReadCase& one, const nanobind::callable& slow,
                           const nanobind::callable& progress) { return run_cells(one, slow, progress); })
      .def("verify", [](const ReadCase& one, const std::string& backend,
                        std::int64_t members) { return verify_members(one, backend, members); })
      .def("occurrences",
           [](const ReadCase& one, const std::string& backend) { return list_occurrences(one, backend); })
      .def("steps", [](const ReadCase& one, std::int64_t member) { return trace_steps(one, member); });
  module.def("read_case", &read_from_python);
}

void bind_catalog(nanobind::module_& module) {
  nanobind::class_<MethodInfo>(module, "Method")
      .def_ro("name", &MethodInfo::name)
      .def_ro("family", &MethodInfo::family)
      .def_ro("order", &MethodInfo::order)
      .def_ro("embedded_order", &MethodInfo::embedded_order)
      .def_ro("splits", &MethodInfo::splits)
      .def_ro("citation", &MethodInfo::citation)
      .def_ro("finite_ratio", &MethodInfo::finite_ratio)
      .def("__repr__", [](const MethodInfo& info) { return "<Method " + info.name + ">"; });
  module.def(
      "methods", [] { return methods(); }, "Every method that `method=` can name.");
  module.def("spectral_radii", [](const std::string& method, std::optional<int> ratio,
                                  const ArrayIn<std::complex<double>>& z_slow, std::complex<double> z_fast) {
    Options options;
    options.method = method;
    options.ratio = ratio;
    std::vector<double> radii;
    for (std::size_t i = 0; i < z_slow.size(); ++i) radii.push_back(spectral_radius(options, z_slow.data()[i], z_fast));
    return array_of(std::move(radii), {z_slow.size()});
  });
}

}  // namespace

void bind(nanobind::module_& module) {
  const nanobind::exception<InputError> input_error(module, "InputError", PyExc_ValueError);
  module.attr("version") = hemiola_version;
  bind_outcome(module);
  bind_case(module);
  bind_catalog(module);
  module.def("yaml_text", [](const nanobind::dict& document) { return yaml_text(node_of(document)); });
  module.def("read_text", &read_text);
  module.def("species_in", &species_in);
  module.def("status_name", [](int code) { return name(static_cast<Status>(code)); });
  module.def("add_data_folder", &add_data_folder);
  module.def("stop", &stop_engine);
}

}  // namespace hemiola::detail::python

NB_MODULE(_core, module) { hemiola::detail::python::bind(module); }  // NOLINT: the names are Python's.
