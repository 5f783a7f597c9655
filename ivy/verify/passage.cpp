#include "ivy/verify/passage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"
#include "ivy/syntax/printer.hpp"

namespace semlab::ivy {
namespace {

/// Calls are inlined and `for` is unrolled, either of which can grow without bound.
constexpr std::size_t kMaxCommands = 200'000;
constexpr std::size_t kFirstAction = 2;

class SymbolicRun {
 public:
  SymbolicRun(const Core& core, Vocabulary& vocabulary, Budget& budget)
      : core_(core),
        budget_(budget),
        passage_{vocabulary},
        words_(vocabulary),
        state_(core, vocabulary) {
    for (const Claim& axiom : core.axioms) {
      assume(axiom.formula);
      if (core.fragment) {
        theory_.push_back(&axiom.formula);
      }
    }
  }

  Passage properties() && {
    for (const Claim& property : core_.properties) {
      if (!property.assumed) {
        prove(Goal::Role::Property, "property", property, property.formula);
      }
      // As in ivy_check, a property that is proved here is not used for the next.
      if (property.assumed && property.usable) {
        assume(property.formula);
      }
    }
    return std::move(passage_);
  }

  Passage initialisers() && {
    passage_.of = Passage::Of::Initialisers;
    assumeAll(core_.properties);
    undoable(core_.start, nullptr);
    proveInvariants(false);
    return std::move(passage_);
  }

  Passage action(const Action& action) && {
    passage_.of = Passage::Of::Action;
    passage_.action = &action;
    assumeAll(core_.properties);
    assumeAll(core_.invariants);
    forEachSubterm(core_.start, [&](const Term& term) {
      if (term.kind == Kind::Axiom) {
        assume(*theory_.emplace_back(&term[0]));
      }
    });
    const Versions before = state_.versions();
    undoable(action.body, &before);
    proveInvariants(true);
    return std::move(passage_);
  }

 private:
  /// A way out of an action of the fragment, by a false `require` or `ensure`.
  struct Exit {
    Term taken;
    Versions state;
  };

  void assumeAll(const std::vector<Claim>& claims) {
    for (const Claim& claim : claims) {
      if (claim.usable) {
        assume(claim.formula);
        passage_.premises.back().isLemma = &claims == &core_.properties && !claim.assumed;
      }
    }
  }

  Term onThisPath(Term condition) const {
    return path_.is(1) ? std::move(condition) : formula(Kind::Implies, path_, std::move(condition));
  }

  void assume(Term condition, bool wasChecked = false) {
    passage_.premises.push_back({onThisPath(std::move(condition)), wasChecked});
  }

  void prove(Goal::Role role, std::string_view noun, const Claim& claim, Term condition) {
    budget_.poll();
    Goal goal{role,
              claim.label,
              std::string(noun),
              claim.span,
              std::move(condition),
              passage_.premises.size(),
              state_.snapshot(),
              claim.gap ? claim.gap : passage_.gap};
    if (claim.hasProof) {
      goal.doubt = {claim.span, "a tactic"};
    } else if (!core_.gaps.empty()) {
      goal.doubt = core_.gaps[0];
    }
    passage_.goals.push_back(std::move(goal));
  }

  void proveInvariants(bool heldBefore) {
    for (const Claim& invariant : core_.invariants) {
      if (!invariant.assumed) {
        Term after = state_.now(invariant.formula);
        const bool untouched = heldBefore && invariant.usable && after == invariant.formula;
        prove(Goal::Role::Invariant, "invariant", invariant,
              untouched ? truth(true) : std::move(after));
      }
    }
  }

  void check(const Assertion& written, Span span, const Term& condition) {
    prove(Goal::Role::Assertion, nounFor(written.word),
          {.label = written.label, .span = span, .hasProof = written.hasProof},
          onThisPath(condition));
    assume(condition, true);
  }

  /// A constant for a condition, so that the solver meets each quantifier in it once.
  Term named(Term condition) {
    if (condition.children.empty()) {
      return condition;
    }
    Term name = state_.anyValue("branch", kBool, {}, condition.span);
    passage_.premises.push_back({formula(Kind::Iff, name, std::move(condition))});
    return name;
  }

  Term pathWhere(Term condition) {
    return path_.is(1) ? condition
                       : words_.apply(state_.defined(
                             "path", {}, formula(Kind::And, path_, std::move(condition))));
  }

  // Commands

  void run(const Term& command) {
    checkStack();
    budget_.poll();
    if (++commands_ > kMaxCommands) {
      limitReached(
          command.span,
          fmt::format("with its calls inlined, this code has more than {} commands", kMaxCommands));
    }
    switch (command.kind) {
      case Kind::Sequence:
        for (const Term& each : command.children) {
          run(each);
        }
        break;
      case Kind::Assign: assign(command); break;
      case Kind::If: conditional(command); break;
      case Kind::While: loop(command); break;
      case Kind::For: unroll(command); break;
      case Kind::Declare: state_.forget(command.id); break;
      case Kind::Call: call(command); break;
      case Kind::Assume: assume(state_.now(command[0])); break;
      case Kind::Assert:
        check(core_.assertions[command.id], command.span, state_.now(command[0]));
        break;
      case Kind::Guard: guard(named(state_.now(command[0]))); break;
      case Kind::Axiom: axiom(command); break;
      default: giveUpAt(command.span, core_.assertions[command.id].label);
    }
  }

  void giveUpAt(Span span, const std::string& feature) {
    passage_.gap = passage_.gap.value_or(Gap{span, feature});
  }

  void assign(const Term& command) {
    state_.assign(command, [&](Term fact) { assume(std::move(fact)); });
    respectAxioms(baseOf(command[0]).id, command.span);
  }

  void branch(Term condition, FunctionRef<void()> then, const Term& otherwise) {
    const Term taken = named(std::move(condition));
    const Term outside = path_;
    const std::size_t exits = exits_.size();
    Versions before = state_.versions();
    path_ = pathWhere(taken);
    then();
    const Versions afterThen = state_.versions();
    const Term pathAfterThen = std::exchange(path_, outside);
    state_.restore(std::move(before));
    path_ = pathWhere(negated(taken));
    run(otherwise);
    state_.merge(taken, afterThen);
    path_ = exits == exits_.size()
                ? outside
                : words_.apply(state_.defined("path", {}, formula(Kind::Or, pathAfterThen, path_)));
  }

  void conditional(const Term& command) {
    const Term skip;
    branch(
        state_.now(command[0]), [&] { run(command[1]); }, command.size() > 2 ? command[2] : skip);
  }

  void loop(const Term& command) {
    std::vector<bool> assigned(core_.functions.size());
    core_.markAssigned(command[1], assigned);
    for (FunctionId id = 0; id < std::ssize(assigned); ++id) {
      if (assigned[id]) {
        state_.forget(id);
      }
    }
    for (const Claim* law : core_.background()) {
      if (Term restated = state_.now(law->formula); !(restated == law->formula)) {
        assume(std::move(restated));
      }
    }
    assume(state_.now(command[2]));
    const auto oneRound = [&] {
      run(command[1]);
      assume(truth(false));
    };
    branch(state_.now(command[0]), oneRound, {});
  }

  void unroll(const Term& command) {
    const TypeId type = core_.variables[command.id].type;
    const std::size_t count = type == kBool ? 2 : core_.types[type].elements.size();
    if (count == 0) {
      giveUpAt(command.span, "verifying a `for` over a type without a size");
    }
    for (std::size_t element = 0; element < count; ++element) {
      run(substitute(command[0], {command.id}, {literal(type, static_cast<Value>(element))}));
    }
  }

  void call(const Term& command) {
    const Action& callee = core_.actions[command.id];
    const std::size_t inputs = callee.parameters.size();
    std::vector<FunctionId> arguments;
    arguments.reserve(inputs);
    for (std::size_t index = 0; index < inputs; ++index) {
      arguments.push_back(state_.defined(core_.functions[callee.parameters[index]].name, {},
                                         state_.now(command[index])));
    }
    const Versions before = state_.versions();
    for (const FunctionId result : callee.results) {
      state_.forget(result);
    }
    for (std::size_t index = 0; index < inputs; ++index) {
      state_.set(callee.parameters[index], arguments[index]);
    }
    undoable(callee.body, &before, [&] {
      for (std::size_t index = inputs; index < command.size(); ++index) {
        state_.set(command[index].id, state_.versions()[callee.results[index - inputs]]);
        respectAxioms(command[index].id, command.span);
      }
    });
  }

  // The fragment's own assertions

  /// Runs `body` and `finish`. A guard that is false leads to `before`, or with none just out.
  void undoable(const Term& body, const Versions* before, FunctionRef<void()> finish = {}) {
    const Term entered = path_;
    std::vector<Exit> outer = std::exchange(exits_, {});
    run(body);
    if (finish) {
      finish();
    }
    for (const Exit& exit : exits_) {
      state_.merge(exit.taken, before != nullptr ? *before : exit.state);
    }
    exits_ = std::move(outer);
    path_ = entered;
  }

  void guard(const Term& holds) {
    exits_.push_back({pathWhere(negated(holds)), state_.versions()});
    path_ = pathWhere(holds);
  }

  void axiom(const Term& command) {
    Term condition = state_.now(command[0]);
    // Over symbols that nothing has assigned yet, it only narrows their arbitrary values.
    if (condition == command[0]) {
      assume(std::move(condition));
    } else {
      check(core_.assertions[command.id], command.span, condition);
    }
    theory_.push_back(&command[0]);
  }

  void respectAxioms(FunctionId assigned, Span span) {
    for (const Term* law : theory_) {
      if (core_.mentionedIn(*law).contains(assigned)) {
        check({Assertion::Word::Axiom}, span, state_.now(*law));
      }
    }
  }

  const Core& core_;
  Budget& budget_;
  Passage passage_;
  const Vocabulary& words_;
  SymbolicState state_;
  Term path_ = truth(true);
  std::vector<Exit> exits_;
  std::vector<const Term*> theory_;
  std::size_t commands_ = 0;
};

}  // namespace

std::size_t Passage::countQueries() const {
  return std::count_if(goals.begin(), goals.end(),
                       [](const Goal& goal) { return goal.needsSolver(); });
}

std::size_t countPassages(const Core& core) { return kFirstAction + core.exports.size(); }

Passage passageOf(const Core& core, std::size_t number, Vocabulary& vocabulary, Budget& budget) {
  SymbolicRun run(core, vocabulary, budget);
  if (number < kFirstAction) {
    return number == 0 ? std::move(run).properties() : std::move(run).initialisers();
  }
  return std::move(run).action(core.actions[core.exports[number - kFirstAction]]);
}

}  // namespace semlab::ivy
