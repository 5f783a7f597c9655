#include "ivy/elaborate/expressions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/source/diagnostic.hpp"

namespace semlab::ivy {
namespace {

using ExpressionForm = tree::Expression::Form;

Kind kindOfOperator(const std::string& symbol) {
  if (symbol == "~=" || symbol[0] == '>') {
    return symbol == "~=" ? Kind::Equal : symbol == ">" ? Kind::Less : Kind::LessEqual;
  }
  for (Kind kind = Kind::And; kind <= Kind::Divide;
       kind = static_cast<Kind>(static_cast<int>(kind) + 1)) {
    if (spellingOf(kind) == symbol) {
      return kind;
    }
  }
  return Kind::Unsupported;
}

}  // namespace

Expressions::Expressions(Workshop& workshop, const Scope& scope, std::vector<Term> objectArguments)
    : shop_(workshop), scope_(scope), objectArguments_(std::move(objectArguments)) {}

Term Expressions::expect(const tree::Expression& written, TypeId type) {
  Term term = expression(written);
  shop_.inference.require(term, type);
  return term;
}

Term Expressions::closedFormula(const tree::Expression& written) {
  Term body = expect(written, kBool);
  const std::vector<Term> variables = takeFreeVariables({&body});
  return bound(Kind::Forall, variables, std::move(body));
}

std::vector<Term> Expressions::takeFreeVariables(const std::vector<const Term*>& uses) {
  std::vector<Term> variables;
  for (const Term& argument : objectArguments_) {
    const auto mentions = [&](const Term* use) { return mentionsVariable(*use, argument.id); };
    if (argument.kind == Kind::Variable && std::any_of(uses.begin(), uses.end(), mentions)) {
      variables.push_back(argument);
    }
  }
  variables.insert(variables.end(), free_.begin(), free_.end());
  free_.clear();
  return variables;
}

Term Expressions::expression(const tree::Expression& written) {
  return valueOf(expressionOrCall(written));
}

std::vector<Term> Expressions::expressions(const std::vector<tree::Expression>& written) {
  std::vector<Term> terms;
  terms.reserve(written.size());
  for (const tree::Expression& each : written) {
    terms.push_back(expression(each));
  }
  return terms;
}

Term Expressions::expressionOrCall(const tree::Expression& written) {
  switch (written.form) {
    case ExpressionForm::Member:
    case ExpressionForm::Chain: return chain(written, false);
    case ExpressionForm::Variable: return variable(written);
    case ExpressionForm::Numeral: return numeral(written.text, written.span);
    case ExpressionForm::Boolean: return placedAt(truth(written.text == "true"), written.span);
    case ExpressionForm::Choice:
      if (!shop_.model.dialect.fragment || !callsAllowed_) {
        reject(written.span, callsAllowed_ ? "`*` can only be assigned or be a whole condition"
                                           : "`*` can only be used in a command");
      }
      return compound(Kind::Choice, shop_.inference.unknownType(), {}, written.span);
    case ExpressionForm::Prefix: return prefix(written);
    case ExpressionForm::Infix:
      return infix(written.text, expressions(written.operands), written.span);
    case ExpressionForm::Quantifier: return quantifier(written);
    case ExpressionForm::Conditional: return conditional(written);
    case ExpressionForm::Annotated:
      return expect(written.operands[0], shop_.names.type({written.text, written.span}, scope_));
    case ExpressionForm::Tuple:
      reject(written.span, "a tuple can only receive the results of a call");
    case ExpressionForm::Unsupported: break;
  }
  throw GapMet({written.span, written.text});
}

Term Expressions::valueOf(Term term) {
  if (term.kind != Kind::Call) {
    return term;
  }
  const Procedure& callee = shop_.model.procedures[term.id];
  if (callee.results.size() != 1) {
    reject(term.span, fmt::format("`{}` returns {}, so its call is not a value", callee.name,
                                  counted(callee.results.size(), "result")));
  }
  const Function returned = shop_.model.functions[callee.results[0]];
  Term result =
      shop_.model.apply(shop_.addLocal({returned.name, term.span}, returned.range), {}, term.span);
  calls_.push_back({.kind = Kind::Declare, .id = result.id, .span = term.span});
  term.children.push_back(result);
  calls_.push_back(std::move(term));
  return result;
}

const Term* Expressions::findBound(const std::string& name) const {
  const auto found = meanings_.find(name);
  return found == meanings_.end() || found->second.empty() ? nullptr : &found->second.back();
}

void Expressions::bind(const std::string& name, Term meaning) {
  bound_.push_back(name);
  meanings_[name].push_back(std::move(meaning));
}

void Expressions::unbindTo(std::size_t count) {
  for (; bound_.size() > count; bound_.pop_back()) {
    meanings_[bound_.back()].pop_back();
  }
}

Term Expressions::bindVariable(const tree::Binder& binder) {
  const TypeId type = shop_.typeOrUnknown(binder.type, scope_);
  Term term =
      shop_.model.variable(shop_.model.add(Variable{binder.name.text, type}), binder.name.span);
  bind(binder.name.text, term);
  return term;
}

Term Expressions::variable(const tree::Expression& written) {
  if (const Term* found = findBound(written.text);
      found != nullptr && found->kind == Kind::Variable) {
    return placedAt(*found, written.span);
  }
  for (const Term& known : free_) {
    if (shop_.model.variables[known.id].name == written.text) {
      return placedAt(known, written.span);
    }
  }
  if (free_.size() == tree::kMaxVariables) {
    reject(written.span,
           fmt::format("this formula has more than {} free variables", tree::kMaxVariables));
  }
  const VariableId id = shop_.model.add(Variable{written.text, shop_.inference.unknownType()});
  return free_.emplace_back(shop_.model.variable(id, written.span));
}

Term Expressions::numeral(const std::string& text, Span span) {
  shop_.model.numerals.push_back(text);
  return {.kind = Kind::Numeral,
          .type = shop_.inference.unknownType(),
          .id = static_cast<std::int32_t>(shop_.model.numerals.size() - 1),
          .span = span};
}

Term Expressions::prefix(const tree::Expression& written) {
  const tree::Expression& operand = written.operands[0];
  if (written.text == "~") {
    return placedAt(negated(expect(operand, kBool)), written.span);
  }
  if (written.text == "old") {
    if (operand.form == ExpressionForm::Annotated) {
      Term term = chain(operand.operands[0], true);
      shop_.inference.require(term, shop_.names.type({operand.text, operand.span}, scope_));
      return term;
    }
    return chain(operand, true);
  }
  Term call = expressionOrCall(operand);
  if (call.kind != Kind::Call) {
    reject(operand.span, "expected an action after `call`");
  }
  return call;
}

Term Expressions::infix(const std::string& symbol, std::vector<Term> operands, Span span) {
  const Kind kind = kindOfOperator(symbol);
  if (kind == Kind::Unsupported) {
    throw GapMet({span, fmt::format("the operator `{}`", symbol)});
  }
  const TypeId operandType = kind <= Kind::Iff ? kBool : operands[0].type;
  for (const Term& operand : operands) {
    shop_.inference.require(operand, operandType);
  }
  if (symbol[0] == '>') {
    std::swap(operands[0], operands[1]);
  }
  Term term = compound(kind, kind >= Kind::Add ? operandType : kBool, std::move(operands), span);
  return symbol == "~=" ? negated(std::move(term)) : std::move(term);
}

Term Expressions::quantifier(const tree::Expression& written) {
  const std::size_t outside = boundCount();
  std::vector<Term> variables;
  variables.reserve(written.binders.size());
  for (const tree::Binder& binder : written.binders) {
    variables.push_back(bindVariable(binder));
  }
  Term body = expect(written.operands[0], kBool);
  unbindTo(outside);
  const Kind kind = written.text == "forall" ? Kind::Forall : Kind::Exists;
  return placedAt(bound(kind, variables, std::move(body)), written.span);
}

Term Expressions::conditional(const tree::Expression& written) {
  std::vector<Term> parts = expressions(written.operands);
  const TypeId type = parts[0].type;
  shop_.inference.require(parts[1], kBool);
  shop_.inference.require(parts[2], type);
  return compound(Kind::Conditional, type, std::move(parts), written.span);
}

}  // namespace semlab::ivy
