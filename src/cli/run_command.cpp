#include "cli/commands.hpp"
#include "cli/failures.hpp"
#include "cli/load_case.hpp"
#include "cli/output_paths.hpp"
#include "reports/account.hpp"
#include "reports/progress_bar.hpp"
#include "results/csv.hpp"
#include "results/hdf5.hpp"
#include "run/cluster.hpp"
#include "run/interruption.hpp"
#include "run/recorder.hpp"
#include "run/remote.hpp"
#include "run/worker.hpp"
#include "support/text.hpp"
#include "verify/verification.hpp"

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
        ignitions(definition.model->delay ? std::make_unique<IgnitionTable>(definition.members, definition.start)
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
  Leader(const RunArguments& arguments, Setup& setup, int ranks)
      : setup_(setup), ranks_(ranks), verified_members_(arguments.verified_members) {
    check_output_paths({arguments.out, arguments.stats}, setup.definition.input_files);
    if (!arguments.stats.empty()) stats_.emplace(arguments.stats);
    recorder_.emplace(arguments.out, *setup.format, setup.identity, members(), arguments.resumes, std::cerr);
    dispatcher_ = recorder_->make_dispatcher(ranks);
    std::cerr << setup.worker.native().note << note_on_backend(setup.definition, setup.backend, arguments.backend);
  }

  /// Starts to record, and to serve the other ranks. This rank's worker takes its members from the result.
  Dispatcher& begin(Monitor& monitor) {
    const std::int64_t runs = setup_.worker.runs_per_member();
    if (ranks_ == 1) progress_.emplace(monitor, recorder_->members_kept().value_or(0) * runs, members() * runs);
    recording_ = std::thread([this] { recorder_->record(*dispatcher_); });
    // If this thread fails, the process ends, and the launcher then ends the other ranks.
    serving_ = std::thread([this] { serve_other_ranks(*dispatcher_, ranks_); });
    return *dispatcher_;
  }

  /// After this rank's worker has returned or failed. Returns the exit status.
  int end(const std::exception_ptr& failure, Monitor& monitor) {
    if (failure) dispatcher_->fail(failure);
    serving_.join();
    dispatcher_->close();
    recording_.join();
    progress_.reset();
    if (recorder_->statistics().totals.members == members()) {
      try {
        recorder_->finish();
        return give_account(monitor);
      } catch (...) {
        dispatcher_->fail(std::current_exception());
      }
    }
    return break_off();
  }

 private:
  std::int64_t members() const { return setup_.definition.members.size(); }

  int give_account(Monitor& monitor) {
    const RunStatistics& all = recorder_->statistics();
    const bool is_native = setup_.worker.native().is_native;
    const RunEnvironment environment{setup_.backend.name, setup_.backend.threads(), ranks_, is_native};
    std::optional<Verification> checked;
    if (verified_members_ > 0) checked = verify(setup_.definition, setup_.backend, verified_members_, monitor);
    if (stats_) {
      stats_->write(
          all.totals.json(setup_.definition, environment, checked ? std::optional(checked->error) : std::nullopt));
      stats_->finish();
    }
    if (setup_.ignitions) std::cerr << '\n' << setup_.ignitions->text(all.totals, all.ignition_cells);
    std::cerr << '\n' << account(setup_.definition, all.totals, environment);
    if (checked) std::cerr << '\n' << checked->text;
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
  std::int64_t verified_members_;
  std::optional<OutputFile> stats_;
  std::optional<Recorder> recorder_;
  std::unique_ptr<Dispatcher> dispatcher_;
  std::optional<ProgressBar> progress_;
  std::thread recording_;
  std::thread serving_;
};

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

  std::optional<RemoteQueue> remote;
  WorkQueue& queue = leads ? static_cast<WorkQueue&>(leader->begin(monitor)) : remote.emplace();
  std::exception_ptr failure;
  try {
    setup->worker.work(queue, monitor);
  } catch (...) {
    failure = std::current_exception();
  }
  if (remote) remote->leave(failure ? cause_of(failure) : "");
  return ranks.first_offer(leads, leads ? leader->end(failure, monitor) : 0).value;
}

}  // namespace hemiola::detail
