#include "ivy/semantics/protocol.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/display/layout.hpp"
#include "common/step/machine.hpp"
#include "ivy/semantics/axioms.hpp"
#include "ivy/semantics/sizes.hpp"

namespace semlab::ivy {
namespace {

constexpr std::uint64_t kCellsBetweenPolls = 4096;

std::string labelled(std::string_view what, const std::string& label) {
  return label.empty() ? fmt::format("this {}", what) : fmt::format("the {} [{}]", what, label);
}

/// Whether `formula`, when it is `positive` or else when it is negated, asks for some value of a
/// type that is cut to a range.
bool seeksInRange(const Universe& universe, const Term& formula, bool positive) {
  const bool isSearch = formula.kind == (positive ? Kind::Exists : Kind::Forall);
  if (isSearch && universe.domain(universe.core().variables[formula.id].type).partial) {
    return true;
  }
  const bool keepsSign = formula.binds() || formula.kind == Kind::And || formula.kind == Kind::Or;
  for (std::size_t index = 0; index < formula.size(); ++index) {
    const bool flips = formula.kind == Kind::Not || (formula.kind == Kind::Implies && index == 0);
    const auto isPartial = [&](const Term& term) {
      return term.binds() && universe.domain(universe.core().variables[term.id].type).partial;
    };
    // Under any other operator, a quantifier counts both ways.
    if (keepsSign || flips || formula.kind == Kind::Implies
            ? seeksInRange(universe, formula[index], positive != flips)
            : anySubterm(formula[index], isPartial)) {
      return true;
    }
  }
  return false;
}

/// Whether `formula` may be false only for want of a value that lies outside a range.
bool needsValuesBeyondRange(const Universe& universe, const Term& formula) {
  bool hasRanges = false;
  for (TypeId type = 0; type < std::ssize(universe.core().types); ++type) {
    hasRanges = hasRanges || universe.domain(type).partial;
  }
  return hasRanges && seeksInRange(universe, universe.core().unfoldDefinitions(formula), true);
}

}  // namespace

void Ending::addTo(Report& report) const {
  if (reason) {
    report.giveUp({*reason, span, message});
  } else {
    report.fail(Diagnostic::error(span, message));
  }
}

Protocol::Protocol(const Universe& universe, Budget& budget)
    : Executor(universe, budget),
      axioms_(core().background()),
      wholeStates_(!core().fragment || !core().exports.empty() || !core().invariants.empty()) {
  background_ = cellsUnder(universe, axioms_);
  for (const std::vector<Claim>* kind : {&core().properties, &core().invariants}) {
    for (const Claim& claim : *kind) {
      // Properties of unbounded types are about all their values, and rarely true of a range.
      const bool cutShort =
          kind == &core().properties && needsValuesBeyondRange(universe, claim.formula);
      if (!claim.assumed && !claim.gap && !cutShort) {
        claims_.push_back(&claim);
      }
    }
  }
}

const Claim* Protocol::chooseBackground() {
  reset();
  for (const Cell cell : background_) {
    load(cell);
  }
  const auto broken = std::find_if(axioms_.begin(), axioms_.end(), [&](const Claim* axiom) {
    return evaluate(axiom->formula) == 0;
  });
  return broken == axioms_.end() ? nullptr : *broken;
}

void Protocol::completeState() {
  resume();
  for (const FunctionId function : universe().stateSymbols()) {
    for (Cell cell{function, 0}; wholeStates_ && cell.index < universe().placement(function).cells;
         ++cell.index) {
      load(cell);
      if ((cell.index + 1) % kCellsBetweenPolls == 0) {
        budget().poll();
      }
    }
  }
}

Term Protocol::chooseCall(FunctionRef<bool(std::uint64_t)> isEnabled) {
  const auto describeAction = [&](std::uint64_t index) {
    return core().actions[core().exports[index]].name;
  };
  const ActionId id = core().exports[chooser->choose(
      {"the next action", core().exports.size(), describeAction, {}, isEnabled})];
  Term call{.kind = Kind::Call, .id = id, .span = core().actions[id].span};
  for (const FunctionId parameter : core().actions[id].parameters) {
    const Function& formal = core().functions[parameter];
    const Domain& domain = universe().domain(formal.range);
    const auto describe = [&](std::uint64_t position) {
      return formal.name + " = " + universe().show(formal.range, domain.at(position));
    };
    call.children.push_back(
        literal(formal.range, domain.at(chooser->choose({"an argument", domain.size, describe}))));
  }
  return call;
}

std::string Protocol::describeCall(const Term& call) const {
  std::vector<std::string> arguments;
  arguments.reserve(call.size());
  for (const Term& argument : call.children) {
    arguments.push_back(universe().show(argument.type, argument.value));
  }
  return applicationText(core().actions[call.id].name, arguments);
}

const Claim* Protocol::brokenClaim() {
  resume();
  const auto broken = std::find_if(claims_.begin(), claims_.end(), [&](const Claim* claim) {
    return evaluate(claim->formula) == 0 || outcome() != Outcome::Running;
  });
  return broken == claims_.end() ? nullptr : *broken;
}

Ending Protocol::failure(Span span, const std::string& what, const Term& formula,
                         std::string_view when) {
  const std::string instance = falsifyingInstance(formula);
  const std::string message =
      fmt::format("{} is false{}{}", what, when, instance.empty() ? "" : ", for " + instance);
  if (needsValuesBeyondRange(universe(), formula)) {
    return {
        span,
        message +
            "; but it looks for a value of an unbounded type, which may lie outside its `--size`",
        Reason::Limit};
  }
  return {span, message, std::nullopt};
}

Ending Protocol::explain(const Claim& claim, std::string_view when) {
  if (outcome() != Outcome::Running) {
    return explainOutcome(" in this invariant");
  }
  const bool isProperty = std::any_of(core().properties.begin(), core().properties.end(),
                                      [&](const Claim& property) { return &property == &claim; });
  return failure(claim.span, labelled(isProperty ? "property" : "invariant", claim.label),
                 claim.formula, fmt::format(" {}", when));
}

Ending Protocol::explainOutcome(std::string_view where) {
  const Term& at = culprit();
  const std::string text = renderExcerpt(at.span ? at.span.text() : "*");
  switch (outcome()) {
    case Outcome::OutOfRange:
      return {at.span,
              fmt::format("`{}` lies outside the range of {}{}; `--size {}=LOW..HIGH` widens it",
                          text, core().types[at.type].name, where, core().types[at.type].name),
              Reason::Limit};
    case Outcome::Unspecified:
      return {at.span,
              fmt::format("`{}` divides by zero{}, and Ivy leaves the result open", text, where),
              Reason::Unsupported};
    case Outcome::BrokeAxiom:
      return failure(at.span, fmt::format("the axiom on line {}", brokenAxiom().span.line()),
                     brokenAxiom(),
                     at.kind == Kind::Axiom ? " where it stands"
                                            : fmt::format(" after this command{}", where));
    default: break;
  }
  const Assertion& written = core().assertions[at.id];
  if (outcome() == Outcome::Violated) {
    return failure(at.span, labelled(nounFor(written.word), written.label), at[0], where);
  }
  const std::string instance = falsifyingInstance(at[0]);
  Diagnostic why =
      stuckAt(at.span, universe().printer().print(at), rule(RuleName::Holds), "a true condition",
              fmt::format("it is false{}{}", where, instance.empty() ? "" : ", for " + instance));
  return {at.span, std::move(why.message), Reason::Blocked};
}

Ending noInitialState(const Universe& universe, const Budget& budget) {
  const std::vector<std::string> sizes = sizeOptions(universe);
  const std::string atSizes = sizes.empty() ? "" : " with " + listInWords(sizes, "and");
  const std::vector<const Claim*> axioms = contradictoryAxioms(universe, budget);
  if (axioms.empty()) {
    return {{}, "no initial state meets all assumptions" + atSizes, Reason::Blocked};
  }
  std::vector<std::string> lines;
  lines.reserve(axioms.size());
  for (const Claim* axiom : axioms) {
    lines.push_back(std::to_string(axiom->span.line()));
  }
  return {axioms.back()->span,
          (axioms.size() == 1
               ? "this axiom has no model"
               : fmt::format("the axioms on lines {} have no model", listInWords(lines, "and"))) +
              atSizes,
          Reason::Blocked};
}

void refuseGaps(const Core& core) {
  for (const Gap& gap : core.gaps) {
    unsupported(gap.span, gap.feature);
  }
}

}  // namespace semlab::ivy
