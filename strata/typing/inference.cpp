#include "strata/typing/inference.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/system/threads.hpp"
#include "common/term/among.hpp"
#include "strata/syntax/printer.hpp"
#include "strata/syntax/substitution.hpp"
#include "strata/typing/types.hpp"

namespace semlab::strata {
namespace {

/// The named operators, those on bit vectors at the width that `name` mentions.
std::vector<std::string> operatorsNear(std::string_view name) {
  constexpr std::string_view kDigits = "0123456789";
  name.remove_prefix(std::min(name.find_first_of(kDigits), name.size()));
  const std::string_view width = name.substr(0, name.find_first_not_of(kDigits));
  std::vector<std::string> names;
  for (const Operator& builtin : operators()) {
    std::string text(builtin.name);
    if (const std::size_t mark = text.find('#'); mark != std::string::npos) {
      names.push_back(text.replace(mark, 1, width.empty() ? "8" : width));
    } else if (text.find('.') != std::string::npos || builtin.meaning == nullptr) {
      names.push_back(std::move(text));
    }
  }
  return names;
}

}  // namespace

Term Inference::infer(const Expression& expression) {
  checkStack();
  using Kind = Expression::Kind;
  switch (expression.kind) {
    case Kind::Literal: return term::withSpan(expression.literal, expression.span);
    case Kind::Name: return inferName(expression);
    case Kind::Old: return inferOld(expression);
    case Kind::Operation: return inferOperation(expression);
    case Kind::Application: return inferApplication(expression);
    case Kind::Index: return inferIndex(expression);
    case Kind::Annotation: return inferAnnotation(expression);
    case Kind::Conditional: return inferConditional(expression);
    case Kind::Abstraction:
    case Kind::Have:
    case Kind::Forall:
    case Kind::Exists: return inferBinding(expression);
  }
  return {};
}

Term Inference::check(const Expression& expression, const Type& expected, std::string_view role) {
  Term term = infer(expression);
  require(term->type, expected, expression.span, role);
  return term;
}

void Inference::require(const Type& actual, const Type& expected, Span where,
                        std::string_view role) {
  if (unifier_.unify(actual, expected)) {
    return;
  }
  const Type found = unifier_.solved(actual);
  const Type wanted = unifier_.solved(expected);
  if (found.is(TypeKind::Meta) || wanted.is(TypeKind::Meta)) {
    reject(where, fmt::format("{} would need a type that contains itself", role));
  }
  reject(where, fmt::format("{} must have type `{}`, but has type `{}`", role, toText(wanted),
                            toText(found)));
}

Term Inference::use(const Function& function, Span span) {
  std::vector<Type> arguments(function.typeParameters.size());
  std::generate(arguments.begin(), arguments.end(), [&] { return fresh(); });
  return term::op(function, std::move(arguments), span);
}

/// A local function is generic in its own type parameters, which follow those of its procedure.
Term Inference::useLocal(const Scope::Local& local, Span span) {
  if (local.variable != nullptr) {
    return term::variable(*local.variable, span);
  }
  const Term function = use(*local.function, span);
  for (std::size_t index = 0; index < local.inheritedTypes; ++index) {
    unifier_.unify(function.as<OperatorUse>().typeArguments[index],
                   Type::variable(local.function->typeParameters[index]));
  }
  std::vector<Term> captured;
  captured.reserve(local.captured.size());
  for (const Variable* variable : local.captured) {
    captured.push_back(term::variable(*variable, span));
  }
  return term::apply(function, captured, span);
}

Term Inference::lookUp(Name name) {
  for (std::size_t position = bound_.size(); position-- > 0;) {
    if (bound_[position].name == name.text) {
      return term::bound(static_cast<std::uint32_t>(bound_.size() - 1 - position),
                         bound_[position].type, name.span);
    }
  }
  if (const Scope::Local* local = scope_.locals.find(name.text)) {
    return useLocal(*local, name.span);
  }
  if (const auto* function = scope_.functions.find(name.text)) {
    return use(**function, name.span);
  }
  // `select` and `update` are written with brackets.
  if (const Function* builtin = factory_.find(name.text.text());
      builtin != nullptr && builtin->symbol != "[]") {
    return use(*builtin, name.span);
  }
  if (!allowsFree_ || name.text.text().find('.') != std::string::npos) {
    rejectUnknownName(name);
  }
  const auto number = static_cast<std::uint32_t>(kFirstWrittenUnknown + free_.size());
  return term::withSpan(
      free_.try_emplace(name.text, term::unknown({name.text, number}, fresh())).first->second,
      name.span);
}

void Inference::rejectUnknownName(Name name) const {
  std::vector<std::string> known;
  known.reserve(bound_.size());
  for (const TypedName& variable : bound_) {
    known.push_back(variable.name.text());
  }
  const auto add = [&](Symbol other, const auto& /*meaning*/) { known.push_back(other.text()); };
  scope_.locals.forEach(add);
  scope_.functions.forEach(add);
  const std::string& text = name.text.text();
  const std::vector<std::string> builtins = operatorsNear(text);
  known.insert(known.end(), builtins.begin(), builtins.end());
  reject(name.span, fmt::format("unknown name `{}`{}", text, didYouMean(text, known)));
}

Term Inference::inferName(const Expression& expression) {
  Term term = lookUp(expression.name);
  if (!expression.type) {
    return term;
  }
  if (!term.is(Form::Operator) || term.callee()->builtin == nullptr) {
    reject(expression.span, "only a built-in operator takes a type argument");
  }
  unifier_.unify(term.as<OperatorUse>().typeArguments[0], resolveType(*expression.type, scope_));
  return term::annotated(term);
}

Term Inference::inferOld(const Expression& expression) {
  const Term current = lookUp(expression.name);
  const auto* old = current.is(Form::Variable) ? scope_.olds.find(expression.name.text) : nullptr;
  if (old != nullptr) {
    return term::variable(**old, expression.span);
  }
  const bool inout =
      current.is(Form::Variable) && current.as<const Variable*>()->role == Variable::Role::InOut;
  reject(expression.span, inout ? "`old` is not allowed in a precondition"
                                : "`old` applies to `inout` parameters only");
}

Term Inference::inferEquality(const Expression& expression) {
  const std::string& symbol = expression.name.text.text();
  Term left = infer(expression.parts[0]);
  Term right =
      check(expression.parts[1], left->type, fmt::format("the right side of `{}`", symbol));
  const Term equality = term::equality(std::move(left), std::move(right), expression.span);
  return symbol == "==" ? equality : factory_.call("!", {equality}, expression.span);
}

Term Inference::inferOperation(const Expression& expression) {
  const Notation& notation = notationOf(expression.name.text.text(), expression.parts.size() == 1);
  if (notation.symbol == "==" || notation.symbol == "!=") {
    return inferEquality(expression);
  }
  const Type operand = notation.onBool.empty() ? fresh() : Type::boolean();
  Overload& overload =
      overloads_.emplace_back(Overload{{.name = expression.name.text}, &notation, operand});
  overloadOf_[&overload.standIn] = &overload;
  overload.standIn.result = notation.compares ? Type::boolean() : operand;
  std::vector<Term> arguments;
  for (const Expression& part : expression.parts) {
    overload.standIn.parameters.push_back({Symbol(), operand});
    arguments.push_back(check(part, operand, fmt::format("this operand of `{}`", notation.symbol)));
  }
  return term::apply(term::op(overload.standIn, {}, expression.name.span), arguments,
                     expression.span);
}

/// Unlike `term::apply`, this does not need the arrows in the function's type to be known yet.
Term Inference::applyTo(const Term& function, std::vector<Term> arguments, Type result, Span span) {
  const std::vector<Term> front =
      function.is(Form::Application) ? function->parts : std::vector{function};
  arguments.insert(arguments.begin(), front.begin(), front.end());
  return term::of(Form::Application, std::move(result), {}, std::move(arguments), span);
}

Term Inference::inferApplication(const Expression& expression) {
  const Term function = infer(expression.parts[0]);
  const std::string name = expression.parts[0].kind == Expression::Kind::Name
                               ? "`" + expression.parts[0].name.text.text() + "`"
                               : "the function";
  Type type = function->type;
  std::vector<Term> arguments;
  for (std::size_t position = 1; position < expression.parts.size(); ++position) {
    const Type arrow = Type::arrow(fresh(), fresh());
    if (!unifier_.unify(type, arrow)) {
      reject(expression.parts[position].span,
             position == 1
                 ? fmt::format("a value of type `{}` cannot be applied to arguments",
                               toText(unifier_.solved(type)))
                 : fmt::format("{} takes {}, but is given {}", name,
                               counted(position - 1, "argument"), expression.parts.size() - 1));
    }
    arguments.push_back(check(expression.parts[position], arrow->arguments[0],
                              fmt::format("argument {} of {}", position, name)));
    type = arrow->arguments[1];
  }
  return arguments.empty() ? term::withSpan(function, expression.span)
                           : applyTo(function, std::move(arguments), type, expression.span);
}

Term Inference::inferIndex(const Expression& expression) {
  const bool updates = expression.parts.size() == 3;
  const Term function = use(*factory_.find(updates ? "update" : "select"), expression.span);
  const std::vector<Type>& types = function.as<OperatorUse>().typeArguments;
  std::vector arguments{
      check(expression.parts[0], Type::map(types[0], types[1]), "an expression before `[`"),
      check(expression.parts[1], types[0], "the key")};
  if (updates) {
    arguments.push_back(check(expression.parts[2], types[1], "the new value"));
  }
  return term::apply(function, arguments, expression.span);
}

Term Inference::inferAnnotation(const Expression& expression) {
  return term::annotated(check(expression.parts[0], resolveType(*expression.type, scope_),
                               "the annotated expression"));
}

Term Inference::inferConditional(const Expression& expression) {
  Term condition = check(expression.parts[0], Type::boolean(), "the condition");
  Term then = infer(expression.parts[1]);
  Term otherwise =
      check(expression.parts[2], then->type, "the `else` branch, like the `then` branch,");
  return term::conditional(std::move(condition), std::move(then), std::move(otherwise),
                           expression.span);
}

Term Inference::inferBinding(const Expression& expression) {
  using Kind = Expression::Kind;
  const TypedName variable{expression.name.text,
                           expression.type ? resolveType(*expression.type, scope_) : fresh()};
  const Term value = expression.kind == Kind::Have
                         ? check(expression.parts[1], variable.type,
                                 fmt::format("the value of `{}`", variable.name.text()))
                         : Term();
  const Binder binder{variable, expression.triggerSizes, !expression.type};
  bound_.push_back(variable);
  Term result;
  if (expression.kind == Kind::Abstraction || expression.kind == Kind::Have) {
    const Term body = infer(expression.parts[0]);
    result = term::of(Form::Abstraction, Type::arrow(variable.type, body->type), binder, {body},
                      expression.span);
  } else {
    std::vector parts{check(expression.parts[0], Type::boolean(), "the body of a quantifier")};
    for (std::size_t pattern = 1; pattern < expression.parts.size(); ++pattern) {
      parts.push_back(infer(expression.parts[pattern]));
    }
    result = term::of(expression.kind == Kind::Forall ? Form::Forall : Form::Exists,
                      Type::boolean(), binder, std::move(parts), expression.span);
  }
  bound_.pop_back();
  return value ? term::apply(result, {value}, expression.span) : result;
}

Term Inference::resolveOverload(const Term& term) {
  const auto found = term.is(Form::Operator) ? overloadOf_.find(term.callee()) : overloadOf_.end();
  if (found == overloadOf_.end()) {
    return term;
  }
  const Notation& notation = *found->second->notation;
  const Type& operand = term->type->arguments[0];
  const Function* function = factory_.resolve(notation, operand);
  if (function == nullptr) {
    const bool dividesReals = notation.symbol == "/" && operand.is(TypeKind::Real);
    reject(term->span,
           fmt::format("`{}` does not apply to operands of type `{}`{}", notation.symbol,
                       toText(operand), dividesReals ? "; reals are divided with `div`" : ""));
  }
  return term::op(*function, {}, term->span);
}

Type Inference::finish(const Type& type) {
  // Arithmetic on operands that nothing else constrains is on integers.
  if (!std::exchange(defaultsApplied_, true)) {
    for (const Overload& overload : overloads_) {
      if (!overload.notation->onInt.empty() && unifier_.head(overload.operand).is(TypeKind::Meta)) {
        unifier_.unify(overload.operand, Type::integer());
      }
    }
  }
  return unifier_.close(type, [&] { return newTypeVariable(); });
}

Type Inference::newTypeVariable() {
  for (;;) {
    const std::size_t number = generalised_++;
    const Symbol name(static_cast<char>('a' + (number % 26)) +
                      (number < 26 ? "" : std::to_string(number / 26)));
    if (!isAmong(name, scope_.typeParameters)) {
      return Type::variable(name);
    }
  }
}

Term Inference::finish(const Term& term) {
  finish(term->type);
  return mapTypes(
      term, [&](const Type& type) { return finish(type); },
      [&](const Term& part) { return resolveOverload(part); });
}

void checkPhrase(Phrase& phrase, const Type& expected, std::string_view role,
                 const Factory& factory, const Scope& scope) {
  Inference inference(factory, scope);
  phrase.term = inference.finish(inference.check(phrase.syntax, expected, role));
  phrase.reads = variablesOf(phrase.term);
}

}  // namespace semlab::strata
