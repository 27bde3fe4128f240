#pragma once

#include <string>

namespace hemiola::detail::gpu {

/// What a kernel is compiled for: "sm_90", "gfx908", or the emulator.
class Target {
 public:
  enum class Kind { nvidia, amd, emulator };

  /// Throws std::invalid_argument if it is the name of no architecture.
  explicit Target(const std::string& name);
  static Target emulator();

  Kind kind() const { return kind_; }
  const std::string& name() const { return name_; }

 private:
  Target(Kind kind, std::string name) : kind_(kind), name_(std::move(name)) {}

  Kind kind_;
  std::string name_;
};

struct Binary {
  std::string image;  ///< An ELF file.
  std::string log;    ///< The compiler's, with what it says of each kernel's resources.
};

/// Throws Unavailable if there is no compiler, or if it fails.
Binary compile(const std::string& source, const Target& target);

}  // namespace hemiola::detail::gpu
