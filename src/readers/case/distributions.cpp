#include "readers/case/distributions.hpp"

#include "readers/case/scope.hpp"

#include <fmt/format.h>

namespace hemiola::detail {
namespace {

double read_common(const Node& node, const Setting& setting) { return setting.read(node, Setting::Source::common); }

ValueRange read_range(const Node& entry, const Setting& setting) {
  const Node* spacing = entry.find("spacing");
  const ValueRange range{read_common(entry.at("from"), setting), read_common(entry.at("to"), setting),
                         spacing != nullptr && spacing->choice({"linear", "log"}) == 1};
  if (range.is_logarithmic && !(range.from > 0 && range.to > 0)) spacing->fail("log spacing needs two positive ends");
  return range;
}

std::vector<double> read_items(const Node& entry, const Setting& setting, Members::Input& input) {
  std::vector<double> values;
  for (const Node& item : entry.is_list() ? entry.items() : std::vector{entry}) {
    input.admit(values.emplace_back(setting.read(item, Setting::Source::member)));
  }
  if (values.empty()) entry.fail("the list of '" + entry.key() + "' is empty");
  return values;
}

bool is_bell(const Node& entry) {
  const char* const keys[] = {"mean", "deviation", "median", "factor"};
  return std::any_of(std::begin(keys), std::end(keys), [&](const char* key) { return entry.find(key) != nullptr; });
}

double read_above(const Node& node, const Unit& unit, double bound) {
  const double value = read_number(node, unit);
  if (!(value > bound) || std::isinf(value)) {
    node.fail(fmt::format("'{}' must be finite and above {}, but is '{}'", node.key(), bound, node.text()));
  }
  return value;
}

Bell read_bell(const Node& entry, const Setting& setting) {
  const bool is_logarithmic = entry.find("mean") == nullptr && entry.find("deviation") == nullptr;
  entry.allow_only({is_logarithmic ? "median" : "mean", is_logarithmic ? "factor" : "deviation", "from", "to"});
  const auto bound = [&](const char* key, double otherwise) {
    return entry.find(key) != nullptr ? read_common(entry.at(key), setting) : otherwise;
  };
  const double centre =
      is_logarithmic ? read_above(entry.at("median"), setting.unit, 0) : read_common(entry.at("mean"), setting);
  const double width =
      is_logarithmic ? read_above(entry.at("factor"), si::one, 1) : read_above(entry.at("deviation"), setting.unit, 0);
  const Bell bell(centre, width, is_logarithmic, bound("from", -HUGE_VAL), bound("to", HUGE_VAL));
  if (!(bell.mass() >= 1e-6)) entry.fail("less than a millionth of the distribution lies between 'from' and 'to'");
  return bell;
}

}  // namespace

MemberGrid::Axis read_axis(const Node& entry, const Setting& setting, Members::Input& input) {
  constexpr std::int64_t longest_axis = 1'000'000'000'000;
  if (!entry.is_map()) {
    std::vector<double> listed = read_items(entry, setting, input);
    return {static_cast<std::int64_t>(listed.size()), std::move(listed), {}};
  }
  if (is_bell(entry))
    entry.fail("a distribution needs a sample; add one such as 'sample: {count: 1000}' to the members");
  entry.allow_only({"from", "to", "count", "spacing"});
  const ValueRange range = read_range(entry, setting);
  MemberGrid::Axis axis{entry.at("count").whole_number(1, longest_axis), {}, range};
  for (const std::int64_t end : {std::int64_t{0}, axis.count - 1}) input.admit(axis[end]);
  return axis;
}

Distribution read_distribution(const Node& entry, const Setting& setting, Members::Input& input) {
  if (!entry.is_map()) return read_items(entry, setting, input);
  if (const Node* count = entry.find("count")) count->fail("in a sample only 'sample' has a count; leave this one out");
  if (!is_bell(entry)) entry.allow_only({"from", "to", "spacing", "mean", "deviation", "median", "factor"});
  Distribution distribution = is_bell(entry) ? Distribution(read_bell(entry, setting)) : read_range(entry, setting);
  for (const double share : {0, 1}) {
    const double extreme = quantile_of(distribution, share);
    if (const char* wanted = setting.unmet_demand(extreme, Setting::Source::common)) {
      entry.fail(fmt::format("'{}' must be {}, but its distribution reaches {:.3g}; cut it off with 'from' or 'to'",
                             setting.name, wanted, extreme));
    }
    input.admit(extreme);
  }
  return distribution;
}

}  // namespace hemiola::detail
