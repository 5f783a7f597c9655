#include "ivy/explore/space.hpp"

#include <utility>

#include "ivy/explore/enumeration.hpp"
#include "ivy/explore/remarks.hpp"
#include "ivy/explore/specialise.hpp"
#include "ivy/explore/symmetry.hpp"
#include "ivy/semantics/axioms.hpp"
#include "ivy/semantics/listing.hpp"
#include "ivy/semantics/sizes.hpp"

namespace semlab::ivy {
namespace {

/// A state with this after it stands for a failed step out of that state. It fails one level deeper
/// in the search, so a shorter way to a false invariant is found first.
constexpr char kFailedStep = '!';
constexpr std::string_view kCutTag = "a step left the range";
constexpr std::string_view kFailsTag = "a step fails";

bool isFailure(Outcome outcome) {
  return outcome == Outcome::Violated || outcome == Outcome::BrokeAxiom;
}

/// What the threads of one search share and none changes.
struct Instantiation {
  Universe universe;
  std::vector<TypeId> symmetric;
  Specialised code;
};

class ModelSpace final : public StateSpace {
 public:
  ModelSpace(std::shared_ptr<const Instantiation> shared, const Budget& budget)
      : shared_(std::move(shared)),
        universe_(shared_->universe),
        budget_(budget),
        protocol_(universe_, budget_),
        promising_(shared_->code.moves.size()),
        enabled_(core().exports.size()) {
    protocol_.chooser = &chooser_;
    if (!shared_->symmetric.empty()) {
      symmetry_.emplace(universe_, shared_->symmetric);
    }
    readyForActions();
  }

  void initial(Successors& out) override {
    reportWhatIsLeftOut(universe_, out);
    protocol_.payFrom(out.budget());
    forEachOpening([&](Outcome outcome, const Store& /*model*/) {
      if (outcome == Outcome::Done) {
        out.add(encoded());
      } else if (outcome != Outcome::Blocked) {
        noteEnding(protocol_.explainOutcome(""), outcome, out);
      }
      chooser_.foresee(out.budget(), {},
                       "what the initialisers leave arbitrary makes too many initial states");
      return !isFailure(outcome);
    });
    readyForActions();
  }

  void expand(State state, Successors& out) override {
    if (!protocol_.hasWholeStates()) {
      return;
    }
    protocol_.payFrom(out.budget());
    protocol_.store.load(state);
    if (state.size() > universe_.stateBytes()) {
      noteEnding(failedStep(), Outcome::Violated, out);
      return;
    }
    protocol_.resume();
    if (protocol_.evaluate(shared_->code.safety) == 0 || protocol_.outcome() != Outcome::Running) {
      noteEnding(protocol_.explain(*protocol_.brokenClaim(), "in a reachable state"),
                 Outcome::Violated, out);
    }
    for (const std::size_t move : promisingMoves()) {
      tryMove(shared_->code.moves[move], state, out);
    }
  }

  Script scriptFor(const Path& path) override {
    protocol_.payFrom(budget_);
    protocol_.strict = core().fragment;
    chooser_ = Enumeration();
    Script script;
    forEachOpening([&](Outcome outcome, const Store& model) {
      const bool found =
          path.empty() ? isFailure(outcome) : outcome == Outcome::Done && encoded() == path[0];
      if (found) {
        script.decisions = decisionsFor(model);
      }
      return !found;
    });
    for (std::size_t index = 1; index < path.size(); ++index) {
      const bool fails = path[index].size() > universe_.stateBytes();
      findCall(
          [&](Outcome outcome) {
            return fails ? isFailure(outcome)
                         : outcome == Outcome::Done && encoded() == path[index];
          },
          script.decisions);
    }
    script.options.emplace_back("steps", std::to_string(path.empty() ? 0 : path.size() - 1));
    for (std::string& size : sizeOptions(universe_)) {
      script.options.emplace_back("size", std::move(size));
    }
    protocol_.strict = false;
    return script;
  }

  Doc show(State state) override {
    Store store(universe_);
    store.load(state);
    store.cover(protocol_.hasWholeStates() ? "" : state.substr(universe_.stateBytes()));
    const bool failed = protocol_.hasWholeStates() && state.size() > universe_.stateBytes();
    return failed ? Doc("error", Style::Bad) : docOf(listingOf(universe_, store));
  }

  std::unique_ptr<StateSpace> forAnotherThread() override {
    return std::make_unique<ModelSpace>(shared_, budget_);
  }

  void conclude(const Exploration& exploration, Report& report) override {
    reportSizes(universe_, report);
    reportSymmetry(core(), shared_->symmetric, report);
    if (exploration.marked(kCutTag)) {
      report.sections.push_back({"", "steps that leave these ranges were left out"});
    }
    if (report.status != Status::Failed && exploration.marked(kFailsTag)) {
      failAfterLimit(exploration.pathToMark(kFailsTag), report);
    }
    if (report.status == Status::Failed || !exploration.exhausted()) {
      return;
    }
    if (exploration.size() == 0) {
      noInitialState(universe_, budget_).addTo(report);
    } else {
      reportIdleActions(core(), exploration, report);
    }
  }

 private:
  const Core& core() const { return universe_.core(); }

  void readyForActions() {
    protocol_.bindAllAxioms();
    protocol_.store.cover();
  }

  /// Those whose prechecks pass. Which do is unpredictable, so the loop has no branch on it.
  std::span<const std::size_t> promisingMoves() {
    std::size_t* next = promising_.data();
    std::size_t move = 0;
    for (const Precheck& precheck : shared_->code.prechecks) {
      *next = move++;
      next += (protocol_.store.word(precheck.word) & precheck.mask) == precheck.bits ? 1 : 0;
    }
    return {promising_.data(), next};
  }

  State encoded() {
    if (!protocol_.hasWholeStates()) {
      partial_ = std::string(protocol_.store.state()).append(protocol_.store.coverage());
      return partial_;
    }
    return symmetry_ ? symmetry_->canonical(protocol_.store, protocol_.budget())
                     : protocol_.store.state();
  }

  /// Runs `start` in every way from every model of the axioms, until `visit` returns false. A
  /// fragment runs strictly here, as it does in `run`, since that decides which cells get values.
  void forEachOpening(FunctionRef<bool(Outcome, const Store&)> visit) {
    const bool wasStrict = std::exchange(protocol_.strict, core().fragment);
    AxiomSolver(universe_, core().background(), protocol_.budget())
        .forEachModel([&](const Store& model) {
          do {
            protocol_.reset();
            protocol_.store = model;
            Outcome outcome = protocol_.run(core().start);
            chooser_.doubtChoicesSoFar();
            if (outcome == Outcome::Done || outcome == Outcome::Undone) {
              protocol_.completeState();
              outcome = Outcome::Done;
            }
            if (!visit(outcome, model)) {
              return false;
            }
          } while (chooser_.next());
          return true;
        });
    protocol_.strict = wasStrict;
    chooser_ = Enumeration();
  }

  std::vector<Decision> decisionsFor(const Store& model) const {
    std::vector<Decision> decisions;
    for (const Cell cell : cellsUnder(universe_, core().background())) {
      if (universe_.rangeOf(cell).size > 1) {
        decisions.emplace_back(universe_.rangeOf(cell).positionOf(model.get(cell)));
      }
    }
    const std::vector<Decision> rest = chooser_.decisions();
    decisions.insert(decisions.end(), rest.begin(), rest.end());
    return decisions;
  }

  /// Makes the first call, as `run` would make it, that `wanted` accepts.
  Term findCall(FunctionRef<bool(Outcome)> wanted, std::vector<Decision>& decisions) {
    const Store before = protocol_.store;
    do {
      protocol_.store = before;
      call_ = protocol_.chooseCall();
      if (wanted(runLeavingOutGaps(call_, nullptr))) {
        const std::vector<Decision> made = chooser_.decisions();
        decisions.insert(decisions.end(), made.begin(), made.end());
        chooser_ = Enumeration();
        return call_;
      }
    } while (chooser_.next());
    internalError("the specialised program took a step that the program cannot take");
  }

  Ending failedStep() {
    std::vector<Decision> unused;
    const Term call = findCall([](Outcome outcome) { return isFailure(outcome); }, unused);
    return protocol_.explainOutcome(" in a reachable call of " + core().actions[call.id].name);
  }

  void failAfterLimit(Path path, Report& report) {
    const std::string failed = std::string(path.back()) + kFailedStep;
    path.emplace_back(failed);
    report.witness = scriptFor(path);
    protocol_.explainOutcome(" in a reachable call").addTo(report);
  }

  Outcome runLeavingOutGaps(const Term& command, Successors* out) {
    try {
      return protocol_.run(command);
    } catch (const Inconclusive& stop) {
      if (stop.reason() != Reason::Unsupported) {
        throw;
      }
      if (out != nullptr) {
        out->incomplete(stop);
      }
      return Outcome::Blocked;
    }
  }

  void tryMove(const Move& move, State state, Successors& out) {
    do {
      protocol_.store.load(state);
      const Outcome outcome = runLeavingOutGaps(move.body, &out);
      if (outcome == Outcome::Done) {
        if (!enabled_[move.exported]) [[unlikely]] {
          enabled_[move.exported] = true;
          out.mark(core().actions[core().exports[move.exported]].name);
        }
        out.add(encoded(), [&] { return labelOf(move); });
      } else if (isFailure(outcome)) {
        out.mark(kFailsTag);
        out.add(std::string(state) + kFailedStep, [&] { return labelOf(move); });
      } else if (outcome == Outcome::OutOfRange) {
        out.mark(kCutTag);
      } else if (outcome == Outcome::Unspecified) {
        noteEnding(protocol_.explainOutcome(""), outcome, out);
      }
      chooser_.foresee(out.budget(), move.span, "this action has too many arguments and choices");
    } while (chooser_.next());
  }

  static void noteEnding(Ending ending, Outcome outcome, Successors& out) {
    if (outcome == Outcome::OutOfRange) {
      out.mark(kCutTag);
    } else if (ending.reason) {
      out.incomplete({*ending.reason, ending.span, std::move(ending.message)});
    } else {
      out.fail(Diagnostic::error(ending.span, std::move(ending.message)));
    }
  }

  std::string labelOf(const Move& move) const {
    const Action& action = core().actions[core().exports[move.exported]];
    std::vector<std::string> arguments;
    for (const FunctionId parameter : action.parameters) {
      const TypeId type = core().functions[parameter].range;
      const Cell cell{parameter, 0};
      arguments.push_back(move.arguments ? universe_.show(type, (*move.arguments)[arguments.size()])
                          : protocol_.store.has(cell)
                              ? universe_.show(type, protocol_.store.get(cell))
                              : "*");
    }
    return applicationText(action.name, arguments);
  }

  std::shared_ptr<const Instantiation> shared_;
  const Universe& universe_;
  Budget budget_;
  Protocol protocol_;
  Enumeration chooser_;
  std::optional<Symmetry> symmetry_;
  std::vector<std::size_t> promising_;
  std::vector<bool> enabled_;
  std::string partial_;
  Term call_;  // The last that `findCall` made, which an explanation may point into.
};

}  // namespace

std::unique_ptr<StateSpace> stateSpaceOf(const Core& core, Context& context) {
  refuseGaps(core);
  auto shared = std::make_shared<Instantiation>(Instantiation{
      chooseSizes(core, context.options.list("size"), Unstated::Confine, context.budget)});
  Protocol protocol(shared->universe, context.budget);
  if (protocol.hasWholeStates() && !context.options.flag("no-reduction")) {
    shared->symmetric = symmetricTypes(shared->universe);
  }
  shared->code = specialise(protocol);
  return std::make_unique<ModelSpace>(std::move(shared), context.budget);
}

}  // namespace semlab::ivy
