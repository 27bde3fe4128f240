#pragma once

#include <hemiola/detail/expression/equations.hpp>
#include <hemiola/detail/plan/plan_data.hpp>

#include <string>
#include <vector>

namespace hemiola::detail::gpu {

/// Writes a plan, or the tables of a model, as C++ constants. It has the manners of a Mirror: an array that is placed
/// with it becomes a table, to which the constants then point.
class Constants {
 public:
  template <class T>
  const T* input(const std::vector<T>& host) {
    if (!host.empty()) add_table(host);
    return host.data();
  }

  /// These become code.
  static const Instruction* input(const std::vector<Instruction>& host) { return host.data(); }

  /// As `the_plan`, without its tolerances.
  void define(const PlanData& plan);

  /// As `the_equations`. They must have been placed with this.
  void define(const Equations& equations);

  /// An expression for a place in one of the tables.
  std::string pointer_to(const void* place) const;

  const std::string& text() const { return text_; }

 private:
  struct Table {
    const char* first;
    std::size_t bytes;
    std::size_t bytes_of_element;
  };

  template <class T>
  void add_table(const std::vector<T>& host);

  std::vector<Table> tables_;
  std::string text_;
};

}  // namespace hemiola::detail::gpu
