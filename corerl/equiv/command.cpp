#include "corerl/equiv/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <mutex>

#include "common/command/execute.hpp"
#include "common/system/threads.hpp"
#include "corerl/equiv/comparison.hpp"
#include "corerl/equiv/report.hpp"
#include "corerl/equiv/revision.hpp"

namespace semlab::corerl::equiv {
namespace {

Effort effortOf(const Context& context) {
  const Options& options = context.options;
  Effort effort{.seed = context.seed()};
  effort.tests = options.number("tests").value_or(effort.tests);
  effort.paths = options.number("paths").value_or(effort.paths);
  effort.limits.fuel =
      std::max<std::uint64_t>(1, options.number("fuel").value_or(effort.limits.fuel));
  effort.limits.seconds = options.seconds("timeout").value_or(effort.limits.seconds);
  effort.limits.memoryMiB = context.budget.limits().memoryMiB;
  return effort;
}

/// One `equiv` command.
class Session {
 public:
  Session(const std::vector<Input>& inputs, Context& context) : context_(context) {
    load(inputs);
    lineup_ = lineUp(*versions_[kOld], *versions_[kNew], context.options);
    given_.resize(lineup_.pairings.size());
    if (const std::optional<std::string> path = context.options.text("inputs")) {
      for (const ListedTrial& trial : inputFile_.emplace(*path, context).trials()) {
        assign(trial);
      }
    }
  }

  void run() {
    const Shard shard = context_.shard();
    std::vector<std::size_t> ours;
    for (std::size_t index = 0; index < lineup_.pairings.size(); ++index) {
      if (shard.owns(index)) {
        ours.push_back(index);
      }
    }
    if (!shard.owns(0)) {
      lineup_.removed = lineup_.added = {};
    }
    const std::vector<Finding> findings = compareAll(ours);
    addFindings(context_.report, lineup_, findings);
    if (const std::optional<std::string> path = context_.options.text("witness")) {
      saveWitness(*path, findings);
    }
  }

 private:
  void load(const std::vector<Input>& inputs) {
    const std::optional<std::string> revision = context_.options.text("git");
    if (inputs.size() != (revision ? 1 : 2)) {
      reject({}, "`equiv` needs two versions: OLD NEW, or --git REV FILE");
    }
    LoadOptions options = LoadOptions::of(context_);
    options.freeNames = FreeNames::Parameters;
    options.announce = [this](std::string_view line) { progress(line); };
    if (revision) {
      revision_.emplace(*revision, inputs.front());
    }
    // Most of a small comparison is spent waiting for erlc, so both versions are compiled at once.
    Workers(std::min<std::size_t>(2, context_.jobs()))
        .forEach(2, [&](std::size_t, std::size_t side) {
          if (side == kOld && revision_) {
            versions_[side].emplace(revision_->input(), context_.sources(),
                                    revision_->redirect(options));
          } else {
            versions_[side].emplace(side == kOld ? inputs.front() : inputs.back(),
                                    context_.sources(), options);
          }
        });
  }

  /// An input without an `entry` is for every function of its arity.
  void assign(const ListedTrial& listed) {
    const std::size_t arity = listed.trial.arguments.size();
    bool isUsed = false;
    std::vector<std::string> names;
    for (std::size_t i = 0; i < given_.size(); ++i) {
      const Pairing& pairing = lineup_.pairings[i];
      names.push_back(pairing.name);
      if (listed.entry == pairing.name && arity != pairing.arity) {
        reject(listed.place, fmt::format("{} takes {}, and this input has {}", pairing.name,
                                         counted(pairing.arity, "argument"), arity));
      }
      if (arity == pairing.arity && (listed.entry.empty() || listed.entry == pairing.name ||
                                     fmt::format("{}/{}", listed.entry, arity) == pairing.name)) {
        given_[i].push_back(listed);
        isUsed = true;
      }
    }
    if (!isUsed && !isForAnotherEntry(listed)) {
      reject(listed.place, listed.entry.empty()
                               ? "no function that is compared takes " + counted(arity, "argument")
                               : fmt::format("no function {} is compared{}", listed.entry,
                                             didYouMean(listed.entry, names)));
    }
  }

  /// One file may serve a whole module, of which `--entry` picks a part.
  bool isForAnotherEntry(const ListedTrial& listed) const {
    const std::vector<Definition>& all = versions_[kOld]->program().definitions;
    return context_.options.has("entry") &&
           std::any_of(all.begin(), all.end(), [&](const Definition& it) {
             return it.name.arity == listed.trial.arguments.size() &&
                    (listed.entry == entryName(it.name) || listed.entry == it.name.name.text());
           });
  }

  /// Threads go to different functions first, and those left over share the inputs of one.
  std::vector<Finding> compareAll(const std::vector<std::size_t>& indices) {
    const SampleFuns funs(versions_[kOld]->code, context_.sources());
    DeclarationIndex declarations(*versions_[kOld], context_.sources());
    Workers workers(std::clamp<std::size_t>(indices.size(), 1, context_.jobs()));
    Effort effort = effortOf(context_);
    effort.threads = context_.jobs() / workers.count();
    std::vector<Finding> findings(indices.size());
    std::atomic<std::size_t> done = 0;
    const auto showProgress = [&](std::string_view line) {
      progress(fmt::format("{} of {} compared; {}", done.load(),
                           counted(indices.size(), "function"), line));
    };
    workers.forEach(indices.size(), [&](std::size_t, std::size_t at) {
      const Pairing& pairing = lineup_.pairings[indices[at]];
      const Domain domain = pairing.isOfExpressions()
                                ? unrestrictedDomain(pairing.arity)
                                : domainOf(declarations, versions_[kOld]->program().name,
                                           pairing.sides[kOld].definition->name);
      findings[at] = compare({pairing, domain, given_[indices[at]], funs, showProgress}, effort);
      ++done;
    });
    return findings;
  }

  void progress(std::string_view line) {
    const std::lock_guard lock(progressMutex_);
    context_.progress(line);
  }

  void saveWitness(const std::string& path, const std::vector<Finding>& findings) {
    std::vector<WrittenTrial> trials;
    for (const Finding& finding : findings) {
      if (finding.verdict == Finding::Verdict::Differs) {
        trials.push_back(finding.exhibit->input);
      }
    }
    if (trials.empty()) {
      context_.report.warn({},
                           fmt::format("no input shows a difference, so {} is not written", path));
      return;
    }
    context_.saveWitness(printInputFile(trials));
  }

  Context& context_;
  std::mutex progressMutex_;
  std::optional<Revision> revision_;
  std::array<std::optional<Version>, 2> versions_;
  Lineup lineup_;
  std::optional<InputFile> inputFile_;
  std::vector<std::vector<ListedTrial>> given_;  // For each pairing.
};

}  // namespace

std::vector<OptionSpec> options() {
  using enum OptionSpec::Kind;
  const std::vector<Command> equiv{Command::Equiv};
  return {
      {"entry", Text, "NAME", "The one function to compare, as f/2 (default: every export)", equiv},
      {"rename", List, "OLD=NEW", "Pair a function with one of another name: f/2=g/2", equiv},
      {"git", Text, "REV", "Compare one file with what it was at this revision", equiv},
      {"inputs", Text, "FILE", "Try the inputs of this YAML file first", equiv},
      {"tests", Number, "N", "Inputs to generate for each function (default 10000)", equiv},
      {"paths", Number, "N", "Paths to follow with the solver for each function (default 1000)",
       equiv},
  };
}

void compareVersions(const std::vector<Input>& inputs, Context& context) {
  Session(inputs, context).run();
}

}  // namespace semlab::corerl::equiv
