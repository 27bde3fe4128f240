#pragma once

// This header belongs to the library hemiola::chemistry.

#include <hemiola/cells.hpp>
#include <hemiola/kernels/platform/compiled_space.hpp>

namespace hemiola {
namespace detail {
struct GasData;
}  // namespace detail

/// An ideal gas and its reactions. Units are SI, with moles. Copies share one mechanism.
class Gas {
 public:
  /// Reads a Cantera YAML file, with the name of a phase unless it is the first; or a CHEMKIN file, with the path of
  /// its thermodynamic data unless they are inside. Faults throw a std::runtime_error that names each one's file, line
  /// and cause.
  explicit Gas(const std::string& path, const std::string& phase_or_thermo = "");

  /// A line for each kind of flaw that did not keep the files from being read.
  const std::string& warnings() const;

  int species() const;
  const std::string& name(int k) const;

  /// Throws std::invalid_argument if there is no such species.
  int index(const std::string& name) const;

  double molar_mass(int k) const;
  double atoms(int k, const std::string& element) const;

  /// Writes each species' enthalpy and heat capacity at constant pressure, per mass.
  void thermo(double T, double* enthalpies, double* heat_capacities) const;

 private:
  friend struct detail::Access;

  explicit Gas(std::shared_ptr<const detail::GasData> data) : data_(std::move(data)) {}

  std::shared_ptr<const detail::GasData> data_;
};

/// The reactions of a gas, as the model of a cell. Its states are the temperature and then the mass fractions, and its
/// one parameter is the quantity that is held constant.
struct Chemistry {
  enum class Held { pressure, density };

  Chemistry(Gas its_gas, Held constant) : gas(std::move(its_gas)), held(constant), states(gas.species() + 1) {}

  Gas gas;
  Held held;
  int states;
  static constexpr int parameters = 1;
};

namespace detail {

std::unique_ptr<CellRunner> make_chemistry_runner(const CompiledSpace& space, const Chemistry& chemistry,
                                                  std::int64_t cells, const Options& options);

template <>
struct CellRunnerFor<Chemistry> {
  template <class ExecutionSpace>
  static std::unique_ptr<CellRunner> make(const ExecutionSpace& space, const Chemistry& chemistry, std::int64_t cells,
                                          const Options& options) {
    return make_chemistry_runner(compiled_space(space), chemistry, cells, options);
  }
};

}  // namespace detail
}  // namespace hemiola
