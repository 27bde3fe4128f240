#pragma once

#include <hemiola/pattern.hpp>

#include <memory>

namespace hemiola::detail {

/// Eigen's sparse LU of shift I - J, behind a wall that keeps its headers from GPU compilers.
class HostLu {
 public:
  /// Each row's columns ascend, and include its diagonal.
  explicit HostLu(const Pattern& pattern);
  HostLu(const HostLu&) = delete;
  HostLu& operator=(const HostLu&) = delete;
  ~HostLu();

  /// Returns the sign of det(I - J / shift), or 0 if there are no factors.
  int factor(const double* jacobian, double shift);

  /// Replaces b by x.
  void solve(double* b);

 private:
  struct Factors;
  std::unique_ptr<Factors> factors_;
};

}  // namespace hemiola::detail
