#include "fuzz/readers.hpp"

#include "paths.hpp"
#include "readers/case/case_file.hpp"
#include "readers/documents/text_file.hpp"
#include "reports/account.hpp"
#include "support/text.hpp"

#include <fstream>
#include <map>

namespace support {
namespace {

namespace detail = hemiola::detail;
namespace fs = std::filesystem;

struct FileKind {
  std::string file;
  std::string samples;
  std::string naming_case;
};

FileKind kind_named(const std::string& name) {
  const auto reactor = [](const std::string& mechanism) {
    return "time: {end: 1}\nreactor: {T: 900, P: 1e5, X: {O2: 1}, mechanism: " + mechanism + "}\n";
  };
  const std::map<std::string, FileKind> kinds = {
      {"case", {"examples/given.yaml", "air-quality.yaml ignition.yaml kpr.yaml pendulum.yaml three-rates.yaml", ""}},
      {"cantera", {"tests/data/given.yaml", "corners.yaml rate-laws.yaml", reactor("given.yaml")}},
      {"chemkin", {"tests/data/given.inp", "keywords.inp", reactor("given.inp")}},
      {"kpp", {"tests/data/given.def", "daylight.def", "time: {end: 1}\nbox: {mechanism: given.def, T: 290}\n"}},
      {"table",
       {"tests/data/given.csv", "members.csv",
        "time: {end: 1}\nmembers: given.csv\nmodel: {parameters: {w: 1}, states: {u: 1}, rhs: {u: w}}\n"}}};
  if (kinds.count(name) == 0) throw std::invalid_argument("there is no reader '" + name + "'");
  return kinds.at(name);
}

bool names_its_line(const std::string& error) {
  const std::string place = error.substr(0, error.find(": error: "));
  const std::size_t colon = place.find_last_not_of("0123456789");
  return place != error && colon != std::string::npos && place[colon] == ':' && colon + 1 < place.size();
}

}  // namespace

Reader::Reader(const std::string& name) {
  const FileKind kind = kind_named(name);
  for (const char* part : {"examples", "tests/data"}) {
    fs::create_directories(folder_.path_of(part));
    fs::copy(fs::path(test_data) / "../.." / part, folder_.path_of(part));
  }
  file_ = folder_.path_of(kind.file);
  case_file_ = kind.naming_case.empty() ? file_ : file_.parent_path() / "case.yaml";
  std::ofstream(case_file_) << kind.naming_case;
  for (const std::string& sample : detail::words(kind.samples)) {
    samples_.push_back(detail::TextFile(file_.parent_path() / sample, {}).text());
  }
}

std::string Reader::read(const std::string& bytes) const {
  // Writing over a file would make some file systems wait for the disk.
  fs::remove(file_);
  std::ofstream(file_, std::ios::binary) << bytes;
  try {
    const detail::Case definition = detail::read_case(case_file_);
    definition.ensemble(0, 1);
    detail::inventory(definition);
    return "";
  } catch (const detail::InputError& errors) {
    for (const std::string& error : detail::split(errors.what(), '\n')) {
      if (!names_its_line(error) && error != "... and more") throw std::logic_error("no line is named in: " + error);
    }
    return errors.what();
  }
}

}  // namespace support
