#include "corerl/equiv/command.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/system/memory.hpp"
#include "common/system/threads.hpp"
#include "corerl/equiv/comparison.hpp"
#include "corerl/equiv/progress.hpp"
#include "corerl/equiv/report/report.hpp"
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
  Session(const std::vector<Input>& inputs, Context& context)
      : context_(context), progress_(context) {
    load(inputs);
    lineup_ = lineUp(*versions_[kOld], *versions_[kNew], context.options);
    given_.resize(lineup_.pairings.size());
    if (const std::optional<std::string> path = context.options.text("inputs")) {
      inputFile_.emplace(*path, context, [&](const ListedTrial& listed) {
        for (const std::size_t index : pairingsFor(listed, lineup_, context.options.has("entry"))) {
          given_[index].push_back(listed);
        }
      });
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
    options.announce = [this](std::string_view line) { progress_.say(line); };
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

  /// Threads go to different functions first, and those left over share the inputs of one.
  std::vector<Finding> compareAll(const std::vector<std::size_t>& indices) {
    const SampleFuns funs(versions_[kOld]->code, context_.sources());
    DeclarationIndex declarations(*versions_[kOld], context_.sources());
    progress_.start(indices.size());
    Effort effort = effortOf(context_);
    std::vector<Finding> findings(indices.size());
    const auto compareAt = [&](std::size_t at) {
      findings[at] = compare({lineup_.pairings[indices[at]], declarations, given_[indices[at]],
                              funs, [&](const Finding& sofar) { progress_.show(sofar); }},
                             effort);
    };
    const std::uint64_t memoryBefore = memoryInUseMiB();
    Workers workers(std::clamp<std::size_t>(indices.size(), 1, context_.jobs()));
    effort.threads = context_.jobs() / workers.count();
    workers.forEach(indices.size(), [&](std::size_t, std::size_t at) {
      compareAt(at);
      progress_.finish();
    });
    // The threads share the memory, and their number must not decide a verdict.
    effort.threads = 1;
    for (std::size_t at = 0; at < findings.size() && context_.jobs() > 1; ++at) {
      if (findings[at].ranOutOfMemory && !Budget::wasInterrupted()) {
        discountMemoryAbove(memoryBefore);
        compareAt(at);
      }
    }
    return findings;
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
  Progress progress_;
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
