#include "codegen/kernel_writer.hpp"

#include <hemiola/kernels/memory/in_place.hpp>

#include "codegen/cpp_pieces.hpp"
#include "codegen/cpp_writer.hpp"
#include "codegen/sparse_block_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

namespace hemiola::detail {
namespace {

using Molecules = std::vector<int>;

/// An elementary reaction, with its species in the order of the tables.
struct Meeting {
  int index;
  int slot;
  Molecules left;
  Molecules right;
  bool is_reversible;
  const int* entries;

  /// What each molecule gains, summed by the places that a table names for the molecules.
  std::map<int, int> yields(const int* places) const {
    std::map<int, int> sums;
    for (int j = 0; j < size_of(left) + size_of(right); ++j) sums[places[j]] += j < size_of(left) ? -1 : 1;
    return sums;
  }

  std::map<int, int> yields() const {
    Molecules all = left;
    all.insert(all.end(), right.begin(), right.end());
    return yields(all.data());
  }
};

std::vector<Meeting> generated_meetings(const KineticsTables& tables) {
  std::vector<Meeting> meetings;
  tables.for_each_group([&](const ReactionGroup& group, const ReactionCursor& first) {
    const int R = group.reactants;
    const int P = group.products;
    for (int r = 0; is_generated(group) && r < group.count; ++r) {
      const int* left = first.molecules + r * (R + P);
      meetings.push_back({static_cast<int>(first.rate - tables.rate) + r, first.rate[r].slot, Molecules(left, left + R),
                          Molecules(left + R, left + R + P), group.reverse != Reverse::none,
                          first.entries + r * entries_of_reaction(R, P, group.reverse)});
    }
  });
  return meetings;
}

/// `joint`, and then that element of one of the gas's vectors, for each molecule.
std::string each_of(const char* joint, const char* vector, const Molecules& molecules) {
  std::string text;
  for (const int k : molecules) text += fmt::format(" {} gas.{}[{}]", joint, vector, k);
  return text;
}

std::string product_of(const char* vector, const Molecules& molecules) {
  return each_of("*", vector, molecules).substr(std::size(" * ") - 1);
}

/// The statements that add some of the gas's `terms` to the elements of a vector, with one for each element.
class Sums {
 public:
  explicit Sums(const char* target) : target_(target) {}

  void add(int term, const std::map<int, int>& multiples) {
    for (const auto& [element, multiple] : multiples) {
      if (multiple == 0) continue;
      const std::string factor = std::abs(multiple) == 1 ? "" : fmt::format("{}.0 * ", std::abs(multiple));
      shares_[element] += fmt::format(" {} {}gas.terms[{}]", multiple < 0 ? '-' : '+', factor, term);
    }
  }

  void move_to(std::vector<std::string>& statements) {
    for (const auto& [element, share] : shares_) {
      statements.push_back(fmt::format("{0}[{1}] = {0}[{1}]{2};", target_, element, share));
    }
    shares_.clear();
  }

 private:
  const char* target_;
  std::map<int, std::string> shares_;
};

/// The law of mass action, as in kernels/chemistry/mass_action.hpp.
class ReactionWriter {
 public:
  ReactionWriter(const Mechanism& mechanism, const KineticsTables& tables)
      : mechanism_(mechanism), tables_(tables), meetings_(generated_meetings(tables)) {}

  /// It leaves each reaction's rate in `terms`.
  std::string rates() const {
    PiecedFunction function{"react", {"gas"}, {}};
    Sums production("gas.production");
    for (const Meeting& m : meetings_) {
      function.statements.push_back(
          fmt::format("gas.terms[{}] = {} * ({});  // {}", m.index, constant(m), drive(m), equation(m)));
      production.add(m.index, m.yields());
    }
    production.move_to(function.statements);
    return cpp_in_pieces(function);
  }

  std::string derivatives() const {
    PiecedFunction function{"differentiate", {"gas", "J"}, {}};
    Sums by_temperature("gas.by_temperature");
    for (const Meeting& m : meetings_) {
      add_constants_and_slope(m, function.statements);
      by_temperature.add(m.index, m.yields());
    }
    by_temperature.move_to(function.statements);
    for (int column = 0; column < tables_.species; ++column) add_column(column, function.statements);
    return cpp_in_pieces(function);
  }

 private:
  static std::string constant(const Meeting& m) {
    return fmt::format("gas.rate[{}].A * gas.constant[{}]", m.index, m.slot);
  }

  static std::string backward_drive(const Meeting& m) {
    return product_of("weight", m.left) + " * " + product_of("activity", m.right);
  }

  static std::string drive(const Meeting& m) {
    return product_of("concentration", m.left) + (m.is_reversible ? " - " + backward_drive(m) : "");
  }

  std::string equation(const Meeting& m) const {
    const auto side = [&](const Molecules& molecules) {
      std::vector<std::string> names;
      for (const int k : molecules)
        names.push_back(cpp_escaped(mechanism_.species[tables_.jacobian.state[k] - 1].name));
      return fmt::format("{}", fmt::join(names, " + "));
    };
    return side(m.left) + (m.is_reversible ? " <=> " : " => ") + side(m.right);
  }

  /// Keeps the rate constants and the drive of a law, and turns the rate in `terms` into its derivative by T.
  void add_constants_and_slope(const Meeting& m, std::vector<std::string>& statements) const {
    statements.push_back(fmt::format("gas.forward[{}] = {};", m.index, constant(m)));
    std::string slope = fmt::format("gas.log_slope[{}] * gas.terms[{}]", m.slot, m.index);
    if (m.is_reversible) {
      statements.push_back(fmt::format("gas.backward[{0}] = gas.forward[{0}] * ({1} * {2});", m.index,
                                       product_of("weight", m.left), product_of("inverse_weight", m.right)));
      slope += fmt::format(" + gas.backward[{}]{} * ({}{})", m.index, each_of("*", "concentration", m.right),
                           each_of("+", "log_weight_slope", m.right).substr(std::size(" + ") - 1),
                           each_of("-", "log_weight_slope", m.left));
    }
    statements.push_back(fmt::format("gas.terms[{}] = {};", m.index, slope));
    if (m.slot >= tables_.exponentials) statements.push_back(fmt::format("gas.drive[{}] = {};", m.slot, drive(m)));
  }

  /// Each reaction's derivative by one concentration is a term.
  void add_column(int species, std::vector<std::string>& statements) const {
    Sums jacobian("J");
    int term = 0;
    for (const Meeting& m : meetings_) {
      const int R = size_of(m.left);
      const int molecules = R + size_of(m.right);
      std::string slope;
      const int* entries = nullptr;
      for (int j = 0; j < (m.is_reversible ? molecules : R); ++j) {
        Molecules others = j < R ? m.left : m.right;
        const auto own = others.begin() + (j < R ? j : j - R);
        if (*own != species) continue;
        others.erase(own);
        slope += fmt::format("{}gas.{}[{}]{}",
                             j >= R          ? " - "
                             : slope.empty() ? " "
                                             : " + ",
                             j < R ? "forward" : "backward", m.index, each_of("*", "concentration", others));
        entries = m.entries + j * molecules;
      }
      if (entries == nullptr) continue;
      statements.push_back(fmt::format("gas.terms[{}] ={};", term, slope));
      jacobian.add(term++, m.yields(entries));
    }
    jacobian.move_to(statements);
  }

  const Mechanism& mechanism_;
  const KineticsTables& tables_;
  std::vector<Meeting> meetings_;
};

}  // namespace

std::string kernel_header(const Mechanism& mechanism, const CompiledMechanism& compiled, const std::string& case_file) {
  const InPlace in_place;
  const KineticsTables tables = compiled.tables(in_place);
  const ReactionWriter reactions(mechanism, tables);
  return fmt::format(
      "// Written by `hemiola generate` for {file}, with its {species} species and {reactions} reactions.\n"
      "// Use {name} in place of hemiola::Chemistry. It still takes all coefficients from its hemiola::Gas.\n\n"
      "// clang-format off\n#pragma once\n\n#include <hemiola/generated_chemistry.hpp>\n\n"
      "struct {name}Kernels {{\n  static constexpr int format = {format};\n"
      "  static constexpr std::uint64_t fingerprint = {fingerprint:#x}U;\n{functions}}};\n\n"
      "using {name} = hemiola::GeneratedChemistry<{name}Kernels>;\n",
      fmt::arg("file", cpp_escaped(std::filesystem::path(mechanism.files[0]).filename().string())),
      fmt::arg("species", mechanism.species.size()), fmt::arg("reactions", mechanism.reactions.size()),
      fmt::arg("name", cpp_type_name(case_file)), fmt::arg("format", generated_format),
      fmt::arg("fingerprint", compiled.fingerprint()),
      fmt::arg("functions", reactions.rates() + reactions.derivatives() + cpp_of_sparse_block(tables.jacobian)));
}

}  // namespace hemiola::detail
