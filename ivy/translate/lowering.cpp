#include "ivy/translate/lowering.hpp"

#include "common/source/diagnostic.hpp"

namespace semlab::ivy {
namespace {

class Lowering {
 public:
  Lowering(const Core& source, Budget& budget) : source_(source), core_(source), budget_(budget) {}

  Core run() && {
    std::vector<bool> onlyExported(core_.actions.size(), true);
    source_.forEachTerm([&](const Term& term) {
      if (term.kind == Kind::Call) {
        onlyExported[term.id] = false;
      }
    });
    for (std::size_t id = 0; id < core_.actions.size(); ++id) {
      core_.actions[id].body = command(unfolded(source_.actions[id].body), onlyExported[id]);
    }
    core_.start = command(unfolded(source_.start), false);
    lowerClaims();
    return std::move(core_);
  }

 private:
  Term unfolded(const Term& term) {
    budget_.poll();
    return source_.unfoldDefinitions(term);
  }

  /// In the fragment it is an error to break an axiom, so one that assignments have to keep
  /// becomes an assumption here, as it already has after each of them.
  void lowerClaims() {
    std::vector<bool> assigned = core_.assignedByActions();
    core_.markAssigned(core_.start, assigned);
    std::vector<Term> opening;
    core_.axioms.clear();
    for (const Claim* law : source_.background()) {
      Claim claim = *law;
      claim.formula = unfolded(claim.formula);
      const auto changes = [&](const Term& term) {
        return term.kind == Kind::Apply && assigned[term.id];
      };
      if (!source_.fragment && anySubterm(claim.formula, changes)) {
        opening.push_back(
            assertion(Kind::Assume, core_.add(Assertion{}), std::move(claim.formula), claim.span));
      } else {
        core_.axioms.push_back(std::move(claim));
      }
    }
    opening.push_back(std::move(core_.start));
    core_.start = sequence(std::move(opening));
    for (std::vector<Claim>* claims : {&core_.properties, &core_.invariants}) {
      std::erase_if(*claims, [](const Claim& claim) { return claim.assumed || claim.gap; });
      for (Claim& claim : *claims) {
        claim.formula = unfolded(claim.formula);
      }
    }
  }

  Term command(const Term& term, bool exported) {
    if (term.kind == Kind::Unsupported) {
      unsupported(term.span, core_.assertions[term.id].label);
    }
    if (term.kind == Kind::Assign && term.size() > 2) {
      return withLoops(term);
    }
    if (term.isAssertion()) {
      return reworded(term, exported);
    }
    Term result = mapChildren(term, [&](const Term& child) { return command(child, exported); });
    return term.kind == Kind::Sequence ? sequence(std::move(result.children)) : std::move(result);
  }

  Term reworded(Term term, bool exported) {
    using Word = Assertion::Word;
    Assertion written = core_.assertions[term.id];
    // What the environment is required to do undoes its call, which is the same as no step.
    const bool keepsWord = exported && written.word == Word::Require;
    if (term.kind == Kind::Assert || (term.kind == Kind::Assume && !keepsWord)) {
      written.word = term.kind == Kind::Assert ? Word::Assert : Word::Assume;
    }
    term.id = core_.add(std::move(written));
    return term;
  }

  // f(X) := e  is  for X { f(X) := e }, through a copy if e or the other arguments read f.
  Term withLoops(const Term& command) {
    const std::vector<Term> placeholders(command.children.begin() + 2, command.children.end());
    const Term& base = baseOf(command[0]);
    const auto readsBase = [&](const Term& term) {
      return term.kind == Kind::Apply && term.id == base.id && &term != &base;
    };
    if (!anySubterm(command, readsBase)) {
      return bound(Kind::For, placeholders, assignment(command[0], command[1]));
    }
    Function copy = core_.functions[base.id];
    copy.name = copy.isOperator ? "before" : copy.name + "_before";
    copy.role = Function::Role::Local;
    copy.isOperator = false;
    const std::vector<Term> places = core_.freshVariables(copy.domain);
    const FunctionId id = core_.add(std::move(copy));
    const Term update = readingCopy(command, base, id);
    return sequence(termsOf(
        Term{.kind = Kind::Declare, .id = id},
        bound(Kind::For, places, assignment(core_.apply(id, places), core_.apply(base.id, places))),
        bound(Kind::For, placeholders, assignment(update[0], update[1]))));
  }

  static Term readingCopy(const Term& term, const Term& base, FunctionId copy) {
    Term result =
        mapChildren(term, [&](const Term& child) { return readingCopy(child, base, copy); });
    if (term.kind == Kind::Apply && term.id == base.id && &term != &base) {
      result.id = copy;
    }
    return result;
  }

  const Core& source_;
  Core core_;
  Budget& budget_;
};

}  // namespace

Core lowered(const Core& core, Budget& budget) { return Lowering(core, budget).run(); }

}  // namespace semlab::ivy
