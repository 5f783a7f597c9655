#include "corerl/semantics/derivation.hpp"

#include <algorithm>
#include <unordered_set>

#include "common/display/layout.hpp"
#include "corerl/syntax/printer.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/text.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

// A judgment shows this much of an expression or a value; its premises show more.
constexpr std::size_t kShownNodes = 24;
constexpr std::size_t kShownBytes = 160;
constexpr std::size_t kShownBindings = 64;
constexpr std::size_t kHiddenMark = 0;

std::string closureText(Term closure) {
  const auto& function = static_cast<const Function&>(closure.closureInfo());
  if (function.fun == nullptr) {
    return "⟨" + function.definition->name.text() + "⟩";
  }
  return "⟨" + renderExcerpt(printExpression(*function.fun, 8)) + "⟩";
}

Doc valueDoc(Term value) {
  noteWork(kShownBytes);
  const auto describe = [](Term closure) { return closureText(closure); };
  return doc::literal(coreText(value, kShownBytes, describe));
}

std::vector<Doc> valueDocs(Terms values) {
  std::vector<Doc> docs;
  for (const Term value : values) {
    docs.push_back(valueDoc(value));
  }
  return docs;
}

/// Fills each line, since erlc's many temporaries would make one binding a line too tall.
Doc filledMapping(const std::vector<Doc>& bindings) {
  Doc filled;
  for (const Doc& binding : bindings) {
    filled += filled.empty() ? binding : "," + doc::group(doc::line() + binding);
  }
  return bindings.empty() ? doc::mapping({}) : "{" + doc::align(filled) + "}";
}

/// Γ as the paper's variant keeps it.
Doc gammaDoc(Term gamma) {
  std::vector<Doc> bindings;
  for (const auto& [name, value] : mapEntries(gamma, 0, kShownBindings)) {
    bindings.push_back(doc::binding(name.asAtom().text(), valueDoc(value)));
  }
  if (mapSize(gamma) > kShownBindings) {
    bindings.push_back(doc::faint("…"));
  }
  return filledMapping(bindings);
}

std::pair<Doc, Doc> paperEnvironments(Term gamma, Term delta) {
  std::vector<Doc> closures;
  for (const auto& [name, environment] : mapEntries(delta)) {
    closures.push_back(doc::binding(name.asAtom().text(), gammaDoc(environment)));
  }
  return {gammaDoc(gamma), filledMapping(closures)};
}

Doc bindingIn(const Binder& binder, const Binding* names, const Term* frame) {
  while (names->binder != &binder) {
    names = names->outer;
    noteWork(1);
  }
  return doc::binding(binder.name.text(), valueDoc(frame[names->slot]));
}

/// Γ and Δ from the slots of a frame, in the order in which their names were bound. Of a large Γ,
/// the latest.
std::pair<Doc, Doc> slotEnvironments(CodeServer& code, const Judgment& judgment,
                                     const Term* frame) {
  std::vector<Doc> gamma;
  std::vector<Doc> delta;
  std::unordered_set<Symbol> seen;
  for (const Binding* name = judgment.scope.names; name != nullptr; name = name->outer) {
    const Binder& binder = *name->binder;
    noteWork(1);
    if (!seen.insert(binder.name).second) {
      continue;
    }
    if (gamma.size() == kShownBindings) {
      gamma.push_back(doc::faint("…"));
      break;
    }
    if (binder.letrec == nullptr) {
      gamma.push_back(bindingIn(binder, name, frame));
      continue;
    }
    const Function& function = code.recursive(*judgment.function, binder);
    std::vector<Doc> captured;
    captured.reserve(function.captures.size());
    for (const Binder* variable : function.captures) {
      captured.push_back(bindingIn(*variable, judgment.scope.names, frame));
    }
    Heap heap;
    gamma.push_back(doc::binding(binder.name.text(), valueDoc(heap.closure(function, {}))));
    delta.push_back(doc::binding(binder.name.text(), filledMapping(captured)));
  }
  std::reverse(gamma.begin(), gamma.end());
  std::reverse(delta.begin(), delta.end());
  return {filledMapping(gamma), filledMapping(delta)};
}

Doc configurationDoc(CodeServer& code, const Judgment& judgment, const Term* frame) {
  const Scope& scope = judgment.scope;
  const auto [gamma, delta] = scope.gamma != kNoSlot
                                  ? paperEnvironments(frame[scope.gamma], frame[scope.delta])
                                  : slotEnvironments(code, judgment, frame);
  const Doc environments = doc::group(gamma + "," + doc::line() + delta);
  return doc::group("|" + doc::align(environments + "," + doc::line() +
                                     printExpression(*judgment.expr, kShownNodes) + "|"));
}

Doc libraryCallDoc(const Function& function, const Term* frame) {
  return coreAtomText(function.module) + ":" + coreAtomText(function.name) +
         doc::list("(", valueDocs({frame, function.arity}), ")");
}

/// The rule of the first alias, map or binary pattern in `pattern`, or else `found`.
RuleName patternRule(const Pattern& pattern, RuleName found) {
  if (found != RuleName::Match) {
    return found;
  }
  if (pattern.as<AliasPattern>() != nullptr) {
    return RuleName::MatchAlias;
  }
  if (pattern.as<MapPattern>() != nullptr) {
    return RuleName::MatchMap;
  }
  if (pattern.as<BinaryPattern>() != nullptr) {
    return RuleName::MatchBinary;
  }
  forEachPart(pattern, [&](const Pattern& part) { found = patternRule(part, found); });
  return found;
}

}  // namespace

bool Derivation::showsPremises() const {
  return open_.empty() || (open_.back().rule != RuleName::Library && observer_.wantsPremises());
}

// The mark of a judgment that is shown is the number of open ones, itself included.
std::size_t Derivation::enter(const Judgment& judgment, const Term* frame) {
  if (!showsPremises()) {
    return kHiddenMark;
  }
  if (judgment.rule == RuleName::Library) {
    observer_.enter({}, [&] { return libraryCallDoc(*judgment.function, frame); });
  } else {
    observer_.enter(judgment.function->source->placeOf(*judgment.expr),
                    [&] { return configurationDoc(code_, judgment, frame); });
  }
  open_.push_back({judgment.expr, judgment.rule});
  return open_.size();
}

void Derivation::leave(std::size_t mark, Terms values) {
  for (; mark != kHiddenMark && open_.size() >= mark; open_.pop_back()) {
    observer_.leave(rule(open_.back().rule),
                    [&] { return "→ " + printValueList(valueDocs(values)); });
  }
}

void Derivation::raiseDownTo(std::size_t depth, const Exception& exception) {
  // What the wrapper of a built-in function raises belongs to the call, which is the innermost.
  const Expr* origin = exception.origin->expr;
  for (bool innermost = true; open_.size() > depth; open_.pop_back(), innermost = false) {
    const Open& judgment = open_.back();
    RuleName name = judgment.rule;
    if (innermost && name != RuleName::Library &&
        (origin == judgment.expr || (origin == nullptr && observer_.wantsPremises()))) {
      name = RuleName::Raise;
    } else if (name != RuleName::Library && name != RuleName::Try && name != RuleName::TryCatch) {
      name = RuleName::Propagate;
    }
    observer_.leave(rule(name), [&] {
      return "→ " + Doc("raise ", Style::Bad) + valueDoc(exception.kind) + " " +
             valueDoc(exception.reason);
    });
  }
}

void Derivation::caught(std::size_t mark, const Exception& exception) {
  if (mark != kHiddenMark) {
    raiseDownTo(mark, exception);
    RuleName& name = open_.back().rule;
    name = name == RuleName::Try ? RuleName::TryCatch : RuleName::CatchRaised;
  }
}

void Derivation::matched(const PatternMatch& match, const Term* frame) {
  if (!showsPremises()) {
    return;
  }
  const Clause& clause = *match.clause;
  RuleName name = RuleName::Match;
  for (const Pattern* pattern : clause.patterns) {
    name = patternRule(*pattern, name);
  }
  observer_.enter(match.source->placeOf(clause.span, clause.line), [&] {
    std::vector<Doc> subjects;
    subjects.reserve(match.subjects.size());
    for (const Slot slot : match.subjects) {
      subjects.push_back(valueDoc(frame[slot]));
    }
    const bool isAlias =
        clause.patterns.size() == 1 && clause.patterns[0]->as<AliasPattern>() != nullptr;
    return doc::group("match " +
                      doc::align(doc::parenthesizeIf(isAlias, printPatterns(clause.patterns)) +
                                 doc::line() + printValueList(subjects)));
  });
  observer_.leave(rule(name), [&] {
    std::vector<Doc> bindings;
    bindings.reserve(match.bound.size());
    for (const auto& [binder, slot] : match.bound) {
      bindings.push_back(doc::binding(binder->name.text(), valueDoc(frame[slot])));
    }
    return "= " + filledMapping(bindings);
  });
}

void Derivation::finish(const Outcome& outcome) {
  if (outcome.exception) {
    raiseDownTo(0, *outcome.exception);
  } else if (!outcome.stuck) {
    leave(1, {&outcome.value, 1});
  }
}

}  // namespace semlab::corerl
