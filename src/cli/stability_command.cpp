#include <hemiola/analysis.hpp>
#include <hemiola/catalog.hpp>

#include "cli/commands.hpp"
#include "results/output_file.hpp"
#include "support/input_error.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hemiola::detail {
namespace {

using Complex = std::complex<double>;

/// Such as -2, 3i or -1e2+0.5i.
std::optional<Complex> parse_complex(const std::string& text) {
  if (text.empty() || (text.back() != 'i' && text.back() != 'j')) return parse_number(text);
  std::size_t sign = text.size() - 1;
  while (sign > 0 && !((text[sign] == '+' || text[sign] == '-') && text[sign - 1] != 'e' && text[sign - 1] != 'E'))
    --sign;
  std::string imaginary = text.substr(sign, text.size() - 1 - sign);
  if (imaginary.empty() || imaginary == "+" || imaginary == "-") imaginary += '1';
  const std::optional<double> x = sign == 0 ? 0 : parse_number(text.substr(0, sign));
  const std::optional<double> y = parse_number(imaginary);
  return x && y ? std::optional(Complex(*x, *y)) : std::nullopt;
}

std::vector<Complex> read_numbers(const char* option, const std::vector<std::string>& texts,
                                  const std::vector<Complex>& otherwise) {
  constexpr double largest = 1e30;
  std::vector<Complex> numbers;
  for (const std::string& text : texts) {
    const std::optional<Complex> z = parse_complex(text);
    if (!z || !(std::abs(*z) <= largest))
      throw InputError({option}, "'" + text + "' is not a number such as -2 or -1+3i, of size 1e30 at most");
    numbers.push_back(*z);
  }
  return numbers.empty() ? otherwise : numbers;
}

std::string text_of(Complex z) {
  if (!std::isfinite(std::abs(z))) return "";
  return z.imag() == 0 ? fmt::format("{:.12g}", z.real() + 0.0)
                       : fmt::format("{:.12g}{:+.12g}i", z.real() + 0.0, z.imag());
}

Options options_of(const StabilityArguments& arguments) {
  constexpr int default_ratio = 4;
  Options options;
  options.method = arguments.method;
  options.base = arguments.base;
  options.ratio = arguments.ratio;
  const auto needs_ratio = [&](const MethodInfo& info) { return info.name == options.method && info.finite_ratio; };
  if (!options.ratio && std::any_of(methods().begin(), methods().end(), needs_ratio)) options.ratio = default_ratio;
  return options;
}

std::string table_of(const StabilityArguments& arguments) {
  const Options options = options_of(arguments);
  const std::vector<Complex> ks = read_numbers("--k", arguments.k, {});
  const std::vector<Complex> xis =
      read_numbers("--xi", arguments.xi, ks.empty() ? std::vector<Complex>{0.1, 0.5} : std::vector<Complex>());
  const std::string ratio = options.ratio ? std::to_string(*options.ratio) : "";

  std::string text = "problem,ratio,z_slow,z_fast,xi,k,radius\n";
  for (const Complex slow : read_numbers("--slow", arguments.slow, {-0.1, -1, -100})) {
    for (const Complex fast : read_numbers("--fast", arguments.fast, {-1, -10, -1000})) {
      const auto add_row = [&](const char* problem, const std::string& xi, const std::string& k, double radius) {
        text += fmt::format("{},{},{},{},{},{},{:.12g}\n", problem, ratio, text_of(slow), text_of(fast), xi, k, radius);
      };
      add_row("scalar", "", "", spectral_radius(options, slow, fast));
      for (const Complex xi : xis) {
        const Complex coupling = -xi * (1.0 - xi) * (fast - slow) * (fast - slow);
        add_row("2x2", text_of(xi), text_of(coupling / (slow * fast)), spectral_radius(options, slow, fast, coupling));
      }
      for (const Complex k : ks) add_row("2x2", "", text_of(k), spectral_radius(options, slow, fast, k * slow * fast));
    }
  }
  return text;
}

}  // namespace

ExitStatus stability_command(const StabilityArguments& arguments) {
  try {
    OutputFile("").write(table_of(arguments));
  } catch (const OptionError& error) {
    throw InputError({error.option() == "method" ? "stability" : "--" + error.option()}, error.what());
  }
  return all_succeeded;
}

}  // namespace hemiola::detail
