#include "common/command/explore.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "common/command/run.hpp"
#include "common/explore/search.hpp"
#include "common/term/hash.hpp"

namespace semlab {
namespace {

constexpr std::uint64_t kDefaultSampleFuel = 200'000;
constexpr std::uint64_t kDefaultMaxStates = 100'000'000;

/// Shorter first, so that numbers come in their order.
std::vector<std::string> inDisplayOrder(const std::set<std::string>& outcomes) {
  std::vector<std::string> ordered(outcomes.begin(), outcomes.end());
  std::stable_sort(ordered.begin(), ordered.end(),
                   [](const std::string& a, const std::string& b) { return a.size() < b.size(); });
  return ordered;
}

void searchAll(Program& program, Context& context) {
  const std::unique_ptr<StateSpace> space = program.stateSpace();
  Search search(*space,
                {.maxStates = context.options.number("max-states").value_or(kDefaultMaxStates),
                 .jobs = context.jobs(),
                 .drawGraph = context.hooks.drawGraph,
                 .progress = context.hooks.progress},
                context.budget);
  search.run();

  Report& report = context.report;
  report.states = search.size();
  report.outcomes = inDisplayOrder(search.outcomes());
  report.facts.push_back({"transitions", static_cast<std::int64_t>(search.transitions())});
  report.facts.push_back({"exhausted", search.exhausted()});
  // What follows the search is short, and must not fall to a limit that the search used up.
  context.budget = Budget({.memoryMiB = 2 * context.budget.limits().memoryMiB});
  if (search.failure()) {
    report.fail(*search.failure());
    report.witness = space->scriptFor(search.pathToFailure());
  }
  space->conclude(search, report);
  if (search.gap() && report.status != Status::Failed) {
    report.giveUp(*search.gap());
  }
  if (context.hooks.drawGraph) {
    report.graph = search.graph();
  }
}

/// One seeded run. Running out of fuel ends only this sample; any other limit ends them all.
Report trySample(Program& program, Context& context, std::uint64_t index) {
  context.budget.refuel(context.options.number("fuel").value_or(kDefaultSampleFuel));
  SeededChooser seeded(hashCombine(context.seed(), index));
  RecordingChooser recording(seeded);
  Report sample;
  reportErrors(sample, [&] {
    context.budget.poll();
    drive(*program.start(), recording, nullptr, sample);
  });
  if (sample.status == Status::Failed) {
    sample.witness = Script{recording.decisions(), {}};
  }
  return sample;
}

void trySamples(Program& program, Context& context, std::uint64_t wanted) {
  Report& report = context.report;
  std::set<std::string> outcomes;
  std::uint64_t tried = 0;
  std::uint64_t cutShort = 0;
  context.hooks.output = nullptr;
  const Shard shard = context.shard();
  for (std::uint64_t index = shard.index; index < wanted && report.status == Status::Ok;
       index += shard.count, ++tried) {
    context.progress(fmt::format("sample {} of {}", index + 1, wanted));
    const Report sample = trySample(program, context, index);
    report.output.clear();
    if (sample.value) {
      outcomes.insert(*sample.value);
    }
    if (sample.status == Status::Inconclusive && context.budget.outOfFuel()) {
      ++cutShort;
    } else if (sample.status != Status::Ok && sample.reason != Reason::Blocked) {
      report.status = sample.status;
      report.reason = sample.reason;
      report.exception = sample.exception;
      report.witness = sample.witness;
      report.diagnostics.insert(report.diagnostics.end(), sample.diagnostics.begin(),
                                sample.diagnostics.end());
    }
  }
  report.outcomes = inDisplayOrder(outcomes);
  report.facts.push_back({"samples", static_cast<std::int64_t>(tried)});
  if (report.status != Status::Failed) {
    const std::string unfinished =
        cutShort > 0 ? fmt::format(" ({} cut short by --fuel)", cutShort) : "";
    report.giveUp({Reason::Limit,
                   {},
                   fmt::format("no failure in {}{}; other runs were not tried",
                               counted(tried, "sampled run"), unfinished)});
  }
}

}  // namespace

void explore(Program& program, Context& context) {
  if (const auto samples = context.options.number("samples")) {
    trySamples(program, context, *samples);
  } else if (context.options.has("shard")) {
    reject({}, "--shard splits the runs of --samples; a full search cannot be split");
  } else {
    searchAll(program, context);
  }
  if (context.report.witness) {
    replayWitness(program, context);
  }
}

}  // namespace semlab
