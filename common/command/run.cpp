#include "common/command/run.hpp"

#include <utility>

#include "common/system/watchdog.hpp"

namespace semlab {
namespace {

/// Keeps the last of the major steps: the end of a run is what explains its failure.
class WitnessAccount final : public Observer {
 public:
  bool wantsMinorSteps() const override { return false; }
  bool wantsPremises() const override { return false; }
  void step(Step step) override {
    if (step.minor) {
      return;
    }
    if (steps_.size() == 2 * kKeptSteps) {
      steps_.erase(steps_.begin(), steps_.begin() + kKeptSteps);
      leftOut_ += kKeptSteps;
    }
    steps_.push_back(std::move(step));
  }

  void moveInto(Report& report) {
    report.witnessSteps = std::move(steps_);
    report.witnessStepsLeftOut = leftOut_;
  }

 private:
  static constexpr std::size_t kKeptSteps = 500;

  std::vector<Step> steps_;
  std::uint64_t leftOut_ = 0;
};

}  // namespace

void run(Program& program, Context& context, std::vector<Decision> decisions) {
  SeededChooser seeded(context.seed());
  ScriptedChooser scripted(std::move(decisions),
                           context.hooks.chooser != nullptr ? *context.hooks.chooser : seeded);
  RecordingChooser recording(scripted);
  const bool recorded = context.options.has("witness");
  const std::unique_ptr<Machine> machine = program.start();
  drive(*machine, recorded ? static_cast<Chooser&>(recording) : scripted, context.hooks.observer,
        context.report);
  if (recorded) {
    context.report.witness = Script{recording.decisions(), {}};
  }
  if (!scripted.finished() && context.report.status != Status::Inconclusive) {
    context.report.warn({}, "the run ended before the witness did");
  }
}

void renewBudget(Context& context) {
  context.budget = Budget({.memoryMiB = 2 * context.budget.limits().memoryMiB});
  watchdog::dismiss();
}

void replayWitness(Program& program, Context& context) {
  const Script script = *context.report.witness;
  renewBudget(context);
  // What the replay writes is not the command's output.
  const Options given = std::exchange(context.options, optionsFor(script, context.options));
  const Hooks hooks = std::exchange(context.hooks, {});
  Report found = std::exchange(context.report, {});

  SeededChooser seeded(context.seed());
  ScriptedChooser scripted(script.decisions, seeded);
  WitnessAccount account;
  drive(*program.start(), scripted, &account, context.report);
  account.moveInto(found);
  if (context.report.status != Status::Failed) {
    found.warn({}, "replaying the witness does not end in this failure");
  }
  context.report = std::move(found);
  context.hooks = hooks;
  context.options = given;
}

Options optionsFor(const Script& script, Options given) {
  for (const auto& option : script.options) {
    given.set(option.first, {});
  }
  for (const auto& [name, value] : script.options) {
    given.add(name, value);
  }
  return given;
}

}  // namespace semlab
