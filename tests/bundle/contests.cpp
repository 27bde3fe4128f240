#include "bundle/contests.hpp"

#include "bundle/comparison.hpp"
#include "bundle/run.hpp"

#include <fmt/format.h>

#include <cmath>

namespace bundle {
namespace {

using namespace std::chrono_literals;

struct Contest {
  std::string name;
  std::string file;
  Words settings;
  std::string input;  ///< The one that varies,
  double last;        ///< and its value in the last member.
  std::int64_t members;
  std::int64_t members_on_cpu;
  std::string problem;  ///< As the peers call it. Without one, the only peer is the CPU.
  bool has_hand_written;
  bool has_diffrax;
};

class Match {
 public:
  Match(const Contest& contest, const Place& place, bool is_emulated)
      : contest_(contest),
        place_(place),
        is_emulated_(is_emulated),
        backend_(is_emulated ? "emulator" : own_backend()),
        members_(is_emulated ? 256 : contest.members) {}

  std::string play() const {
    const auto began = Clock::now();
    const Ran ours = sweep(backend_, members_);
    const std::chrono::duration<double> whole = Clock::now() - began;
    std::string line = fmt::format("{} members in {:.3g} s by a {}, and {:.3g} s for the whole command", members_,
                                   ours.seconds, ours.kind_of_kernel(), whole.count());
    const auto beside = [&](const std::string& peer, double seconds) {
      line += fmt::format("; {:.3g} times as fast as {}", seconds / ours.seconds, peer);
    };
    const std::int64_t on_cpu = std::min(members_, contest_.members_on_cpu);
    const double scale = static_cast<double>(members_) / static_cast<double>(on_cpu);
    beside("all the CPU's cores", scale * sweep("openmp", on_cpu).seconds);
    if (contest_.problem.empty()) {
      constexpr int fewer = 8;
      beside("one core", fewer * scale * sweep("serial", on_cpu / fewer).seconds);
      return line;
    }

    const std::vector<double> exact = last_member("openmp", {"solver={method: rodas5p, rtol: 1e-12, atol: 1e-16}"});
    const double error = error_of(last_member(backend_, contest_.settings), exact);
    if (!(error < 1e-2)) throw std::runtime_error(fmt::format("its last member is wrong by {:.1e}", error));
    const auto try_peer = [&](const std::string& peer, Words command) {
      if (const std::optional<double> seconds = seconds_of_peer(std::move(command), exact, error))
        return beside(peer, *seconds);
      line += "; " + peer + " cannot run here";
    };
    if (contest_.has_hand_written) try_peer("a hand-written kernel", {place_.bundle / "bin/hand_written"});
    if (contest_.has_diffrax) try_peer("diffrax", {"/usr/bin/env", "python3", place_.bundle / "peers/with_diffrax.py"});
    return line;
  }

 private:
  Run run_of(Words settings) const {
    return {place_.bundle / "peers" / (contest_.file + ".yaml"), std::move(settings)};
  }

  Ran sweep(const std::string& backend, std::int64_t members) const {
    Run run = run_of(contest_.settings);
    run.settings.push_back(fmt::format("members.{}.count={}", contest_.input, members));
    return run.on(backend, place_, {"--summary"});
  }

  std::vector<double> last_member(const std::string& backend, Words settings) const {
    settings.push_back(fmt::format("members={{{}: [{}]}}", contest_.input, contest_.last));
    return states_in_last_row(run_of(std::move(settings)).on(backend, place_).result);
  }

  static double error_of(const std::vector<double>& values, const std::vector<double>& exact) {
    double largest = 0;
    for (std::size_t i = 0; i < exact.size(); ++i) {
      const double error = std::abs(values.at(i) - exact[i]) / (std::abs(exact[i]) + 1e-6);
      if (!(error <= largest)) largest = std::isnan(error) ? HUGE_VAL : error;
    }
    return largest;
  }

  /// Its fastest run whose error is at most three times ours, or else its last. That errs in its favour.
  std::optional<double> seconds_of_peer(Words command, const std::vector<double>& exact, double our_error) const {
    const auto record = place_.folder / "peer.json";
    command.insert(command.end(), {contest_.problem, std::to_string(members_), record});
    if (is_emulated_) command.emplace_back("--emulate");
    Process peer(command, place_.folder / "peer.log");
    constexpr int is_missing = 3;
    constexpr int has_no_python = 127;
    if (peer.exits_with(is_missing, place_.deadline) || peer.exits_with(has_no_python, place_.deadline))
      return std::nullopt;
    peer.expect_exit(0, place_.deadline);

    const nlohmann::json runs = json_in(record);
    if (!(error_of(runs.back().at("last"), exact) < 0.1))
      throw std::runtime_error(command.front() + " solves another problem");
    double seconds = runs.back().at("seconds");
    for (const nlohmann::json& run : runs) {
      if (error_of(run.at("last"), exact) <= 3 * our_error) seconds = std::min<double>(seconds, run.at("seconds"));
    }
    return seconds;
  }

  const Contest& contest_;
  const Place& place_;
  bool is_emulated_;
  std::string backend_;
  std::int64_t members_;
};

}  // namespace

std::vector<Step> contests(bool is_emulated) {
  const Words single = {"solver={method: tsit5, precision: single, rtol: 1e-4, atol: 1e-4}"};
  const Contest all[] = {{"gpu-lorenz", "gpu-lorenz", {}, "rho", 21, 1 << 23, 1 << 21, "lorenz", true, true},
                         {"gpu-lorenz in single precision", "gpu-lorenz", single, "rho", 21, 1 << 23, 1 << 21,
                          "lorenz-single", true, true},
                         {"gpu-stiff", "gpu-stiff", {}, "k1", 0.08, 1 << 20, 1 << 18, "stiff", false, true},
                         {"gpu-kpr", "gpu-kpr", {}, "w", 40, 1 << 22, 1 << 17, "kpr", true, false},
                         {"gpu-ignition", "gpu-ignition", {}, "T", 1800, 1 << 17, 1 << 12, "", false, false}};
  std::vector<Step> steps;
  for (const Contest& contest : all) {
    const auto play = [contest, is_emulated](const Place& place) { return Match(contest, place, is_emulated).play(); };
    const auto compile = [contest](const Place& place, const std::string& target) {
      Run{place.bundle / "peers" / (contest.file + ".yaml"), contest.settings}.compile(target, place);
      if (!contest.has_hand_written) return;
      Process({place.bundle / "bin/hand_written", contest.problem, "--compile", target}, place.folder / "peer.log")
          .expect_exit(0, place.deadline);
    };
    steps.push_back({"speed of " + contest.name, 90s, play, compile, is_emulated});
  }
  return steps;
}

}  // namespace bundle
