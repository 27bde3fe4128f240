#include "models/reactors/rate_sensitivities.hpp"
#include "models/reactors/reactor_model.hpp"
#include "program/cli/commands.hpp"
#include "program/cli/failures.hpp"
#include "program/cli/load_case.hpp"
#include "program/cli/output_paths.hpp"
#include "program/output/account.hpp"
#include "program/output/csv.hpp"
#include "program/output/hdf5.hpp"
#include "program/output/progress_bar.hpp"
#include "program/run/cluster.hpp"
#include "program/run/interruption.hpp"
#include "program/run/recorder.hpp"
#include "program/run/remote.hpp"
#include "program/run/worker.hpp"
#include "readers/text.hpp"

#include <filesystem>
#include <iostream>
#include <thread>

namespace hemiola::detail {
namespace {

std::unique_ptr<Format> format_for(const RunArguments& arguments, const Case& definition, const Backend& backend) {
  const std::string extension = lower_case(std::filesystem::path(arguments.out).extension().string());
  if (extension == ".h5" || extension == ".hdf5") {
    return arguments.summarises ? summary_as_hdf5(definition, backend.name, arguments.summary)
                                : members_as_hdf5(definition, backend.name);
  }
  if (!extension.empty() && extension != ".csv") {
    throw InputError({"--out " + arguments.out},
                     "results in '" + extension + "' files are not supported; use .csv or .h5");
  }
  return arguments.summarises ? summary_as_csv(definition, arguments.summary) : members_as_csv(definition);
}

/// What each rank needs to integrate its members.
struct Setup {
  Setup(Case read, const RunArguments& arguments, const Cluster& cluster)
      : definition(std::move(read)),
        backend(choose_backend(arguments.backend)),
        format(format_for(arguments, definition, backend)),
        ignitions(dynamic_cast<const ReactorModel*>(definition.model.get()) != nullptr
                      ? std::make_unique<IgnitionTable>(definition.members, definition.start)
                      : nullptr),
        runtime(arguments.threads > 0 || std::getenv("OMP_NUM_THREADS") != nullptr ? arguments.threads
                                                                                   : cluster.fair_threads(),
                cluster.place_on_machine()),
        identity(identity_of(definition, *format, backend)),
        worker(definition, backend, *format, ignitions.get(), cluster.ranks().count()) {}

  Case definition;
  Backend backend;
  std::unique_ptr<Format> format;
  std::unique_ptr<IgnitionTable> ignitions;
  Runtime runtime;
  Identity identity;
  Worker worker;
};

/// Rank 0's part. Besides its own share of the members, it hands them out and writes the result.
class Leader {
 public:
  Leader(const RunArguments& arguments, Setup& setup, int ranks) : setup_(setup), ranks_(ranks) {
    check_output_paths({arguments.out, arguments.stats}, setup.definition.input_files);
    if (!arguments.stats.empty()) stats_.emplace(arguments.stats);
    recorder_.emplace(arguments.out, *setup.format, setup.identity, members(), arguments.resumes, std::cerr);
    dispatcher_ = recorder_->make_dispatcher(ranks);
    std::cerr << note_on_backend(setup.definition, setup.backend, arguments.backend);
  }

  int run(Monitor& monitor) {
    integrate(monitor);
    if (recorder_->ledger().totals.members == members()) {
      try {
        recorder_->finish();
        return give_account();
      } catch (...) {
        dispatcher_->fail(std::current_exception());
      }
    }
    return break_off();
  }

 private:
  std::int64_t members() const { return setup_.definition.members.size(); }

  void integrate(Monitor& monitor) {
    const std::int64_t runs = RateSensitivities(setup_.definition).runs_per_member();
    std::optional<ProgressBar> progress;
    if (ranks_ == 1) progress.emplace(monitor, recorder_->members_kept().value_or(0) * runs, members() * runs);
    std::thread recording([&] { recorder_->record(*dispatcher_); });
    // If this thread fails, the process ends, and the launcher then ends the other ranks.
    std::thread serving([&] { serve_other_ranks(*dispatcher_, ranks_); });
    try {
      setup_.worker.work(*dispatcher_, monitor);
    } catch (...) {
      dispatcher_->fail(std::current_exception());
    }
    serving.join();
    dispatcher_->close();
    recording.join();
  }

  int give_account() {
    const Ledger& all = recorder_->ledger();
    const Venue venue{setup_.backend.name, setup_.backend.threads(), ranks_};
    if (stats_) {
      stats_->write(all.totals.json(setup_.definition, venue));
      stats_->finish();
    }
    if (setup_.ignitions) std::cerr << '\n' << setup_.ignitions->text(all.totals, all.ignition_cells);
    std::cerr << '\n' << account(setup_.definition, all.totals, venue);
    return all.totals.failed > 0 ? some_failed : all_succeeded;
  }

  int break_off() {
    recorder_->suspend(*dispatcher_);
    const std::exception_ptr failure = dispatcher_->failure();
    std::cerr << (failure ? message_of(failure) : "hemiola: stopped by a signal") << '\n';
    if (const std::optional<std::int64_t> kept = recorder_->members_kept()) {
      std::cerr << *kept << " of " << members() << " members are kept; the same command with --resume goes on.\n";
    }
    return failure ? bad_input : stopped_by_signal + dispatcher_->signal();
  }

  Setup& setup_;
  int ranks_;
  std::optional<OutputFile> stats_;
  std::optional<Recorder> recorder_;
  std::unique_ptr<Dispatcher> dispatcher_;
};

void follow(Setup& setup, Monitor& monitor) {
  RemoteDesk desk;
  std::string failure;
  try {
    setup.worker.work(desk, monitor);
  } catch (...) {
    failure = cause_of(std::current_exception());
  }
  desk.leave(failure);
}

/// Whether `step` succeeds on every rank. The first on which it does not says why.
template <class Step>
bool succeeds_everywhere(const Ranks& ranks, const Step& step) {
  std::exception_ptr failure;
  try {
    step();
  } catch (...) {
    failure = std::current_exception();
  }
  const int first = ranks.first_offer(bool(failure), 0).rank;
  if (first == ranks.own()) {
    std::cerr << message_of(failure) + (first > 0 ? " (on rank " + std::to_string(first) + ")\n" : "\n");
  }
  return first < 0;
}

}  // namespace

int run_command(const RunArguments& arguments) {
  const Cluster cluster(arguments.stays_alone);
  const Ranks& ranks = cluster.ranks();
  const bool leads = ranks.own() == 0;
  std::optional<Setup> setup;
  const auto set_up = [&] {
    setup.emplace(load_case(arguments, leads ? &Warnings::brief : nullptr), arguments, cluster);
  };
  if (!succeeds_everywhere(ranks, set_up)) return bad_input;

  const bool are_alike = ranks.agree_on(setup->identity.digest());
  Monitor& monitor = catch_interruptions();
  std::optional<Leader> leader;
  const auto open_output = [&] {
    if (!are_alike)
      throw std::runtime_error(
          "the ranks have read different cases, files or arguments; pass --no-mpi if each is to run its own");
    if (leads) leader.emplace(arguments, *setup, ranks.count());
  };
  if (!succeeds_everywhere(ranks, open_output)) return bad_input;

  if (!leads) follow(*setup, monitor);
  return ranks.first_offer(leads, leads ? leader->run(monitor) : 0).value;
}

}  // namespace hemiola::detail
