#include "ivy/elaborate/statements.hpp"

// The part of Statements that reads branches and loops.

namespace semlab::ivy {
namespace {

std::vector<VariableId> idsOf(const std::vector<Term>& variables) {
  std::vector<VariableId> ids;
  ids.reserve(variables.size());
  for (const Term& variable : variables) {
    ids.push_back(variable.id);
  }
  return ids;
}

}  // namespace

Term Statements::condition(const tree::Expression& written) {
  if (written.form == tree::Expression::Form::Choice) {
    return compound(Kind::Choice, kBool, {}, written.span);
  }
  Term test = expressions_.expect(written, kBool);
  refuseFreeVariables(test);
  return test;
}

Term Statements::conditional(const tree::Statement& written) {
  Term test = condition(written.expressions[0]);
  Term calls = sequence(expressions_.takeCalls());
  Term then = scoped(written.body[0]);
  return sequence(termsOf(std::move(calls), branch(std::move(test), std::move(then), written)));
}

Term Statements::branch(Term condition, Term then, const tree::Statement& written) {
  std::vector<Term> parts = termsOf(std::move(condition), std::move(then));
  if (written.body.size() > 1) {
    parts.push_back(scoped(written.body[1]));
  }
  return compound(Kind::If, kBool, std::move(parts), written.span);
}

// if some x. F minimizing E { S }  is  if exists x. F { var x; assume F; assume no y is less; S }
Term Statements::ifSome(const tree::Statement& written) {
  const std::size_t outside = expressions_.boundCount();
  std::vector<Term> variables;
  variables.reserve(written.locals.size());
  for (const tree::Heading& heading : written.locals) {
    variables.push_back(expressions_.bindVariable({heading.name, heading.type}));
  }
  const Term test = condition(written.expressions[0]);
  const bool extreme = written.expressions.size() > 1;
  const Term measure = extreme ? expressions_.expression(written.expressions[1]) : Term{};
  refuseFreeVariables(measure);
  Term calls = sequence(expressions_.takeCalls());
  expressions_.unbindTo(outside);

  std::vector<Term> then;
  std::vector<Term> witnesses;
  for (const Term& variable : variables) {
    const tree::Name& name = written.locals[witnesses.size()].name;
    then.push_back(declare(shop_.addLocal(name, variable.type)));
    witnesses.push_back(shop_.model.apply(then.back().id, {}, name.span));
  }
  then.push_back(
      check(Assertion::Word::Assume, substitute(test, idsOf(variables), witnesses), test.span));
  if (extreme) {
    Term better = expressions_.infix(
        written.keyword == "minimizing" ? "<" : ">",
        termsOf(measure, substitute(measure, idsOf(variables), witnesses)), measure.span);
    Term unbeaten = formula(Kind::Implies, test, negated(std::move(better)));
    then.push_back(check(Assertion::Word::Assume,
                         bound(Kind::Forall, variables, std::move(unbeaten)), measure.span));
  }
  then.push_back(command(written.body[0]));
  expressions_.unbindTo(outside);
  return sequence(termsOf(std::move(calls), branch(bound(Kind::Exists, variables, test),
                                                   sequence(std::move(then)), written)));
}

// while F invariant G { S }  is  assert G; while F { S; assert G }, which `verify` cuts at G.
Term Statements::whileLoop(const tree::Statement& written) {
  Term test = condition(written.expressions[0]);
  const Term calls = sequence(expressions_.takeCalls());
  Term body = scoped(written.body[0]);
  std::vector<Term> checks;
  std::vector<Term> invariants;
  for (std::size_t index = 1; index < written.body.size(); ++index) {
    if (written.body[index].keyword == "decreases") {
      body = decreasing(written.body[index], std::move(body));
    } else {
      checks.push_back(assertionOf(written.body[index]));
      invariants.push_back(checks.back()[0]);
    }
    for (const Term& stray : expressions_.takeCalls()) {
      reject(stray.span, "a loop's `invariant` or `decreases` cannot call an action");
    }
  }
  const Term atHead = sequence(termsOf(calls, sequence(std::move(checks))));
  Term loop = compound(Kind::While, kBool,
                       termsOf(std::move(test), sequence(termsOf(std::move(body), atHead)),
                               junction(Kind::And, std::move(invariants))),
                       written.span);
  return sequence(termsOf(atHead, std::move(loop)));
}

// With `decreases E`, the body S is  var rank := E; assert ~(rank < 0); S; assert E < rank
Term Statements::decreasing(const tree::Statement& clause, Term body) {
  const Span span = clause.span;
  const Term measure = expressions_.expression(clause.expressions[0]);
  refuseFreeVariables(measure);
  const Term rank = shop_.model.apply(shop_.addLocal({"rank", span}, measure.type), {}, span);
  Term negative = expressions_.infix("<", termsOf(rank, expressions_.numeral("0", span)), span);
  return sequence(termsOf(
      Term{.kind = Kind::Declare, .id = rank.id, .span = span}, assignment(rank, measure, {}, span),
      check(Assertion::Word::Decreases, negated(std::move(negative)), span), std::move(body),
      check(Assertion::Word::Decreases, expressions_.infix("<", termsOf(measure, rank), span),
            span)));
}

Term Statements::forLoop(const tree::Statement& written) {
  const std::size_t outside = expressions_.boundCount();
  const Term variable = expressions_.bindVariable({written.locals[0].name, written.locals[0].type});
  expressions_.letCallsUse(variable.id);
  Term loop = bound(Kind::For, {variable}, command(written.body[0]));
  expressions_.unbindTo(outside);
  loop.span = written.span;
  return loop;
}

}  // namespace semlab::ivy
