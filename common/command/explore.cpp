#include "common/command/explore.hpp"

#include <algorithm>

#include "common/command/run.hpp"
#include "common/explore/search.hpp"

namespace semlab {
namespace {

constexpr std::uint64_t kDefaultMaxStates = 100'000'000;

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
  renewBudget(context);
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

}  // namespace

std::vector<std::string> inDisplayOrder(const std::set<std::string>& outcomes) {
  std::vector<std::string> ordered(outcomes.begin(), outcomes.end());
  std::stable_sort(ordered.begin(), ordered.end(),
                   [](const std::string& a, const std::string& b) { return a.size() < b.size(); });
  return ordered;
}

void explore(Program& program, Context& context, Reload reload) {
  if (const auto samples = context.options.number("samples")) {
    trySamples(program, context, *samples, reload);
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
