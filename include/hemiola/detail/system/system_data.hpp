#pragma once

// A system with its types hidden, which lets the library compile the methods for it once.

#include <hemiola/detail/cells/cell_runner.hpp>
#include <hemiola/pattern.hpp>

#include <functional>
#include <map>
#include <memory>

namespace hemiola::detail {

/// A Term on plain pointers, which are to host memory if it is `on_host`.
struct TermData {
  bool on_host = false;
  std::function<void(double, const double*, double*)> evaluate;
  Pattern pattern;
  std::function<bool(double, const double*, double)> prepare;
  std::function<bool(double*)> solve;
};

/// A fast part that acts in each cell alone.
struct CellsData {
  int states = 0;
  CellArray<const double> parameters;
  std::function<std::unique_ptr<CellRunner>(const Options&)> make_runner;
};

struct SystemData {
  std::int64_t size = 0;
  std::map<Parts, TermData> terms;
  std::optional<CellsData> cells;
  Ranks ranks;
};

class SystemEngine {
 public:
  SystemEngine() = default;
  SystemEngine(const SystemEngine&) = delete;
  SystemEngine& operator=(const SystemEngine&) = delete;
  virtual ~SystemEngine() = default;

  virtual Report advance(double start, double end, double* y, std::size_t size) = 0;
  virtual void save(const std::string& path, double t, const double* y, std::size_t size) const = 0;
  virtual double restore(const std::string& path, double* y, std::size_t size) = 0;
  virtual int failed_rank() const = 0;
  virtual const std::optional<CellFailure>& failed_cell() const = 0;
  virtual double lane_use() const = 0;
};

}  // namespace hemiola::detail
