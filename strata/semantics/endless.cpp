#include "strata/semantics/endless.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "strata/operators/operator.hpp"
#include "strata/syntax/substitution.hpp"

namespace semlab::strata {
namespace {

/// Whether reducing this one node gives a value and demands nothing, if its parts are values.
bool isTotalNode(const Term& term) {
  const auto isScalarTerm = [](const Term& part) { return isScalar(part->type); };
  if (!term.is(Form::Operator)) {
    return term.is(Form::Equality)
               ? isScalarTerm(term[0])
               : !isBinding(term) && (!term.is(Form::Application) || isCall(term));
  }
  const Function& function = *term.callee();
  if (!function.definition.preconditions.empty()) {
    return false;
  }
  if (function.builtin != nullptr) {
    return !function.builtin->partial && function.typeParameters.empty();
  }
  return function.kind != Function::Kind::Uninterpreted &&
         function.kind != Function::Kind::Accessor;
}

/// The same for all of `term`, and for the functions that it leads to, which are added to `met`.
bool isTotal(const Term& term, std::set<const Function*>& met) {
  bool total = true;
  for (std::vector pending{term}; total && !pending.empty();) {
    const Term next = pending.back();
    pending.pop_back();
    total = !anySubterm(next, [&](const Term& part) {
      const Function* callee = part.callee();
      if (callee != nullptr && callee->definition.body && met.insert(callee).second) {
        pending.push_back(callee->definition.body);
      }
      return !isTotalNode(part);
    });
  }
  return total;
}

/// Whether a run of the body can only go on or return.
bool isTotal(const Procedure& procedure) {
  bool plain = procedure.body && !procedure.graphEntry && procedure.preconditions.empty();
  if (plain) {
    forEachStatement(*procedure.body, [&](const Statement& statement) {
      const auto* loop = std::get_if<While>(&statement.form);
      plain = plain && !std::holds_alternative<Check>(statement.form) &&
              !std::holds_alternative<Exit>(statement.form) &&
              (loop == nullptr || loop->invariants.empty());
    });
  }
  std::set<const Function*> met;
  const std::vector<const Phrase*> phrases = phrasesOf(procedure);
  return plain && procedure.postconditions.empty() &&
         std::all_of(phrases.begin(), phrases.end(),
                     [&](const Phrase* phrase) { return isTotal(phrase->term, met); });
}

bool alwaysCalls(const Term& term, const std::set<const Function*>& callees) {
  const auto calls = [&](const Term& part) { return alwaysCalls(part, callees); };
  const Operator* builtin = term.callee() != nullptr ? term.callee()->builtin : nullptr;
  if (term.is(Form::Conditional)) {
    return calls(term[0]) || (calls(term[1]) && calls(term[2]));
  }
  if (isCall(term) && builtin != nullptr && builtin->shortCircuit) {
    return calls(term[1]);
  }
  return (isCall(term) && callees.contains(term.callee())) ||
         std::any_of(term->parts.begin(), term->parts.end(), calls);
}

bool alwaysCalls(const Block& block, const std::set<const Procedure*>& callees) {
  const auto calls = Overloaded{
      [&](const Call& call) { return callees.contains(call.callee); },
      [&](const Labelled& inner) { return alwaysCalls(inner.body, callees); },
      [&](const If& choice) {
        return alwaysCalls(choice.then, callees) && alwaysCalls(choice.otherwise, callees);
      },
      [](const auto& /*other*/) { return false; }};
  return std::any_of(block.statements.begin(), block.statements.end(),
                     [&](const Statement& statement) { return std::visit(calls, statement.form); });
}

const Term& bodyOf(const Function& function) { return function.definition.body; }
const Block& bodyOf(const Procedure& procedure) { return *procedure.body; }

/// Strikes off those that may return, until each that is left always calls one that is left.
template <class Callable>
bool neverReturns(const Callable& callee, std::set<const Callable*> left, Budget& budget) {
  for (bool shrank = true; std::exchange(shrank, false) && left.contains(&callee);) {
    budget.poll();
    for (const Callable* member : std::vector(left.begin(), left.end())) {
      shrank |= !alwaysCalls(bodyOf(*member), left) && left.erase(member) > 0;
    }
  }
  return left.contains(&callee);
}

[[noreturn]] void refuseEndless(Symbol callee, Span where) {
  limitReached(where, fmt::format("this recursion has no end: every path through `{}` leads to "
                                  "another call",
                                  callee.text()));
}

}  // namespace

void RecursionWatch::look(const Function& callee, Span where, Budget& budget) {
  std::set<const Function*> reached;
  if (isTotal(callee.definition.body, reached) && neverReturns(callee, reached, budget)) {
    refuseEndless(callee.name, where);
  }
}

void RecursionWatch::look(const Procedure& callee, Span where, Budget& budget) {
  const std::vector<const Procedure*> reached = reachableFrom(callee);
  if (std::all_of(reached.begin(), reached.end(),
                  [](const Procedure* procedure) { return isTotal(*procedure); }) &&
      neverReturns(callee, {reached.begin(), reached.end()}, budget)) {
    refuseEndless(callee.name.text, where);
  }
}

}  // namespace semlab::strata
