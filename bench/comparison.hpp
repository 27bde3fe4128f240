#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <map>
#include <random>
#include <string>
#include <vector>

namespace bench {

struct CurvePoint {
  double error;
  double seconds;
};

/// One side of a comparison, ready to be timed.
struct Side {
  std::string settings;
  std::function<double()> seconds;

  // Of a side that was chosen for an error: that error, its own, and its work at others around them.
  double error = 0;
  double reached = 0;
  std::function<std::vector<CurvePoint>()> curve = {};
};

/// Hemiola beside a peer. The ratio is the peer's time over Hemiola's.
struct Comparison {
  Side hemiola;
  Side peer;
  std::map<std::string, double> figures;  ///< Anything else worth reporting.
};

struct Benchmark {
  std::string name;
  std::string peer;
  double target;  ///< 0 for a ratio that is reported but has no target.
  std::function<Comparison()> prepare;
  std::string plot = {};  ///< The title of the work-precision plot that shows it, if any does.
};

/// The number of doubles in a vector register.
int lanes();

std::vector<Benchmark> kpr_benchmarks();
std::vector<Benchmark> adaptive_benchmarks();
std::vector<Benchmark> reactor_benchmarks();
std::vector<Benchmark> flame_benchmarks();
std::vector<Benchmark> large_fast_benchmarks();
std::vector<Benchmark> case_gain_benchmarks();
std::vector<Benchmark> plate_gain_benchmarks();

template <class Work>
double seconds_for(const Work& work) {
  const auto began = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

/// The same order on every run.
template <class T>
void shuffle(std::vector<T>& items) {
  std::mt19937 random(2024);
  std::shuffle(items.begin(), items.end(), random);
}

/// Evenly spaced values with both ends, in shuffled order.
inline std::vector<double> shuffled_range(double from, double to, int count) {
  std::vector<double> values(count);
  for (int i = 0; i < count; ++i) values[i] = from + (to - from) * i / (count - 1);
  shuffle(values);
  return values;
}

}  // namespace bench
