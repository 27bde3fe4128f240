#include <hemiola/catalog.hpp>

#include "cli/commands.hpp"
#include "output/output_file.hpp"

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
                    {"citation", method.citation}});
  }
  return list.dump(2) + "\n";
}

std::string catalog_as_table() {
  const auto row = [](const auto&... cells) { return fmt::format("{:<24}{:<13}{:<7}{:<10}{}\n", cells...); };
  std::string text = row("name", "family", "order", "embedded", "for");
  for (const MethodInfo& method : methods()) {
    const char* single_rate_use = method.stiff ? "stiff problems or fast parts" : "non-stiff problems or fast parts";
    const char* multirate_use = method.embedded_order ? "a non-stiff slow part" : "a non-stiff slow part, fixed steps";
    text += row(method.name, method.family, method.order,
                method.embedded_order ? std::to_string(*method.embedded_order) : "-",
                method.family == "single-rate" ? single_rate_use : multirate_use);
  }
  return text;
}

}  // namespace

ExitStatus methods_command(bool as_json) {
  OutputFile("").write(as_json ? catalog_as_json() : catalog_as_table());
  return all_succeeded;
}

}  // namespace hemiola::detail
