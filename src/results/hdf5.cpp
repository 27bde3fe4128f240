// HDF5 cannot append safely to a file whose writer may be killed. So the library only lays the file out, with room for
// every member, and their numbers are then written into that room as plain bytes.

#include "results/hdf5.hpp"

#include "results/hdf5_writer.hpp"
#include "results/summary_format.hpp"
#include "support/packing.hpp"
#include "version.hpp"

#include <numeric>

namespace hemiola::detail {
namespace {

using Names = Hdf5Writer::Names;

/// Members with their own times share only the numbers of their saves.
const char* time_dimension(const Case& definition) { return definition.shared_times() ? "time" : "save"; }

void check_regular(const OutputFile& out) {
  if (out.partial_path().empty())
    throw std::runtime_error("HDF5 needs a regular file, which '" + out.path() + "' is not");
}

/// Opens the partial file, and writes what every kind of result has.
Hdf5Writer begin_file(const OutputFile& out, const char* format, const Case& definition, const std::string& backend) {
  constexpr int format_version = 1;
  check_regular(out);
  Hdf5Writer file(out.partial_path());
  file.attribute(".", "format", format);
  file.attribute(".", "format_version", format_version);
  file.attribute(".", "hemiola_version", hemiola_version);
  file.attribute(".", "case", definition.document);
  file.attribute(".", "method", method_line(definition.solver));
  file.attribute(".", "backend", backend);

  if (const auto times = definition.shared_times()) {
    file.dimension("time", *times);
    file.attribute("time", "units", definition.model->time_unit);
  } else {
    std::vector<std::int64_t> saves(definition.times_shown());
    std::iota(saves.begin(), saves.end(), 0);
    file.dimension("save", saves);
  }
  file.dimension("state", definition.model->column_names());
  std::vector<std::string> units;
  for (const ColumnInfo& column : definition.model->columns) units.push_back(column.unit);
  file.array("state_units", {"state"}, units);
  if (!definition.event_names.empty()) file.dimension("event", definition.event_names);
  const std::vector<std::string> delay_columns = definition.model->delay_columns();
  if (!delay_columns.empty()) file.dimension("reaction", delay_columns);
  return file;
}

class MembersAsHdf5 final : public Format {
 public:
  MembersAsHdf5(const Case& definition, std::string backend) : definition_(definition), backend_(std::move(backend)) {}

  std::string description() const override { return "members in HDF5"; }

  void begin(OutputFile& out) const override {
    Hdf5Writer file = begin_file(out, "hemiola-members", definition_, backend_);
    file.array("t_start", {}, std::vector{definition_.start});
    name_inputs(file);
    std::vector<OutputFile::Region> rooms;
    for_each_array([&](const std::string& name, Names more, std::size_t /*width*/, const auto& value) {
      using T = decltype(value(Chunk(), 0, 0));
      more.insert(more.begin(), "member");
      rooms.push_back(name == "member" ? file.reserve_dimension<T>(name, definition_.members.size())
                                       : file.reserve<T>(name, more));
    });
    name_statuses(file);
    for (const char* name : {"t_start", "t_reached", "last_step"}) {
      file.attribute(name, "units", definition_.model->time_unit);
    }
    if (!definition_.shared_times()) file.attribute("t", "units", definition_.model->time_unit);
    if (!definition_.event_names.empty()) file.attribute("event_times", "units", definition_.model->time_unit);
    file.close();
    out.adopt(rooms);
  }

  void encode(const Chunk& chunk, EncodedChunk& encoded) const override {
    for_each_array([&](const std::string& /*name*/, const Names& /*more*/, std::size_t width, const auto& value) {
      std::vector<decltype(value(chunk, 0, 0))> numbers;
      numbers.reserve(chunk.span.count * width);
      for (std::int64_t row = 0; row < chunk.span.count; ++row) {
        for (std::size_t i = 0; i < width; ++i) numbers.push_back(plain(value(chunk, row, i)));
      }
      encoded.bytes.emplace_back(bytes_of(numbers.data(), numbers.size()));
    });
  }

 private:
  /// The sign and the payload of a NaN depend on how it came about.
  template <class T>
  static T plain(T number) {
    if constexpr (std::is_floating_point_v<T>) return std::isnan(number) ? NAN : number;
    return number;
  }

  /// Calls `visit(name, dimensions after the member's, numbers of a member, value(chunk, row, index))`.
  template <class Visit>
  void for_each_array(const Visit& visit) const {
    using Row = std::int64_t;
    const std::vector<std::string> columns = definition_.model->column_names();
    const std::size_t states = columns.size();
    const std::size_t times = definition_.times_shown();
    const std::size_t inputs = definition_.members.inputs.size();
    const std::size_t events = definition_.event_names.size();
    const std::size_t reactions = definition_.model->delay_columns().size();
    const auto of_report = [&](const char* name, const auto& field) {
      visit(name, {}, 1, [&](const Chunk& c, Row row, std::size_t) { return field(c.result.report(row)); });
    };
    const auto of_rows = [&](const char* name, const char* dimension, std::size_t width, const auto& all) {
      if (width == 0) return;
      visit(name, {dimension}, width, [&](const Chunk& c, Row row, std::size_t i) { return all(c)[row * width + i]; });
    };

    visit("member", {}, 1, [](const Chunk& c, Row row, std::size_t) { return c.span.first + row; });
    of_rows("inputs", "input", inputs, [](const Chunk& c) { return c.inputs.data(); });
    if (!definition_.shared_times()) {
      visit("t", {"save"}, times, [&](const Chunk& c, Row row, std::size_t i) {
        const double end = c.inputs[row * inputs + *definition_.members.find("end")];
        return times == 1 ? end : Access::data(c.result).saved_times[row * times + i];
      });
    }
    visit("y", {time_dimension(definition_), "state"}, times * states, [&](const Chunk& c, Row row, std::size_t i) {
      return c.shown(row, static_cast<int>(i / states), static_cast<int>(i % states));
    });
    of_rows("event_times", "event", events, [](const Chunk& c) { return Access::data(c.result).event_times.data(); });
    of_rows("ignition_sensitivities", "reaction", reactions,
            [](const Chunk& c) { return c.delay_sensitivities.data(); });
    of_report("status", [](const Report& report) { return static_cast<std::int8_t>(report.status); });
    of_report("t_reached", [](const Report& report) { return report.t; });
    of_rows("y_reached", "state", states, [](const Chunk& c) { return Access::data(c.result).final.data(); });
    of_report("last_step", [](const Report& report) { return report.step; });
    of_report("worst_state", [&, names = definition_.model->state_names()](const Report& report) {
      if (report.worst_state < 0) return std::int32_t{-1};
      const auto column = std::find(columns.begin(), columns.end(), names[report.worst_state]);
      return static_cast<std::int32_t>(column - columns.begin());
    });
    for (const auto& named : Totals::named_counters) {
      of_report(named.first, [&](const Report& report) { return report.counters.*named.second; });
    }
  }

  void name_inputs(Hdf5Writer& file) const {
    Names names;
    Names units;
    for (const Members::Input& input : definition_.members.inputs) {
      names.push_back(input.name);
      units.push_back(input.name == "end" ? definition_.model->time_unit : input.unit);
    }
    if (names.empty()) return;
    file.dimension("input", names);
    file.array("input_units", {"input"}, units);
  }

  /// As the CF conventions describe flags.
  static void name_statuses(Hdf5Writer& file) {
    std::vector<std::int8_t> codes(static_cast<int>(Status::no_convergence) + 1);
    std::iota(codes.begin(), codes.end(), 0);
    std::string meanings;
    for (const std::int8_t code : codes)
      meanings += (code > 0 ? " " : "") + std::string(name(static_cast<Status>(code)));
    file.attribute("status", "flag_values", codes);
    file.attribute("status", "flag_meanings", meanings);
  }

  const Case& definition_;
  std::string backend_;
};

class SummaryAsHdf5 final : public SummaryFormat {
 public:
  SummaryAsHdf5(const Case& of, std::string backend, const SummaryOptions& options)
      : SummaryFormat(of, options), backend_(std::move(backend)) {}

  std::string description() const override { return describe("HDF5"); }

  void begin(OutputFile& out) const override { check_regular(out); }

  void end(OutputFile& out, const RunStatistics& all) const override {
    Hdf5Writer file = begin_file(out, "hemiola-summary", definition(), backend_);
    file.attribute(".", "members", all.totals.members);
    file.attribute(".", "failed", all.totals.failed);
    file.dimension("quantile", shares());
    write(file, "y", {time_dimension(definition()), "state"}, all.summary, 0, first_event());
    write(file, "event_times", {"event"}, all.summary, first_event(), first_rate());
    write(file, "ignition_sensitivities", {"reaction"}, all.summary, first_rate(),
          first_rate() + rate_columns().size());
    file.close();
    out.adopt({});
  }

 private:
  void write(Hdf5Writer& file, const std::string& name, Names dimensions, const Summary& summary, std::size_t begin,
             std::size_t end) const {
    if (begin == end) return;
    const auto write_moment = [&](const char* suffix, const auto& field) {
      std::vector<std::decay_t<decltype(std::invoke(field, Moments()))>> values;
      for (std::size_t i = begin; i < end; ++i) values.push_back(std::invoke(field, summary.moments(i)));
      file.array(name + suffix, dimensions, values);
    };
    write_moment("_count", &Moments::count);
    write_moment("_mean", &Moments::mean);
    write_moment("_variance", &Moments::variance);
    write_moment("_min", &Moments::least);
    write_moment("_max", &Moments::most);

    std::vector<double> values;
    std::vector<double> errors;
    for (std::size_t i = begin; i < end; ++i) {
      for (const double share : shares()) {
        const Summary::Quantile quantile = summary.quantile(i, share);
        values.push_back(quantile.value);
        errors.push_back(quantile.error);
      }
    }
    dimensions.emplace_back("quantile");
    file.array(name + "_quantile", dimensions, values);
    file.array(name + "_quantile_error", dimensions, errors);
  }

  std::string backend_;
};

}  // namespace

std::unique_ptr<Format> members_as_hdf5(const Case& definition, const std::string& backend) {
  return std::make_unique<MembersAsHdf5>(definition, backend);
}

std::unique_ptr<Format> summary_as_hdf5(const Case& definition, const std::string& backend,
                                        const SummaryOptions& options) {
  return std::make_unique<SummaryAsHdf5>(definition, backend, options);
}

}  // namespace hemiola::detail
