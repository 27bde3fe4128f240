#pragma once

#include "cases/case.hpp"
#include "readers/case/setting.hpp"

namespace hemiola::detail {

/// Reads the section that says what a case integrates. Members and times are read between its two calls.
class ModelReader {
 public:
  ModelReader() = default;
  virtual ~ModelReader() = default;
  ModelReader(const ModelReader&) = delete;
  ModelReader& operator=(const ModelReader&) = delete;
  ModelReader(ModelReader&&) = delete;
  ModelReader& operator=(ModelReader&&) = delete;

  /// What the members may vary.
  virtual const std::vector<Setting>& settings() const = 0;

  /// What `sensitivities` may name.
  virtual std::vector<std::string> differentiable() const {
    std::vector<std::string> names;
    for (const Setting& setting : settings()) names.push_back(setting.name);
    return names;
  }

  /// A key or column of the members names this setting.
  virtual void vary(const Setting& setting, const Node& key) = 0;

  /// The keys of `--set` that give a setting its common value.
  virtual std::vector<std::string> keys_of(const std::string& setting) const = 0;

  /// Sets the model and its events. `events` may be null.
  virtual void finish(const Node* events, Case& result) = 0;
};

}  // namespace hemiola::detail
