#include "codegen/cpp_header.hpp"

#include "codegen/cpp_writer.hpp"
#include "expression/derivative.hpp"
#include "model/equations/foresight.hpp"
#include "model/equations/tangents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

namespace hemiola::detail {
namespace {

using Assignments = std::vector<std::pair<std::string, Expression>>;

/// A user's name gets an underscore at its end, so that none is a keyword, a macro, or one of the arguments.
std::map<int, std::string> local_names(const EquationSystem& system) {
  std::map<int, std::string> names;
  for (const auto& [id, name] : system.names) {
    const bool is_usable = name[0] != '_' && std::all_of(name.begin(), name.end(),
                                                         [](char c) { return is_letter_or_digit(c) || c == '_'; });
    if (is_usable) names[id] = name + "_";
  }
  return names;
}

/// The user's names follow their vertices.
void denoise(EquationSystem& system, const Noise& noise) {
  std::vector<Expression> all = system.functions();
  for (const auto& entry : system.names) all.push_back({system.graph.get(), entry.first});
  all = with_denoised_bases(all, noise);
  auto next = all.begin();
  for (Expression& event : system.events) event = *next++;
  for (auto& entry : system.parts) {
    for (auto& term : entry.second) term.second = *next++;
  }
  for (const auto& entry : std::exchange(system.names, {})) system.names.emplace((next++)->id, entry.second);
}

std::string array_of(const std::string& type, const std::string& name, const std::vector<std::string>& items) {
  constexpr std::size_t width = 116;
  std::string text = fmt::format("  static constexpr std::array<{}, {}> {} = {{{{", type, items.size(), name);
  std::size_t line_start = 0;
  for (const std::string& item : items) {
    if (text.size() - line_start + item.size() > width) {
      line_start = text.size();
      text += "\n      ";
    } else if (&item != &items.front()) {
      text += ' ';
    }
    text += &item == &items.back() ? item : item + ",";
  }
  return text + "}};\n";
}

std::vector<std::string> quoted(std::vector<std::string> names) {
  for (std::string& name : names) name = '"' + cpp_escaped(name) + '"';
  return names;
}

class HeaderWriter {
 public:
  explicit HeaderWriter(const EquationSystem& system) : system_(system), names_(local_names(system)) {}

  /// `output` is the argument that it writes: a vector, or if `Output` is named a function that gives places.
  std::string function(const std::string& name, const std::string& output, const Assignments& assignments,
                       const std::string& Output = "") const {
    std::vector<Expression> roots;
    for (const auto& assignment : assignments) roots.push_back(assignment.second);
    const std::vector<int> ids = system_.graph->ancestry(roots);
    const auto argument = [&](Opcode input, const std::string& text) {
      const bool is_read =
          std::any_of(ids.begin(), ids.end(), [&](int id) { return (*system_.graph)[id].opcode == input; });
      return is_read ? text : "/*" + text + "*/";
    };

    std::string text = fmt::format(
        "\n  template <class Real{}>\n  KOKKOS_FUNCTION void {}(Real {}, hemiola::In<Real> {}, hemiola::In<Real> {}",
        Output.empty() ? "" : ", class " + Output, name, argument(Opcode::time, "t"), argument(Opcode::state, "y"),
        argument(Opcode::parameter, "p"));
    text += fmt::format(", {} {}) const {{\n", Output.empty() ? "hemiola::Out<Real>" : Output,
                        assignments.empty() ? "/*" + output + "*/" : output);
    for (const std::string& statement : cpp_statements(*system_.graph, names_, assignments))
      text += "    " + statement + "\n";
    return text + "  }\n";
  }

  std::string parts() const {
    std::string text;
    for (const PartName& name : part_names) {
      if ((name.part & (system_.present() | part::fast)) == 0) continue;
      Assignments assignments;
      if (system_.parts.count(name.part) > 0) {
        for (const auto& [i, term] : system_.parts.at(name.part))
          assignments.emplace_back(fmt::format("dydt[{}]", i), term);
      }
      text += function(name.function, "dydt", assignments);
    }
    return text;
  }

  std::string events(const std::vector<std::string>& names, const std::vector<Event>& rules) const {
    if (names.empty()) return "";
    Assignments assignments;
    std::vector<std::string> entries;
    for (std::size_t e = 0; e < names.size(); ++e) {
      const char* const directions[] = {"either", "up", "down"};
      assignments.emplace_back(fmt::format("g[{}]", e), system_.events[e]);
      entries.push_back(fmt::format("{{hemiola::Event::Direction::{}, {}}}",
                                    directions[static_cast<int>(rules[e].direction)], rules[e].stop));
    }
    return fmt::format("\n  // Copy `event_rules` into Options::events.\n  static constexpr int events = {};\n",
                       names.size()) +
           array_of("const char*", "event_names", quoted(names)) + array_of("hemiola::Event", "event_rules", entries) +
           function("event", "g", assignments);
  }

  std::string jacobian() const {
    const std::vector<Gradient> rows = gradients(system_.sum(part::all), static_cast<int>(system_.states.size()));
    Assignments assignments;
    std::vector<std::string> row_list;
    std::vector<std::string> column_list;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (const auto& [by, slope] : rows[i]) {
        if (by == by_time) continue;
        assignments.emplace_back(fmt::format("entry({}, {}, {})", row_list.size(), i, by), slope);
        row_list.push_back(std::to_string(i));
        column_list.push_back(std::to_string(by));
      }
    }
    Assignments by_t;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      by_t.emplace_back(fmt::format("dfdt[{}]", i),
                        rows[i].count(by_time) > 0 ? rows[i].at(by_time) : system_.graph->constant(0));
    }
    return "\n  template <class Real>\n  KOKKOS_FUNCTION static Real finite_or_zero(Real x) {\n"
           "    return hemiola::where(hemiola::abs(x) < HUGE_VAL, x, 0.0);\n  }\n"
           "\n  // The derivatives of the sum of all parts: by the states, where they are not 0, and by time.\n" +
           array_of("int", "jacobian_rows", row_list) + array_of("int", "jacobian_columns", column_list) +
           function("write_jacobian", "entry", assignments, "Entry_") +
           "\n  template <class Real>\n  KOKKOS_FUNCTION void jacobian(Real t, hemiola::In<Real> y, hemiola::In<Real> "
           "p, hemiola::Out<Real> entries) const {\n"
           "    write_jacobian(t, y, p, [&](int entry, int /*row*/, int /*column*/) -> Real& { return entries[entry]; "
           "});\n  }\n" +
           function("time_derivative", "dfdt", by_t);
  }

  std::string foresight(const ForesightFormulae& formulae) const {
    unsigned kinds = 0;
    std::string body;
    for (int kind = 0; kind < kinds_of_foresight; ++kind) {
      Assignments assignments;
      for (const Expression x : formulae.by_kind[kind])
        assignments.emplace_back(fmt::format("out[{}]", assignments.size()), x);
      if (assignments.empty()) continue;
      kinds |= 1U << kind;
      body += fmt::format("    if (kind == {}) {{\n", kind);
      for (const std::string& line : cpp_statements(*system_.graph, {}, assignments)) body += "      " + line + "\n";
      body += "    }\n";
    }
    if (kinds == 0) return "";
    return fmt::format(
        "\n  // For Hemiola alone: where the equations switch, pulse or have a pole or front, so that no step "
        "passes over that.\n"
        "  static constexpr unsigned hemiola_foresight = {};\n\n  template <class Real>\n"
        "  KOKKOS_FUNCTION void hemiola_foresee(int kind, [[maybe_unused]] Real t, [[maybe_unused]] hemiola::In<Real> "
        "y,\n"
        "      [[maybe_unused]] Real t_far, [[maybe_unused]] hemiola::In<Real> y_far,\n"
        "      [[maybe_unused]] hemiola::In<Real> p, hemiola::Out<Real> out) const {{\n{}  }}\n",
        kinds, body);
  }

 private:
  const EquationSystem& system_;
  std::map<int, std::string> names_;
};

}  // namespace

std::string cpp_header(const EquationModel& model, const std::string& case_file, const std::vector<double>& inputs,
                       const PlanData& plan, const std::vector<std::string>& event_names,
                       const std::vector<Event>& events) {
  EquationSystem system = model.system().copy();
  fold_constant_seeds(system);
  const ForesightFormulae foresight = foresight_into(system, false);
  add_tangents(system);
  denoise(system, model.noise_under(plan));
  std::vector<double> values = model.start_values(inputs);
  values.resize(system.states.size() + system.parameters.size());
  std::vector<std::string> initial_values;
  std::vector<std::string> parameter_values;
  for (const double value : values) {
    (initial_values.size() < system.states.size() ? initial_values : parameter_values).push_back(cpp_number(value));
  }

  const HeaderWriter writer(system);
  return fmt::format(
             "// Written by `hemiola generate` from {}.\n\n#pragma once\n\n#include <hemiola/hemiola.hpp>\n\n"
             "#include <array>\n#include <cmath>\n\nstruct {} {{\n  static constexpr int states = {};\n"
             "  static constexpr int parameters = {};\n\n"
             "  // Lets the methods use what is derived from them below. If you edit the equations, remove this line.\n"
             "  using HasExactDerivatives = {};\n\n  // The values are those of the case's first member.\n",
             cpp_escaped(std::filesystem::path(case_file).filename().string()), cpp_type_name(case_file),
             system.states.size(), system.parameters.size(), cpp_type_name(case_file)) +
         array_of("const char*", "state_names", quoted(system.states)) +
         array_of("double", "initial_values", initial_values) +
         array_of("const char*", "parameter_names", quoted(system.parameters)) +
         array_of("double", "parameter_values", parameter_values) + writer.parts() +
         writer.events(event_names, events) + writer.jacobian() + writer.foresight(foresight) + "};\n";
}

}  // namespace hemiola::detail
