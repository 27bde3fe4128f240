#include "bundle/run.hpp"

#include <fstream>

namespace bundle {
namespace {

Words joined(Words words, const Words& settings, const Words& options) {
  for (const std::string& setting : settings) words.insert(words.end(), {"--set", setting});
  words.insert(words.end(), options.begin(), options.end());
  return words;
}

}  // namespace

nlohmann::json json_in(const std::filesystem::path& path) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error("it has not written " + path.filename().string());
  return nlohmann::json::parse(file);
}

Words Run::command(const std::string& backend, const Place& place) const {
  return joined({place.bundle / "bin/hemiola", "run", file, "--no-mpi", "--backend", backend, "--out",
                 place.folder / (backend + ".csv"), "--stats", place.folder / (backend + ".json")},
                settings, {});
}

Ran Run::on(const std::string& backend, const Place& place, const Words& options) const {
  Process(joined(command(backend, place), {}, options), place.folder / (backend + ".log"))
      .expect_exit(0, place.deadline);
  const nlohmann::json stats = json_in(place.folder / (backend + ".json"));
  return {place.folder / (backend + ".csv"), stats.at("seconds"), stats.at("native")};
}

void Run::compile(const std::string& target, const Place& place, const Words& options) const {
  Process(joined({place.bundle / "bin/hemiola", "compile", file, "--target", target}, settings, options),
          place.folder / "compile.log")
      .expect_exit(0, place.deadline);
}

}  // namespace bundle
