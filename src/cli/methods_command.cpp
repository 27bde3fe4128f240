#include <hemiola/catalog.hpp>

#include "cli/commands.hpp"
#include "results/output_file.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace hemiola::detail {
namespace {

std::string catalog_as_json() {
  using Json = nlohmann::ordered_json;
  Json list = Json::array();
  for (const MethodInfo& method : methods()) {
    list.push_back({{"name", method.name},
                    {"family", method.family},
                    {"order", method.order},
                    {"embedded_order", method.embedded_order ? Json(*method.embedded_order) : Json()},
                    {"splits", method.splits},
                    {"stiff", method.stiff},
                    {"finite_ratio", method.finite_ratio},
                    {"stiff_fast", method.stiff_fast},
                    {"derived", method.derived},
                    {"citation", method.citation}});
  }
  return list.dump(2) + "\n";
}

const char* purpose(const MethodInfo& method) {
  const auto begins = [&](const char* prefix) { return method.family.rfind(prefix, 0) == 0; };
  if (method.family == "single-rate")
    return method.stiff ? "stiff problems or fast parts" : "non-stiff problems or fast parts";
  if (method.name == "murx") return "a non-stiff problem with no known split";
  if (method.family == "splitting") return "a baseline";
  if (method.family == "interpolation") return "what its base is for";
  if (method.stiff_fast) return method.stiff ? "two stiff parts" : "a stiff fast part";
  if (method.finite_ratio && !method.stiff) return "two non-stiff parts";
  if (begins("spc") || begins("ipc")) return "stiff parts that are strongly coupled";
  if (method.name.rfind("imex", 0) == 0) return "a slow part with a stiff term";
  return method.stiff ? "a stiff slow part" : "a non-stiff slow part";
}

std::string catalog_as_table() {
  const auto row = [](const auto&... cells) { return fmt::format("{:<48}{:<18}{:<7}{:<10}{}\n", cells...); };
  std::string text = row("name", "family", "order", "embedded", "for");
  for (const MethodInfo& method : methods()) {
    text += row(method.name, method.family, method.order,
                method.embedded_order ? std::to_string(*method.embedded_order) : "-", purpose(method));
  }
  return text;
}

}  // namespace

ExitStatus methods_command(bool as_json) {
  OutputFile("").write(as_json ? catalog_as_json() : catalog_as_table());
  return all_succeeded;
}

}  // namespace hemiola::detail
