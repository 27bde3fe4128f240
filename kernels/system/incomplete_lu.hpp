#pragma once

#include <hemiola/kernels/platform/phase.hpp>
#include <hemiola/kernels/simd/scalar.hpp>
#include <hemiola/kernels/system/shifted_matrix.hpp>

#include <algorithm>
#include <numeric>
#include <vector>

namespace hemiola::detail {

/// The ILU(0) factors of a matrix, in one launch for each factorization or solve.
///
/// A row's *level* is the length of the longest chain of rows that it waits for. Kokkos Kernels' spiluk and sptrsv
/// launch a kernel for each level, and a line has as many levels as points. Here a team takes the levels in turn, with
/// a barrier between them. Each team has a *panel* of consecutive rows, cut where a level would have more rows than a
/// GPU's team has threads. Entries between panels are left out.
class IncompleteLu {
 public:
  using Indices = ShiftedMatrix::Indices;
  using Policy = Kokkos::TeamPolicy<ShiftedMatrix::Space>;
  using Team = Policy::member_type;

  /// Follows the values of the matrix, which has this pattern.
  IncompleteLu(const ShiftedMatrix& matrix, const std::vector<int>& row_start, const std::vector<int>& columns) {
    const int size = matrix.rows().numRows();
    std::vector<int> diagonals(size), first_inside(size), end_inside(size), levels(size);
    HostSchedule down, up;
    for (int first = 0; first < size; ++panels_) {
      const int end = end_of_panel(row_start, columns, first, levels);
      down.add_panel(levels, first, end);
      for (int row = end - 1; row >= first; --row) {
        const auto entry_of = [&](int column) {
          const int* const all = columns.data();
          return static_cast<int>(std::lower_bound(all + row_start[row], all + row_start[row + 1], column) - all);
        };
        first_inside[row] = entry_of(first);
        diagonals[row] = entry_of(row);
        end_inside[row] = entry_of(end);
        levels[row] = 0;
        for (int e = diagonals[row] + 1; e < end_inside[row]; ++e) {
          levels[row] = std::max(levels[row], levels[columns[e]] + 1);
        }
      }
      up.add_panel(levels, first, end);
      first = end;
    }
    factors_ = {make_view<ShiftedMatrix::Values>("hemiola::factors", columns.size()),
                matrix.rows().graph.entries,
                ShiftedMatrix::placed(first_inside),
                ShiftedMatrix::placed(diagonals),
                ShiftedMatrix::placed(end_inside),
                down.placed(),
                up.placed()};
    matrix_ = matrix.rows().values;
  }

  /// `shift` is that of the matrix.
  void factor(double shift) {
    Kokkos::parallel_for("hemiola::factor_panels", teams(), Factor{factors_, matrix_.data(), shift});
  }

  void precondition(const double* b, double* x) const {
    const Phase phase("hemiola::incomplete_lu");
    Kokkos::parallel_for("hemiola::solve_panels", teams(), Solve{factors_, b, x});
  }

  // The kernels and their types, which nvcc needs to be public.

  /// The rows by panel, and then by level.
  struct Schedule {
    Indices panel_start;
    Indices level_start;
    Indices rows;

    template <class Work>
    KOKKOS_FUNCTION void for_each_row(const Team& team, const Work& work) const {
      const int end = panel_start(team.league_rank() + 1);
      for (int level = panel_start(team.league_rank()); level < end; ++level) {
        for (int k = level_start(level) + team.team_rank(); k < level_start(level + 1); k += team.team_size()) {
          work(rows(k));
        }
        team.team_barrier();
      }
    }
  };

  /// L and U in the pattern of the matrix. L has a diagonal of ones, and that of U is stored inverted.
  struct Factors {
    ShiftedMatrix::Values values;
    Indices columns;
    Indices first, diagonal, end;  ///< Of each row's entries inside its panel.
    Schedule down, up;
  };

  struct Factor {
    Factors lu;
    const double* matrix;
    double shift;

    KOKKOS_FUNCTION void operator()(const Team& team) const {
      lu.down.for_each_row(team, [&](int row) {
        const int diagonal = lu.diagonal(row);
        for (int e = lu.first(row); e < lu.end(row); ++e) lu.values(e) = matrix[e];
        for (int e = lu.first(row); e < diagonal; ++e) eliminate(e, lu.end(row));
        // GMRES makes up for a changed pivot, but would not notice the digits that a tiny one loses.
        const double pivot = lu.values(diagonal);
        lu.values(diagonal) = 1 / (abs(pivot) < least_pivot * abs(shift) ? shift : pivot);
      });
    }

    KOKKOS_FUNCTION void eliminate(int entry, int end_of_row) const {
      const int above = lu.columns(entry);
      const double multiplier = lu.values(entry) *= lu.values(lu.diagonal(above));
      int e = entry + 1;
      for (int source = lu.diagonal(above) + 1; source < lu.end(above); ++source) {
        while (e < end_of_row && lu.columns(e) < lu.columns(source)) ++e;
        if (e == end_of_row) return;
        if (lu.columns(e) == lu.columns(source)) lu.values(e) -= multiplier * lu.values(source);
      }
    }
  };

  struct Solve {
    Factors lu;
    const double* b;
    double* x;

    KOKKOS_FUNCTION void operator()(const Team& team) const {
      lu.down.for_each_row(team, [&](int row) { x[row] = remainder(b[row], lu.first(row), lu.diagonal(row)); });
      lu.up.for_each_row(team, [&](int row) {
        x[row] = remainder(x[row], lu.diagonal(row) + 1, lu.end(row)) * lu.values(lu.diagonal(row));
      });
    }

    KOKKOS_FUNCTION double remainder(double right, int first, int end) const {
      for (int e = first; e < end; ++e) right -= lu.values(e) * x[lu.columns(e)];
      return right;
    }
  };

 private:
  static constexpr int widest_level = 128;
  static constexpr double least_pivot = 1e-6;  ///< As a share of the shift.

  struct HostSchedule {
    std::vector<int> panel_start = {0};
    std::vector<int> level_start = {0};
    std::vector<int> rows;

    void add_panel(const std::vector<int>& levels, int first, int end) {
      std::vector<int> next(*std::max_element(levels.begin() + first, levels.begin() + end) + 2);
      next[0] = first;
      for (int row = first; row < end; ++row) ++next[levels[row] + 1];
      std::partial_sum(next.begin(), next.end(), next.begin());
      level_start.insert(level_start.end(), next.begin() + 1, next.end());
      panel_start.push_back(static_cast<int>(level_start.size()) - 1);
      rows.resize(end);
      for (int row = first; row < end; ++row) rows[next[levels[row]]++] = row;
    }

    Schedule placed() const {
      return {ShiftedMatrix::placed(panel_start), ShiftedMatrix::placed(level_start), ShiftedMatrix::placed(rows)};
    }
  };

  /// Also finds the levels of the panel's rows in L.
  static int end_of_panel(const std::vector<int>& row_start, const std::vector<int>& columns, int first,
                          std::vector<int>& levels) {
    std::vector<int> widths;
    for (int row = first; row < static_cast<int>(levels.size()); ++row) {
      for (int e = row_start[row]; columns[e] < row; ++e) {
        if (columns[e] >= first) levels[row] = std::max(levels[row], levels[columns[e]] + 1);
      }
      widths.resize(std::max<std::size_t>(widths.size(), levels[row] + 1));
      if (++widths[levels[row]] > widest_level) {
        levels[row] = 0;
        return row;
      }
    }
    return static_cast<int>(levels.size());
  }

  /// On a CPU, a barrier would cost more than a level's work.
  Policy teams() const { return {panels_, runs_on_host<ShiftedMatrix::Space> ? 1 : widest_level}; }

  ShiftedMatrix::Values matrix_;
  Factors factors_;
  int panels_ = 0;
};

}  // namespace hemiola::detail
