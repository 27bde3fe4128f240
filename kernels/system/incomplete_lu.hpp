#pragma once

#include <hemiola/kernels/platform/gpu.hpp>
#include <hemiola/kernels/simd/scalar.hpp>

#include <KokkosKernels_Handle.hpp>
#include <KokkosSparse_CrsMatrix.hpp>
#include <KokkosSparse_spiluk.hpp>
#include <KokkosSparse_spmv.hpp>
#include <KokkosSparse_sptrsv.hpp>

#include <algorithm>
#include <deque>
#include <vector>

namespace hemiola::detail {

/// The sparse matrix shift I - J on Kokkos' default execution space, with its ILU(0) factors.
///
/// spiluk takes a work array of the number of rows times the most that it can factor at once, which is gigabytes for
/// a million rows. So it factors *panels* of consecutive rows, each cut where that width would pass a bound, and the
/// preconditioner leaves out the entries between panels. The triangular solves take all panels together.
class IncompleteLu {
 public:
  /// Each row's columns ascend, and include its diagonal.
  IncompleteLu(const std::vector<int>& row_start, const std::vector<int>& columns) {
    const int size = static_cast<int>(row_start.size()) - 1;
    matrix_ = Matrix("hemiola::matrix", size, size, row_start.back(),
                     make_view<Values>("hemiola::matrix", columns.size()), placed(row_start), placed(columns));
    Layout layout;
    std::vector<int> levels(size);
    for (int first = 0; first < size;) {
      const int end = end_of_panel(row_start, columns, first, levels);
      add_panel(row_start, columns, first, end, layout);
      first = end;
    }
    sources_ = placed(layout.sources);
    inside_panels_ = make_view<Values>("hemiola::panels", layout.sources.size());
    halfway_ = make_view<Values>("hemiola::halfway", size);
    lower_.set_up(layout.lower, true);
    upper_.set_up(layout.upper, false);
  }

  /// `jacobian` has the entries of J in the order of the pattern.
  void factor(const double* jacobian, double shift) {
    const auto range = [](std::size_t count) { return Kokkos::RangePolicy<Space>(0, count); };
    Kokkos::parallel_for("hemiola::shift", range(matrix_.numRows()), Shift{matrix_, jacobian, shift});
    Kokkos::parallel_for("hemiola::gather", range(sources_.size()), Gather{inside_panels_, matrix_.values, sources_});
    for (Panel& panel : panels_) {
      Values entries = Kokkos::subview(inside_panels_, panel.entries);
      Values lower = Kokkos::subview(lower_.values, panel.lower_entries);
      Values upper = Kokkos::subview(upper_.values, panel.upper_entries);
      sparse::spiluk_numeric(&panel.handle, 0, panel.rows.starts, panel.rows.columns, entries, panel.lower.starts,
                             panel.lower.columns, lower, panel.upper.starts, panel.upper.columns, upper);
    }
  }

  void multiply(const double* x, double* product) const {
    KokkosSparse::spmv("N", 1.0, matrix_, In(x, halfway_.size()), 0.0, Out(product, halfway_.size()));
  }

  void precondition(const double* b, double* x) {
    lower_.solve(In(b, halfway_.size()), halfway_);
    upper_.solve(halfway_, Out(x, halfway_.size()));
  }

  // The kernels and their types, which nvcc needs to be public.
  using Space = Kokkos::DefaultExecutionSpace;
  using Place = Kokkos::Device<Space, Space::memory_space>;
  using Matrix = KokkosSparse::CrsMatrix<double, int, Place, void, int>;
  using Values = Matrix::values_type;
  using Indices = Matrix::index_type;

  struct Shift {
    Matrix matrix;
    const double* jacobian;
    double shift;

    KOKKOS_FUNCTION void operator()(int row) const {
      for (int e = matrix.graph.row_map(row); e < matrix.graph.row_map(row + 1); ++e) {
        matrix.values(e) = (matrix.graph.entries(e) == row ? shift : 0.0) - jacobian[e];
      }
    }
  };

  struct Gather {
    Values out;
    Values values;
    Indices sources;

    KOKKOS_FUNCTION void operator()(int e) const { out(e) = values(sources(e)); }
  };

 private:
  using Handle = KokkosKernels::Experimental::KokkosKernelsHandle<int, int, double, Space, Space::memory_space,
                                                                  Space::memory_space>;
  using In = Kokkos::View<const double*, Values::array_layout, Place, Kokkos::MemoryUnmanaged>;
  using Out = Kokkos::View<double*, Values::array_layout, Place, Kokkos::MemoryUnmanaged>;
  using Range = std::pair<std::size_t, std::size_t>;
  static constexpr int widest_level = 128;

  struct HostRows {
    std::vector<int> starts = {0};
    std::vector<int> columns;
  };

  struct Rows {
    Indices starts;
    Indices columns;
  };

  struct Panel {
    Handle handle;
    Rows rows, lower, upper;  ///< Numbered from the panel's first row.
    Range entries, lower_entries, upper_entries;
  };

  /// The panels joined: where each entry comes from, and the patterns of the factors.
  struct Layout {
    std::vector<int> sources;
    HostRows lower, upper;
  };

  struct Triangle {
    Handle handle;
    Rows rows;
    Values values;

    void set_up(const HostRows& pattern, bool is_lower) {
      rows = {placed(pattern.starts), placed(pattern.columns)};
      values = make_view<Values>("hemiola::factor", pattern.columns.size());
      handle.create_sptrsv_handle(KokkosSparse::Experimental::SPTRSVAlgorithm::SEQLVLSCHD_RP,
                                  static_cast<int>(pattern.starts.size()) - 1, is_lower);
      sparse::sptrsv_symbolic(&handle, rows.starts, rows.columns);
    }

    /// Newer versions of sptrsv add to what x holds.
    void solve(const In& b, const Out& x) {
      Kokkos::deep_copy(x, 0.0);
      sparse::sptrsv_solve(&handle, rows.starts, rows.columns, values, b, x);
    }
  };

  static Indices placed(const std::vector<int>& numbers) {
    auto copy = make_view<Indices>("hemiola::pattern", numbers.size());
    Kokkos::deep_copy(copy, Kokkos::View<const int*, Kokkos::HostSpace>(numbers.data(), numbers.size()));
    return copy;
  }

  /// A row's level is the length of the longest chain of earlier rows that it waits for.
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

  void add_panel(const std::vector<int>& row_start, const std::vector<int>& columns, int first, int end,
                 Layout& layout) {
    HostRows rows;
    for (int row = first; row < end; ++row) {
      for (int e = row_start[row]; e < row_start[row + 1]; ++e) {
        if (columns[e] < first || columns[e] >= end) continue;
        rows.columns.push_back(columns[e] - first);
        layout.sources.push_back(e);
      }
      rows.starts.push_back(static_cast<int>(rows.columns.size()));
    }

    const int size = end - first;
    const auto room = static_cast<int>(rows.columns.size());
    Panel& panel = panels_.emplace_back();
    panel.entries = {layout.sources.size() - room, layout.sources.size()};
    panel.rows = {placed(rows.starts), placed(rows.columns)};
    panel.lower = {Indices("hemiola::pattern", size + 1), Indices("hemiola::pattern", room)};
    panel.upper = {Indices("hemiola::pattern", size + 1), Indices("hemiola::pattern", room)};
    // The first algorithm has a thread for each row, in the versions whose algorithm for teams has a race.
    panel.handle.create_spiluk_handle(KokkosSparse::Experimental::SPILUKAlgorithm{}, size, room, room);
    sparse::spiluk_symbolic(&panel.handle, 0, panel.rows.starts, panel.rows.columns, panel.lower.starts,
                            panel.lower.columns, panel.upper.starts, panel.upper.columns);
    panel.lower_entries = append(panel.lower, first, layout.lower);
    panel.upper_entries = append(panel.upper, first, layout.upper);
  }

  /// Trims a panel's factor to its true size, and returns where its entries lie in the whole.
  static Range append(Rows& factor, int first, HostRows& whole) {
    const auto starts = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), factor.starts);
    const int count = starts(starts.size() - 1);
    Kokkos::resize(factor.columns, count);
    const auto columns = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), factor.columns);
    const int offset = whole.starts.back();
    for (std::size_t row = 1; row < starts.size(); ++row) whole.starts.push_back(offset + starts(row));
    for (int e = 0; e < count; ++e) whole.columns.push_back(first + columns(e));
    return {offset, offset + count};
  }

  Matrix matrix_;
  std::deque<Panel> panels_;
  Indices sources_;
  Values inside_panels_;
  Values halfway_;
  Triangle lower_;
  Triangle upper_;
};

}  // namespace hemiola::detail
