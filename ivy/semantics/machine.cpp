#include "ivy/semantics/machine.hpp"

#include <fmt/core.h>

#include "common/display/layout.hpp"
#include "ivy/semantics/planner.hpp"
#include "ivy/semantics/sizes.hpp"
#include "ivy/semantics/tracer.hpp"

namespace semlab::ivy {
namespace {

/// `run` lists this many actions, and as many that were undone; `trace` shows them all.
constexpr std::size_t kMaxActionsListed = 1000;

class ModelMachine final : public MachineOf<ModelMachine> {
 public:
  ModelMachine(Course course, Context& context)
      : context_(context),
        universe_(std::move(course.universe)),
        calls_(std::move(course.calls)),
        walk_(course.walk),
        protocol_(universe_, context.budget),
        planner_(universe_, context.budget, course.strict, calls_),
        tracer_(protocol_, steps_),
        before_(universe_) {
    protocol_.chooser = &planner_;
    protocol_.strict = course.strict;
    protocol_.onUndo = [this](const Term& guard) { noteUndone(guard); };
    tracer_.effectsAreMajor = core().fragment;
  }

  template <class O>
  bool proceed(Chooser& chooser, O& observer) {
    planner_.decider = &chooser;
    watched_ = O::kWatching;
    if constexpr (O::kWatching) {
      tracer_.wantsMinorSteps = observer.wantsMinorSteps();
      while (steps_.empty() && phase_ != Phase::Ended) {
        work(tracer_);
      }
      if (steps_.empty()) {
        return false;
      }
      observer.step(std::move(steps_.front()));
      steps_.pop_front();
      return true;
    } else {
      Untraced nobody;
      while (phase_ != Phase::Ended) {
        work(nobody);
      }
      return false;
    }
  }

  Doc configuration() const override {
    const Doc program = phase_ == Phase::Opening ? universe_.printer().print(core().start)
                                                 : tracer_.remainingProgram();
    return doc::group("⟨" +
                      doc::align(doc::group(program) + "," + doc::line() +
                                 docOf(listingOf(universe_, protocol_.store))) +
                      "⟩");
  }

  void conclude(Report& report) override {
    concludeEarly(report);
    if (!ending_) {
      report.sections.push_back({"", summary()});
    } else {
      ending_->addTo(report);
    }
  }

  void concludeEarly(Report& report) override {
    // An exploration has told the sizes already when it replays its witness.
    if (context_.command != Command::Run && context_.command != Command::Trace) {
      return;
    }
    reportSizes(universe_, report);
    report.sections.insert(report.sections.end(), account_.begin(), account_.end());
    if (!protocol_.hasWholeStates() || made_ > kMaxActionsListed) {
      addState("last state", report.sections);
    }
    if (!callsMade_.empty()) {
      report.facts.push_back({"calls", callsMade_});
    }
  }

 private:
  enum class Phase { Opening, Starting, Idle, Acting, Ended };

  const Core& core() const { return universe_.core(); }
  bool keepsAccount() const {
    return context_.command == Command::Run && made_ <= kMaxActionsListed;
  }

  template <class Watcher>
  void work(Watcher& watcher) {
    if (phase_ == Phase::Opening) {
      open();
    } else if (phase_ == Phase::Idle) {
      callNext();
    } else if (protocol_.outcome() == Outcome::Running) {
      protocol_.step(watcher);
    } else if (protocol_.outcome() == Outcome::Done || protocol_.outcome() == Outcome::Undone) {
      phase_ == Phase::Starting ? initialised() : acted();
    } else {
      stopShort();
    }
  }

  void end(std::optional<Ending> ending) {
    ending_ = std::move(ending);
    phase_ = Phase::Ended;
  }

  static Ending limitOfRehearsal() {
    return {{},
            "found no choices that meet the assumptions, in the time for one "
            "step; lower a `--size`, or try another `--seed`",
            Reason::Limit};
  }

  void open() {
    if (protocol_.chooseBackground() == nullptr) {
      protocol_.begin(core().start);
      phase_ = Phase::Starting;
    } else if (planner_.gaveUp()) {
      end(limitOfRehearsal());
    } else {
      end(noInitialState(universe_, context_.budget));
    }
  }

  void stopShort() {
    const std::string where = phase_ == Phase::Acting ? " in " + protocol_.describeCall(call_) : "";
    const bool unlucky = protocol_.outcome() == Outcome::Blocked && planner_.gaveUp();
    end(unlucky ? limitOfRehearsal() : protocol_.explainOutcome(where));
  }

  Step* report(RuleName name, Span span, const Doc& term, const Doc& result) {
    return watched_ ? &steps_.emplace_back(
                          Step{.rule = &rule(name), .span = span, .term = term, .result = result})
                    : nullptr;
  }

  void addState(std::string title, std::vector<Section>& sections) const {
    std::vector<Table> tables = tablesOf(listingOf(universe_, protocol_.store));
    if (!tables.empty()) {
      sections.push_back({std::move(title), {}, std::move(tables)});
    }
  }

  // INIT
  void initialised() {
    if (!protocol_.hasWholeStates()) {
      end(std::nullopt);
      return;
    }
    protocol_.completeState();
    tracer_.effectsAreMajor = false;
    if (Step* step = report(RuleName::Init, {}, doc::keyword("init"), {})) {
      step->tables = tablesOf(listingOf(universe_, protocol_.store));
    }
    if (keepsAccount()) {
      addState("initial state", account_);
    }
    checkClaims("initially");
  }

  void callNext() {
    if (made_ < calls_.size()) {
      call_ = calls_[made_];
    } else if (made_ - calls_.size() == walk_ || core().exports.empty()) {
      end(std::nullopt);
      return;
    } else if (planner_.beginAction(protocol_.store); !planner_.canMove()) {
      deadlocked_ = true;
      end(std::nullopt);
      return;
    } else {
      call_ = protocol_.chooseCall([&](std::uint64_t action) { return planner_.canMove(action); });
    }
    ++made_;
    if (made_ <= kMaxActionsListed) {
      callsMade_.push_back(protocol_.describeCall(call_));
    }
    before_ = protocol_.store;
    protocol_.begin(call_);
    tracer_.actor = watched_ ? protocol_.describeCall(call_) : "";
    phase_ = Phase::Acting;
  }

  /// ` returned y = 3`, for an action with results that it has set.
  std::string results() const {
    std::vector<std::string> parts;
    for (const FunctionId result : core().actions[call_.id].results) {
      if (protocol_.store.has({result, 0})) {
        const Function& formal = core().functions[result];
        parts.push_back(formal.name + " = " +
                        universe_.show(formal.range, protocol_.store.get({result, 0})));
      }
    }
    return parts.empty() || protocol_.outcome() != Outcome::Done
               ? ""
               : " returned " + listInWords(parts, "and");
  }

  // ACTION
  void acted() {
    context_.budget.poll();
    const std::string call = protocol_.describeCall(call_);
    if (watched_ || keepsAccount()) {
      std::vector<Table> changes = tablesOfChanges(
          changesBetween(universe_, universe_.stateSymbols(), before_, protocol_.store));
      if (Step* step = report(RuleName::Action, call_.span, call + results(), {})) {
        step->tables = changes;
      }
      if (keepsAccount()) {
        const Doc note = changes.empty() ? doc::faint("no change") : Doc();
        account_.push_back(
            {fmt::format("{}. {}{}", made_, call, results()), note, std::move(changes)});
      }
    }
    checkClaims("after " + call);
  }

  // INVARIANT, FAILS-INVARIANT
  void checkClaims(const std::string& when) {
    phase_ = Phase::Idle;
    if (const Claim* broken = protocol_.brokenClaim()) {
      if (protocol_.outcome() == Outcome::Running) {
        report(RuleName::FailsInvariant, broken->span,
               doc::redex(universe_.printer().print(broken->formula)), Doc("false", Style::Bad));
      }
      end(protocol_.explain(*broken, when));
    } else if (!protocol_.claims().empty() && tracer_.wantsMinorSteps) {
      if (Step* step = report(RuleName::Invariant, {}, doc::redex(claimsInWords()),
                              Doc("true", Style::Good))) {
        step->minor = true;
      }
    }
  }

  std::string claimsInWords() const {
    const std::size_t count = protocol_.claims().size();
    return count == 1 ? "the invariant" : fmt::format("all {} invariants", count);
  }

  void noteUndone(const Term& guard) {
    if (context_.command == Command::Run && account_.size() < kMaxActionsListed) {
      account_.push_back(
          {"", fmt::format("line {}: `{}` was false, so {}", guard.span.line(),
                           renderExcerpt(guard.span.text()),
                           protocol_.outcome() == Outcome::Undone && phase_ == Phase::Starting &&
                                   core().start.kind != Kind::Call
                               ? "the rest of the program was skipped"
                               : "the call was undone")});
    }
  }

  std::string summary() const {
    if (!protocol_.hasWholeStates()) {
      return "ran to the end";
    }
    std::string text = "ran " + counted(made_, "action");
    if (deadlocked_) {
      text += planner_.metRange() ? ", until none was enabled within the ranges"
                                  : ", until none was enabled";
    }
    return protocol_.claims().empty()
               ? text
               : fmt::format("{}; {} held throughout", text, claimsInWords());
  }

  Context& context_;
  Universe universe_;
  std::vector<Term> calls_;
  std::uint64_t walk_;
  Protocol protocol_;
  Planner planner_;
  std::deque<Step> steps_;  // Taken, and not yet reported.
  Tracer tracer_;
  bool watched_ = false;

  Phase phase_ = Phase::Opening;
  Term call_;
  Store before_;
  std::uint64_t made_ = 0;
  bool deadlocked_ = false;
  std::optional<Ending> ending_;
  std::vector<Section> account_;
  std::vector<std::string> callsMade_;
};

}  // namespace

std::unique_ptr<Machine> machineFor(Course course, Context& context) {
  return std::make_unique<ModelMachine>(std::move(course), context);
}

}  // namespace semlab::ivy
