#include "common/teach/stepper.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/render/report_text.hpp"
#include "common/render/trace_text.hpp"
#include "common/teach/step_commands.hpp"
#include "common/term/among.hpp"

namespace semlab {
namespace {

/// Unwinds the machine, to leave or to start again.
struct Interruption {
  bool quit = false;
};

/// Stops a replay after some events, so that the witness holds the choices up to there.
class StopAfter final : public Observer {
 public:
  explicit StopAfter(std::uint64_t events) : left_(events) {}
  void started(const Machine& machine) override { rested(machine); }
  void rested(const Machine& /*machine*/) override { stopIfDone(); }
  void step(Step /*step*/) override { count(); }
  void enter(Span /*span*/, Text /*subject*/) override { count(); }
  void leave(const Rule& /*rule*/, Text /*result*/) override { count(); }

 private:
  void count() {
    stopIfDone();
    --left_;
  }
  void stopIfDone() const {
    if (left_ == 0) {
      limitReached({}, "the witness ends here");
    }
  }

  std::uint64_t left_;
};

/// The machine calls in here with each choice and event (a step, or an end of a judgment), and the
/// prompt is shown from inside those calls. Going back replays the decisions from the start, so no
/// machine needs to be copied.
class Stepper final : public Observer, public Chooser {
 public:
  Stepper(const Language& language, Invocation invocation, const LineReader& read, TextPage page)
      : language_(language),
        invocation_(std::move(invocation)),
        read_(read),
        page_(std::move(page)) {}

  Report run() {
    for (;;) {
      Report report;
      try {
        report = runOnce();
        if (!started_) {
          printReport(report, page_, page_);
          return report;
        }
        finish(report);
      } catch (const Interruption& interruption) {
        if (interruption.quit) {
          return report;
        }
      }
    }
  }

  void started(const Machine& machine) override {
    started_ = true;
    rested(machine);
    if (goal_.position == 0) {
      page_.print(describeConfiguration("start", configuration_));
    }
  }
  void stopped(const Machine& machine) override { configuration_ = machine.configuration(); }
  void rested(const Machine& machine) override {
    if (position_ >= goal_.position) {
      configuration_ = machine.configuration();
    }
  }

  void step(Step step) override {
    const bool wanted = step.rule == goal_.rule || isAmong(goal_.rule, step.via);
    const auto preview = [&] { return Doc(titleOf(*step.rule)) + doc::faint("  " + step.actor); };
    event(step.span, wanted, preview, [&] { return describe(step, position_); });
  }
  void enter(Span span, Text subject) override {
    const auto shown = [&] { return describe({open_, span, subject()}, page_.width); };
    event(span, false, {}, shown);
    ++open_;
  }
  void leave(const Rule& rule, Text result) override {
    --open_;
    const auto shown = [&] { return describe({open_, {}, {}, &rule, result()}, page_.width); };
    event({}, &rule == goal_.rule, {}, shown);
  }

  std::string supply(std::string_view what, Invent invent) override {
    return std::get<std::string>(decision([&]() -> Decision {
      std::string drawn = seeded_.supply(what, invent);
      if (!paused()) {
        return drawn;
      }
      page_.print(Doc(what, Style::Strong) +
                  fmt::format(": `value TEXT`, or `next` for {}", drawn));
      const StepCommand command = prompt(Asking::Value);
      return command.kind == StepCommand::Kind::Value ? command.text : drawn;
    }));
  }

 private:
  enum class Asking { Nothing, Alternative, Value, End };

  /// The run goes on without a prompt until it gets here.
  struct Goal {
    std::uint64_t position = 0;
    const Rule* rule = nullptr;
    int line = 0;
    bool showEach = false;
  };

  struct Made {
    Decision decision;
    std::uint64_t position;
  };

  Report runOnce() {
    position_ = open_ = replayed_ = 0;
    const auto echo = [this](std::string_view text) {
      if (position_ >= replayUntil_) {
        page_.write(text);
      }
    };
    return execute(language_, invocation_, {.observer = this, .chooser = this, .output = echo});
  }

  /// Never returns: at the end one can only go back or leave.
  void finish(const Report& report) {
    if (report.status == Status::Rejected && !history_.empty()) {
      printReport(report, page_, page_);  // The last value supplied was refused.
      goBackTo(history_.back().position);
    }
    page_.print(describeConfiguration("end", configuration_));
    printReport(report, page_, page_);
    prompt(Asking::End);
  }

  bool paused() const { return position_ >= goal_.position; }

  void event(Span span, bool hasWantedRule, Text preview, Text shown) {
    if (paused()) {
      if (preview) {
        page_.print(doc::faint("enabled: ") + preview());
      }
      prompt(Asking::Nothing);
    }
    ++position_;
    if (hasWantedRule || (goal_.line != 0 && span.line() == goal_.line)) {
      goal_.position = position_;
    }
    if (goal_.showEach || paused()) {
      page_.print(shown());
    }
  }

  Decision decision(FunctionRef<Decision()> makeNew) {
    if (replayed_ == history_.size()) {
      Decision made = makeNew();
      history_.push_back({std::move(made), position_});
    }
    return history_[replayed_++].decision;
  }

  std::uint64_t decide(const Choice& choice) override {
    return std::get<std::uint64_t>(decision([&]() -> Decision {
      if (!paused()) {
        return seeded_.choose(choice);
      }
      listAlternatives(choice);
      for (;;) {
        const StepCommand command = prompt(Asking::Alternative);
        if (command.kind != StepCommand::Kind::Choose) {
          return seeded_.choose(choice);
        }
        const std::uint64_t index = command.number - 1;
        if (index < choice.count && (!choice.offered || choice.offered(index))) {
          return index;
        }
        goal_.position = position_;
        complain(fmt::format("there is no alternative {}", command.number));
      }
    }));
  }

  void listAlternatives(const Choice& choice) const {
    constexpr std::uint64_t kMaxListed = 40;
    constexpr std::uint64_t kMaxTried = 10'000;
    page_.print(Doc(choice.what, Style::Strong) + ":");
    std::uint64_t index = 0;
    for (std::uint64_t listed = 0; index < std::min(choice.count, kMaxTried) && listed < kMaxListed;
         ++index) {
      if (!choice.offered || choice.offered(index)) {
        const std::string label = choice.describe ? choice.describe(index) : std::to_string(index);
        page_.print(doc::literal(fmt::format("{:>4}) ", index + 1)) + doc::align(label));
        ++listed;
      }
    }
    if (index < choice.count) {
      page_.print(doc::faint(fmt::format("      and so on, up to {}", choice.count)));
    }
  }

  /// Serves commands until one takes the run forward, and returns that one.
  StepCommand prompt(Asking asking) {
    for (;;) {
      const std::optional<std::string> line = read_(fmt::format("[{}] > ", position_));
      if (!line) {
        throw Interruption{.quit = true};
      }
      Budget::restartClocks();
      try {
        StepCommand command = parseStepCommand(*line, *language_.rules);
        if (perform(command, asking)) {
          return command;
        }
      } catch (const Rejected& rejected) {
        complain(rejected.what());
      }
    }
  }

  bool perform(const StepCommand& command, Asking asking) {
    using enum StepCommand::Kind;
    switch (command.kind) {
      case Quit: throw Interruption{.quit = true};
      case Back: goBackTo(position_ - std::min(position_, command.number));
      case Help: page_.print(kStepHelp); return false;
      case Save: save(command.text); return false;
      case State:
        page_.print(configuration_.empty() ? "The state is the environment of the last judgment."
                                           : configuration_);
        return false;
      default: goForward(command, asking); return true;
    }
  }

  void goForward(const StepCommand& command, Asking asking) {
    using enum StepCommand::Kind;
    constexpr std::uint64_t kMaxShownEach = 100;
    if (asking == Asking::End) {
      reject({}, "the run has ended; `back`, `save` and `quit` are left");
    }
    const bool onlyStep = asking == Asking::Nothing && command.number == 1;
    if ((command.kind == Choose && asking != Asking::Alternative && !onlyStep) ||
        (command.kind == Value && asking != Asking::Value)) {
      reject({}, "that is not what is asked here; `next` goes on");
    }
    if (command.kind == UntilRule || command.kind == UntilLine) {
      goal_ = {position_ + kMaxStepsPerCommand, command.rule,
               command.kind == UntilLine ? static_cast<int>(command.number) : 0};
    } else if (command.kind == Next) {
      goal_ = {.position = position_ + std::min(command.number, kMaxStepsPerCommand),
               .showEach = command.number <= kMaxShownEach};
    } else {
      goal_ = {.position = position_ + 1};
    }
  }

  [[noreturn]] void goBackTo(std::uint64_t position) {
    std::erase_if(history_, [&](const Made& made) { return made.position >= position; });
    goal_ = {.position = position};
    replayUntil_ = position;
    throw Interruption{};
  }

  void save(const std::string& path) const {
    std::vector<Decision> decisions;
    decisions.reserve(history_.size());
    for (const Made& made : history_) {
      decisions.push_back(made.decision);
    }
    Invocation saving = invocation_;
    saving.options.set("witness", {path});
    saving.options.set("timeout", {"1e9"});  // A witness that was cut short would mislead.
    SeededChooser seeded(0);
    ScriptedChooser scripted(std::move(decisions), seeded);
    StopAfter stop(position_);
    const Report report = execute(language_, saving, {.observer = &stop, .chooser = &scripted});
    if (report.status == Status::Rejected) {
      throw Rejected({report.diagnostics.back()});
    }
    page_.print(
        fmt::format("saved {} in {}", counted(report.witness->decisions.size(), "choice"), path));
  }

  void complain(const std::string& message) const {
    page_.print(describe(Diagnostic::error({}, message), Status::Rejected));
  }

  const Language& language_;
  Invocation invocation_;
  const LineReader& read_;
  TextPage page_;
  SeededChooser seeded_{invocation_.options.number("seed").value_or(0)};

  std::vector<Made> history_;
  std::size_t replayed_ = 0;
  std::uint64_t position_ = 0;  // Events so far.
  std::uint64_t replayUntil_ = 0;
  std::size_t open_ = 0;  // Judgments entered and not left.
  Goal goal_;
  Doc configuration_;
  bool started_ = false;
};

}  // namespace

Report stepByHand(const Language& language, const Invocation& invocation, const LineReader& read,
                  const TextPage& page) {
  return Stepper(language, invocation, read, page).run();
}

}  // namespace semlab
