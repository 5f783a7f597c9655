#include "ivy/elaborate/statements.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/source/diagnostic.hpp"

namespace semlab::ivy {
namespace {

using StatementForm = tree::Statement::Form;
using Word = Assertion::Word;

Word wordOf(const std::string& keyword) {
  return keyword == "assume"      ? Word::Assume
         : keyword == "assert"    ? Word::Assert
         : keyword == "require"   ? Word::Require
         : keyword == "invariant" ? Word::LoopInvariant
                                  : Word::Ensure;
}

/// Whether `variable` is a whole argument of the target, or of a field on the way to it.
bool isPlaceholderOf(const Term& target, VariableId variable) {
  const auto isIt = [&](const Term& argument) {
    return argument.kind == Kind::Variable && argument.id == variable;
  };
  return std::any_of(target.children.begin(), target.children.end(), isIt) ||
         (target.kind == Kind::Field && isPlaceholderOf(target[0], variable));
}

}  // namespace

Statements::Statements(Workshop& workshop, Expressions& expressions)
    : shop_(workshop), expressions_(expressions) {
  expressions_.allowCalls();
}

Term Statements::command(const tree::Statement& written) {
  if (written.hasProof) {
    shop_.model.unsupported.push_back({written.span, "a tactic"});
  }
  return recovering([&] { return dispatch(written); });
}

Term Statements::recovering(FunctionRef<Term()> read) {
  const std::size_t outside = expressions_.boundCount();
  Term result;
  try {
    if (shop_.attempt([&] { result = read(); })) {
      return result;
    }
  } catch (const GapMet& met) {
    shop_.model.unsupported.push_back(met.gap);
    result = {.kind = Kind::Unsupported,
              .id = shop_.model.add(Assertion{.label = met.gap.feature}),
              .span = met.gap.span};
  }
  expressions_.unbindTo(outside);
  expressions_.takeCalls();
  expressions_.takeFreeVariables({});
  return result;
}

Term Statements::dispatch(const tree::Statement& written) {
  switch (written.form) {
    case StatementForm::Block: return block(written);
    case StatementForm::Assign: return assign(written);
    case StatementForm::Call: return call(written);
    case StatementForm::Variable: return variable(written);
    case StatementForm::Local: return localBlock(written);
    case StatementForm::Assertion: return afterCalls(assertionOf(written));
    case StatementForm::If: return written.locals.empty() ? conditional(written) : ifSome(written);
    case StatementForm::While: return whileLoop(written);
    case StatementForm::For: return forLoop(written);
    case StatementForm::Unsupported: break;
  }
  throw GapMet({written.span, written.keyword});
}

Term Statements::scoped(const tree::Statement& written) {
  const std::size_t outside = expressions_.boundCount();
  Term result = command(written);
  expressions_.unbindTo(outside);
  return result;
}

Term Statements::block(const tree::Statement& written) {
  const std::size_t outside = expressions_.boundCount();
  std::vector<Term> commands;
  commands.reserve(written.body.size());
  for (const tree::Statement& each : written.body) {
    commands.push_back(command(each));
  }
  expressions_.unbindTo(outside);
  return sequence(std::move(commands));
}

Term Statements::afterCalls(Term command) {
  std::vector<Term> commands = expressions_.takeCalls();
  commands.push_back(std::move(command));
  return sequence(std::move(commands));
}

Term Statements::target(const tree::Expression& written) {
  Term term = expressions_.expressionOrCall(written);
  const Term& base = baseOf(term);
  if (base.kind != Kind::Apply && !base.isArithmetic()) {
    reject(written.span, "only a state symbol, a local or a field of one can be assigned");
  }
  if (base.kind == Kind::Apply && shop_.model.functions[base.id].role == Function::Role::Defined) {
    reject(written.span, fmt::format("`{}` is defined, so it cannot be assigned",
                                     shop_.model.functions[base.id].name));
  }
  return term;
}

Term Statements::assign(const tree::Statement& written) {
  return assignTo(target(written.expressions[0]), written.expressions[1], written.span);
}

Term Statements::assignTo(Term target, const tree::Expression& value, Span span) {
  Term source = value.form == tree::Expression::Form::Choice
                    ? compound(Kind::Choice, target.type, {}, value.span)
                    : expressions_.expressionOrCall(value);
  if (source.kind == Kind::Call && target.children.empty()) {
    return callInto(std::move(source), termsOf(std::move(target)), span);
  }
  source = expressions_.valueOf(std::move(source));
  shop_.inference.require(source, target.type);
  std::vector<Term> variables = placeholders(target, source);
  return afterCalls(assignment(std::move(target), std::move(source), std::move(variables), span));
}

std::vector<Term> Statements::placeholders(const Term& target, const Term& value) {
  std::vector<Term> variables = expressions_.takeFreeVariables({&target, &value});
  for (const Term& variable : variables) {
    if (!isPlaceholderOf(target, variable.id)) {
      reject(variable.span ? variable.span : target.span,
             fmt::format("`{}` must be an argument on the left of `:=`, or be quantified",
                         shop_.model.variables[variable.id].name));
    }
  }
  return variables;
}

Term Statements::call(const tree::Statement& written) {
  std::vector<Term> targets;
  for (std::size_t index = 0; index + 1 < written.expressions.size(); ++index) {
    targets.push_back(target(written.expressions[index]));
  }
  Term callee = expressions_.expressionOrCall(written.expressions.back());
  if (callee.kind != Kind::Call) {
    reject(written.expressions.back().span, "expected an action to call, or `:=` after this");
  }
  return callInto(std::move(callee), std::move(targets), written.span);
}

Term Statements::callInto(Term call, std::vector<Term> targets, Span span) {
  const Procedure& callee = shop_.model.procedures[call.id];
  if (targets.size() != callee.results.size()) {
    reject(span, fmt::format("`{}` returns {}, not {}", callee.name,
                             counted(callee.results.size(), "result"), targets.size()));
  }
  refuseFreeVariables(compound(Kind::Sequence, kBool, targets));
  std::vector<Term> commands = expressions_.takeCalls();
  std::vector<Term> afterwards;
  for (std::size_t index = 0; index < targets.size(); ++index) {
    const Function result = shop_.model.functions[callee.results[index]];
    shop_.inference.require(targets[index], result.range);
    if (targets[index].children.empty()) {
      call.children.push_back(std::move(targets[index]));
      continue;
    }
    const FunctionId holder = shop_.addLocal({result.name, span}, result.range);
    commands.push_back({.kind = Kind::Declare, .id = holder, .span = span});
    call.children.push_back(shop_.model.apply(holder, {}, span));
    afterwards.push_back(assignment(std::move(targets[index]), call.children.back(), {}, span));
  }
  call.span = span;
  commands.push_back(std::move(call));
  commands.push_back(sequence(std::move(afterwards)));
  return sequence(std::move(commands));
}

FunctionId Statements::addLocal(const tree::Heading& heading) {
  std::vector<TypeId> domain;
  domain.reserve(heading.parameters.size());
  for (const tree::Binder& parameter : heading.parameters) {
    domain.push_back(shop_.typeOrUnknown(parameter.type, expressions_.scope()));
  }
  return shop_.addLocal(heading.name, shop_.typeOrUnknown(heading.type, expressions_.scope()),
                        std::move(domain));
}

Term Statements::declare(FunctionId local) {
  const Function& function = shop_.model.functions[local];
  expressions_.bind(function.name, shop_.model.apply(local));
  return {.kind = Kind::Declare, .id = local, .span = function.span};
}

Term Statements::initialisation(FunctionId local, const tree::Statement& written) {
  const tree::Heading& heading = written.locals[0];
  std::vector<Term> arguments;
  arguments.reserve(heading.parameters.size());
  for (const tree::Binder& parameter : heading.parameters) {
    arguments.push_back(expressions_.expect(
        {tree::Expression::Form::Variable, parameter.name.span, parameter.name.text},
        shop_.model.functions[local].domain[arguments.size()]));
  }
  return assignTo(shop_.model.apply(local, std::move(arguments), heading.name.span),
                  written.expressions[0], written.span);
}

Term Statements::variable(const tree::Statement& written) {
  const tree::Heading& heading = written.locals[0];
  const FunctionId local = addLocal(heading);
  // The new name is not yet in scope in its own value.
  Term initialise = written.expressions.empty()
                        ? Term{}
                        : recovering([&] { return initialisation(local, written); });
  Term declaration = declare(local);
  declaration.value = heading.type.empty() ? 1 : 0;
  return sequence(termsOf(std::move(declaration), std::move(initialise)));
}

Term Statements::localBlock(const tree::Statement& written) {
  const std::size_t outside = expressions_.boundCount();
  std::vector<Term> commands;
  commands.reserve(written.locals.size() + 1);
  for (const tree::Heading& heading : written.locals) {
    commands.push_back(declare(addLocal(heading)));
  }
  commands.push_back(command(written.body[0]));
  expressions_.unbindTo(outside);
  return sequence(std::move(commands));
}

Term Statements::assertionOf(const tree::Statement& written) {
  const Word word = wordOf(written.keyword);
  const bool undoes =
      shop_.model.dialect.fragment && (word == Word::Require || word == Word::Ensure);
  const Kind kind = word == Word::Assume ? Kind::Assume : undoes ? Kind::Guard : Kind::Assert;
  return assertion(kind, shop_.model.add(Assertion{word, written.label.text, written.hasProof}),
                   expressions_.closedFormula(written.expressions[0]), written.span);
}

Term Statements::check(Word word, Term condition, Span span) {
  return assertion(word == Word::Assume ? Kind::Assume : Kind::Assert,
                   shop_.model.add(Assertion{word}), std::move(condition), span);
}

void Statements::refuseFreeVariables(const Term& condition) {
  for (const Term& variable : expressions_.takeFreeVariables({&condition})) {
    reject(variable.span ? variable.span : condition.span,
           fmt::format("the variable `{}` needs a quantifier here",
                       shop_.model.variables[variable.id].name));
  }
}

}  // namespace semlab::ivy
