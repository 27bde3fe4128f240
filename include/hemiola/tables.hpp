#pragma once

// The coefficients of multirate methods. docs/mathematics.md has each family's formulas.
// Indices start at 0, and a row may leave out its trailing zeros. Index k is the power of the fast time in a forcing.
// Rows whose names end in `_hat` give the embedded solution, and are empty if there is none.

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace hemiola {

struct Table {
  using Row = std::vector<double>;
  using Matrix = std::vector<Row>;

  /// Decoupled MRI-GARK and MIS. `omega` weights the slow part's slopes and `gamma` those of the implicit slow part.
  /// A table with only one of them applies it to both parts.
  struct MriGark {
    Row c;
    std::vector<Matrix> omega;  ///< [k][i][j]
    std::vector<Matrix> gamma;
    Matrix omega_hat;  ///< [k][j]
    Matrix gamma_hat;
  };

  struct ImexMriSr {
    Row c;
    std::vector<Matrix> omega;  ///< [k][i][j]
    Matrix gamma;               ///< [i][j]
    Matrix omega_hat;           ///< [k][j]
    Row gamma_hat;
  };

  struct Merk {
    Row c;
    std::vector<Matrix> omega;  ///< [k][i][j]
    Matrix omega_hat;           ///< [k][j]
  };

  struct SpcMriGark {
    Row c;
    Matrix a;
    Matrix gamma;  ///< [k][j]
    Matrix gamma_hat;
  };

  struct IpcMriGark {
    Row c;
    Matrix a;
    std::vector<Matrix> delta;  ///< [k][i][j]
    Matrix delta_hat;           ///< [k][j]
  };

  /// A Rosenbrock method in its standard form, whose gamma has one value on its diagonal.
  struct Rosenbrock {
    Matrix alpha;
    Matrix gamma;
    Row b;
    Row b_hat;
  };

  struct MriGarkRos {
    Rosenbrock base;
    std::vector<Matrix> r;  ///< [k][i][j]
  };

  struct SpcMriGarkRos {
    Rosenbrock base;
    Matrix mu;  ///< [k][j]
    Matrix mu_hat;
  };

  /// MR-GARK, and with `gamma` MR-GARK-ROS/ROW: a finite number m of micro-steps in each step.
  struct MrGark {
    /// A Runge-Kutta method, whose `a` may be full, or a Rosenbrock method.
    struct Base {
      Matrix a;
      Row b;
      Row b_hat = {};
      Matrix gamma = {};
    };

    /// How one micro-step and the slow stages see each other. Slopes are weighted by the length of their own step.
    struct MicroStep {
      Matrix fast_slow;  ///< [fast stage][slow stage]
      Matrix slow_fast;  ///< [slow stage][fast stage]
      Matrix gamma_fast_slow = {};
      Matrix gamma_slow_fast = {};
      std::optional<double> share = {};  ///< Its length over H, if that is not 1 / m.
      std::optional<Base> base = {};     ///< Its method, if that is not `fast`.
    };

    Base fast;
    Base slow;
    std::function<MicroStep(int m, int l)> micro_step;  ///< For l = 1 to m.
    bool predicts = false;  ///< The slow stages are those of a step of the whole system by the method `slow`.
  };

  std::string name;
  int order = 0;
  std::optional<int> embedded_order;  ///< Without an embedding, the error is estimated by step doubling.
  std::variant<MriGark, ImexMriSr, Merk, SpcMriGark, IpcMriGark, MriGarkRos, SpcMriGarkRos, MrGark> coefficients;
};

}  // namespace hemiola
