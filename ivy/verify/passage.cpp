#include "ivy/verify/passage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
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
  explicit SymbolicRun(const Core& core)
      : core_(core), words_(passage_.vocabulary), state_(core.functions.size()) {
    words_ = core;
    std::iota(state_.begin(), state_.end(), 0);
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
    const Versions before = state_;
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
    Goal goal{role,
              claim.label,
              std::string(noun),
              claim.span,
              std::move(condition),
              passage_.premises.size(),
              state_,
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
        Term after = now(invariant.formula);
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

  // Versions

  FunctionId arbitrary(const std::string& name, std::vector<TypeId> domain, TypeId range) {
    return words_.add(Function{name, {}, Function::Role::Local, std::move(domain), range});
  }

  void forget(FunctionId id) {
    const Function& original = core_.functions[id];
    set(id, arbitrary(original.name, original.domain, original.range));
  }

  void set(FunctionId id, FunctionId version) {
    state_[id] = version;
    definitions_.clear();
  }

  void restore(Versions state) {
    state_ = std::move(state);
    definitions_.clear();
  }

  FunctionId defined(const std::string& name, const std::vector<Term>& parameters, Term body) {
    if (body.kind == Kind::Apply && body.children == parameters) {
      return body.id;
    }
    Function function{name, body.span, Function::Role::Defined, {}, body.type};
    for (const Term& parameter : parameters) {
      function.domain.push_back(parameter.type);
      function.parameters.push_back(parameter.id);
    }
    function.definition = std::move(body);
    return words_.add(std::move(function));
  }

  /// Any value, which may depend on `variables`.
  Term anyValue(const std::string& name, TypeId type, const std::vector<Term>& variables,
                Span span) {
    std::vector<TypeId> domain;
    domain.reserve(variables.size());
    for (const Term& variable : variables) {
      domain.push_back(variable.type);
    }
    return words_.apply(arbitrary(name, std::move(domain), type), variables, span);
  }

  /// A constant for a condition, so that the solver meets each quantifier in it once.
  Term named(Term condition) {
    if (condition.children.empty()) {
      return condition;
    }
    Term name = anyValue("branch", kBool, {}, condition.span);
    passage_.premises.push_back({formula(Kind::Iff, name, std::move(condition))});
    return name;
  }

  Term pathWhere(Term condition) {
    return path_.is(1)
               ? condition
               : words_.apply(defined("path", {}, formula(Kind::And, path_, std::move(condition))));
  }

  FunctionId versionOf(FunctionId id) {
    const Function& original = core_.functions[id];
    if (original.role != Function::Role::Defined) {
      return state_[id];
    }
    if (!definitions_.contains(id)) {
      Function version = original;
      version.definition = now(original.definition);
      definitions_[id] =
          version.definition == original.definition ? id : words_.add(std::move(version));
    }
    return definitions_[id];
  }

  /// `term` in the present state.
  Term now(const Term& term) {
    checkStack();
    if (term.kind == Kind::Choice) {
      return anyValue("choice", term.type, open_, term.span);
    }
    if (term.binds()) {
      open_.push_back(words_.variable(term.id));
    }
    Term result = mapChildren(term, [&](const Term& child) { return now(child); });
    if (term.binds()) {
      open_.pop_back();
    }
    result.id = term.kind == Kind::Apply ? versionOf(term.id) : term.id;
    return result;
  }

  /// Takes the versions of `other` where `condition` holds.
  void merge(const Term& condition, const Versions& other) {
    for (FunctionId id = 0; id < std::ssize(other); ++id) {
      if (other[id] != state_[id]) {
        const Function& original = core_.functions[id];
        const std::vector<Term> places = words_.freshVariables(original.domain);
        set(id, defined(original.name, places,
                        compound(Kind::Conditional, original.range,
                                 termsOf(words_.apply(other[id], places), condition,
                                         words_.apply(state_[id], places)))));
      }
    }
  }

  // Commands

  void run(const Term& command) {
    checkStack();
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
      case Kind::If:
        branch(now(command[0]), [&] { run(command[1]); }, command.size() > 2 ? command[2] : Term{});
        break;
      case Kind::While: loop(command); break;
      case Kind::For: unroll(command); break;
      case Kind::Declare: forget(command.id); break;
      case Kind::Call: call(command); break;
      case Kind::Assume: assume(now(command[0])); break;
      case Kind::Assert: check(core_.assertions[command.id], command.span, now(command[0])); break;
      case Kind::Guard: guard(named(now(command[0]))); break;
      case Kind::Axiom: axiom(command); break;
      default: giveUpAt(command.span, core_.assertions[command.id].label);
    }
  }

  void giveUpAt(Span span, const std::string& feature) {
    passage_.gap = passage_.gap.value_or(Gap{span, feature});
  }

  void assign(const Term& command) {
    open_.assign(command.children.begin() + 2, command.children.end());
    const Term target = now(command[0]);
    const Term value = now(command[1]);
    const FunctionId id = baseOf(command[0]).id;
    set(id, updated(core_.functions[id].name, target, value, std::exchange(open_, {})));
    respectAxioms(id, command.span);
  }

  /// The value of `target`'s function at `places`, which is `value` where they match its arguments.
  static Term overwritten(const Term& target, std::size_t first, const std::vector<Term>& places,
                          const Term& value, const std::vector<Term>& placeholders) {
    std::vector<VariableId> matched;
    std::vector<Term> matches;
    std::vector<Term> conditions;
    Term old = target;
    for (std::size_t index = first; index < target.size(); ++index) {
      const Term& argument = target[index];
      old[index] = places[index - first];
      if (std::count(placeholders.begin(), placeholders.end(), argument) != 0 &&
          std::count(matched.begin(), matched.end(), argument.id) == 0) {
        matched.push_back(argument.id);
        matches.push_back(old[index]);
      } else {
        conditions.push_back(formula(Kind::Equal, old[index], argument));
      }
    }
    Term result =
        conditions.empty()
            ? value
            : compound(Kind::Conditional, value.type,
                       termsOf(value, junction(Kind::And, std::move(conditions)), std::move(old)));
    return substitute(result, matched, matches);
  }

  FunctionId updated(const std::string& name, const Term& target, const Term& value,
                     const std::vector<Term>& placeholders) {
    if (target.kind == Kind::Apply) {
      const std::vector<Term> places =
          words_.freshVariables(std::vector(words_.functions[target.id].domain));
      return defined(name, places, overwritten(target, 0, places, value, placeholders));
    }
    // Assigning a field replaces the struct by one that differs in that field alone.
    const Term& whole = target[0];
    std::vector<Term> outer;
    std::vector<Term> inner;
    for (const Term& placeholder : placeholders) {
      (mentionsVariable(whole, placeholder.id) ? outer : inner).push_back(placeholder);
    }
    const Term changed = anyValue(name, whole.type, outer, target.span);
    for (const FunctionId field : core_.types[whole.type].fields) {
      const std::vector<TypeId>& domain = core_.functions[field].domain;
      const std::vector<Term> places = words_.freshVariables({domain.begin() + 1, domain.end()});
      const auto fieldOf = [&](const Term& of) {
        Term read = words_.apply(field, places, target.span);
        read.children.insert(read.children.begin(), of);
        return read;
      };
      Term content =
          field == target.id ? overwritten(target, 1, places, value, inner) : fieldOf(whole);
      Term same =
          bound(Kind::Forall, places, formula(Kind::Equal, fieldOf(changed), std::move(content)));
      assume(bound(Kind::Forall, outer, std::move(same)));
    }
    return updated(name, whole, changed, outer);
  }

  void branch(Term condition, FunctionRef<void()> then, const Term& otherwise) {
    const Term taken = named(std::move(condition));
    const Term outside = path_;
    const std::size_t exits = exits_.size();
    Versions before = state_;
    path_ = pathWhere(taken);
    then();
    const Versions afterThen = state_;
    const Term pathAfterThen = std::exchange(path_, outside);
    restore(std::move(before));
    path_ = pathWhere(negated(taken));
    run(otherwise);
    merge(taken, afterThen);
    path_ = exits == exits_.size()
                ? outside
                : words_.apply(defined("path", {}, formula(Kind::Or, pathAfterThen, path_)));
  }

  void loop(const Term& command) {
    std::vector<bool> assigned(core_.functions.size());
    core_.markAssigned(command[1], assigned);
    for (FunctionId id = 0; id < std::ssize(assigned); ++id) {
      if (assigned[id]) {
        forget(id);
      }
    }
    for (const Claim* law : core_.background()) {
      if (Term restated = now(law->formula); !(restated == law->formula)) {
        assume(std::move(restated));
      }
    }
    assume(now(command[2]));
    const auto oneRound = [&] {
      run(command[1]);
      assume(truth(false));
    };
    branch(now(command[0]), oneRound, {});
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
      arguments.push_back(
          defined(core_.functions[callee.parameters[index]].name, {}, now(command[index])));
    }
    const Versions before = state_;
    for (const FunctionId result : callee.results) {
      forget(result);
    }
    for (std::size_t index = 0; index < inputs; ++index) {
      set(callee.parameters[index], arguments[index]);
    }
    undoable(callee.body, &before, [&] {
      for (std::size_t index = inputs; index < command.size(); ++index) {
        set(command[index].id, state_[callee.results[index - inputs]]);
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
      merge(exit.taken, before != nullptr ? *before : exit.state);
    }
    exits_ = std::move(outer);
    path_ = entered;
  }

  void guard(const Term& holds) {
    exits_.push_back({pathWhere(negated(holds)), state_});
    path_ = pathWhere(holds);
  }

  void axiom(const Term& command) {
    Term condition = now(command[0]);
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
      std::vector<bool> mentioned(core_.functions.size());
      core_.markMentioned(*law, mentioned);
      if (mentioned[assigned]) {
        check({Assertion::Word::Axiom}, span, now(*law));
      }
    }
  }

  const Core& core_;
  Passage passage_;
  Vocabulary& words_;
  Versions state_;
  std::map<FunctionId, FunctionId> definitions_;  // Their versions in the present state.
  Term path_ = truth(true);
  std::vector<Term> open_;  // The variables around the term being renamed.
  std::vector<Exit> exits_;
  std::vector<const Term*> theory_;
  std::size_t commands_ = 0;
};

}  // namespace

std::size_t countPassages(const Core& core) { return kFirstAction + core.exports.size(); }

Passage passageOf(const Core& core, std::size_t number) {
  SymbolicRun run(core);
  if (number < kFirstAction) {
    return number == 0 ? std::move(run).properties() : std::move(run).initialisers();
  }
  return std::move(run).action(core.actions[core.exports[number - kFirstAction]]);
}

}  // namespace semlab::ivy
