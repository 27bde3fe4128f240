#include "backends/native_choice.hpp"

#include "native/module.hpp"

namespace hemiola::detail {

NativeChoice choose_native(const PlanData& plan, const Backend& backend) {
  const auto interpreted = [](bool is_worth_a_note, const std::string& reason) -> NativeChoice {
    return {false,
            is_worth_a_note ? "note       the case is interpreted, and so slower, because " + reason + "\n" : ""};
  };
  const bool is_asked_for = plan.native == Native::on;
  if (backend.is_emulated) return {true, ""};
  if (plan.native == Native::off) return {false, ""};
  if (backend.is_on_gpu()) return {true, ""};
  if (!backend.has_lanes()) return interpreted(is_asked_for, "the back end " + backend.name + " has no native code");
  if (plan.slow_on_host) return interpreted(is_asked_for, "slow stages on the host have no native code");
  if (!has_fused_packs() || !native::can_run(lanes_of_pack() * static_cast<int>(sizeof(double)))) {
    return interpreted(is_asked_for, "native code needs a build for x86-64 with AVX2 or AVX-512");
  }
  if (!native::is_allowed()) return interpreted(true, "the system refuses executable memory");
  return {true, ""};
}

NativeChoice precompiled_because(const std::string& reason) {
  return {false, "note       the case runs on precompiled kernels, and so slower, because " + reason + "\n"};
}

}  // namespace hemiola::detail
