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

Term placedAt(Term term, Span span) {
  term.span = span;
  return term;
}

/// The first variable in `term` that `term` does not bind.
const Term* firstUnbound(const Term& term, std::vector<VariableId> inside) {
  if (term.kind == Kind::Variable) {
    return std::find(inside.begin(), inside.end(), term.id) == inside.end() ? &term : nullptr;
  }
  if (term.binds()) {
    inside.push_back(term.id);
  }
  for (const Term& child : term.children) {
    if (const Term* found = firstUnbound(child, inside)) {
      return found;
    }
  }
  return nullptr;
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
  const auto found = std::find_if(bound_.rbegin(), bound_.rend(),
                                  [&](const auto& binding) { return binding.first == name; });
  return found == bound_.rend() ? nullptr : &found->second;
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
  return symbol == "~=" ? negated(std::move(term)) : term;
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

Term Expressions::chain(const tree::Expression& written, bool old) {
  Members members =
      written.form == ExpressionForm::Chain ? Members(written.operands) : Members(&written, 1);
  std::optional<Term> term;
  if (members[0].form != ExpressionForm::Member) {
    term = expression(members[0]);
    members = members.subspan(1);
  }
  Arguments arguments;
  for (const tree::Expression& member : members) {
    for (const tree::Expression& argument : member.operands) {
      arguments.push_back(expression(argument));
    }
  }
  if (!term) {
    term = head(members, arguments, written.span);
  }
  if (old) {
    if (!callsAllowed_ || (term->kind != Kind::Apply && term->kind != Kind::Field)) {
      reject(written.span, "`old` applies to a symbol, inside an action");
    }
    term->kind = term->kind == Kind::Apply ? Kind::Old : Kind::Field;
  }
  for (const tree::Expression& member : members) {
    term = method(valueOf(std::move(*term)), member, arguments, written.span);
  }
  if (!arguments.empty()) {
    reject(arguments.front().span, "this argument is one too many");
  }
  return std::move(*term);
}

Term Expressions::head(Members& members, Arguments& arguments, Span span) {
  const tree::Name word{members[0].text, members[0].span};
  members = members.subspan(1);
  if (const Term* found = findBound(word.text)) {
    return found->kind == Kind::Variable ? placedAt(*found, span)
                                         : applyFunction(found->id, arguments, span);
  }
  std::optional<Referent> referent = shop_.names.lookUp(word.text, scope_);
  if (!referent) {
    shop_.names.unknown(word, scope_, "name");
  }
  if (referent->kind == Referent::Kind::Declared) {
    return declared(std::move(*referent), members, arguments, span);
  }
  if (referent->kind == Referent::Kind::Constant) {
    return constant(referent->name, arguments, span);
  }
  if (referent->parameters >= objectArguments_.size()) {
    reject(word.span, fmt::format("`{}` differs between instances, and this does not", word.text));
  }
  return placedAt(objectArguments_[referent->parameters], span);
}

Term Expressions::declared(Referent referent, Members& members, Arguments& arguments, Span span) {
  for (; !members.empty(); members = members.subspan(1)) {
    const std::optional<std::string> inner = shop_.names.member(referent.name, members[0].text);
    if (!inner) {
      break;
    }
    referent.name = *inner;
  }
  const Entity* entity = shop_.names.find(referent.name);
  if (entity == nullptr || !entity->isValue()) {
    if (!members.empty()) {
      shop_.names.unknown({childName(referent.name, members[0].text), span}, scope_, "name");
    }
    reject(span, fmt::format("`{}` is not a symbol or an action", referent.name));
  }
  shop_.names.checkOrder(*entity, {referent.name, span});
  const std::size_t passedOn =
      std::min({referent.parameters, entity->parameters, objectArguments_.size()});
  for (std::size_t index = passedOn; index-- > 0;) {
    arguments.push_front(placedAt(objectArguments_[index], span));
  }
  return applyEntity(*entity, arguments, span);
}

Term Expressions::constant(const std::string& text, Arguments& arguments, Span span) {
  if (text == "true" || text == "false") {
    return placedAt(truth(text == "true"), span);
  }
  if (text[0] == '"' || std::isdigit(static_cast<unsigned char>(text[0])) != 0) {
    return numeral(text, span);
  }
  const TypeId type = shop_.inference.unknownType();
  return infix(text, take(arguments, {type, type}, text, span), span);
}

Term Expressions::method(Term receiver, const tree::Expression& member, Arguments& arguments,
                         Span span) {
  const TypeId type = shop_.inference.current(receiver.type);
  if (!Inference::isKnown(type)) {
    reject(member.span, fmt::format("`.{}` needs the type of what stands before it; write that out",
                                    member.text));
  }
  const std::string owner = shop_.model.types[type].name;
  for (const std::string& object : {owner, parentName(owner)}) {
    const std::optional<std::string> name = shop_.names.member(object, member.text);
    const Entity* entity = name ? shop_.names.find(*name) : nullptr;
    if (entity == nullptr || !entity->isValue()) {
      continue;
    }
    std::ptrdiff_t position = 0;
    if (entity->action != kNone) {
      const std::vector<TypeId> types = parameterTypes(entity->action);
      const auto found = std::find(types.begin(), types.end(), type);
      position = found == types.end() ? 0 : found - types.begin();
    }
    arguments.insert(arguments.begin() + std::min(position, std::ssize(arguments)),
                     std::move(receiver));
    return applyEntity(*entity, arguments, span);
  }
  reject(member.span, fmt::format("the type {} has no member `{}`", owner, member.text));
}

std::vector<TypeId> Expressions::parameterTypes(ActionId action) const {
  std::vector<TypeId> types;
  for (const FunctionId parameter : shop_.model.procedures[action].parameters) {
    types.push_back(shop_.model.functions[parameter].range);
  }
  return types;
}

Term Expressions::applyEntity(const Entity& entity, Arguments& arguments, Span span) {
  if (entity.element) {
    return placedAt(*entity.element, span);
  }
  if (entity.function != kNone) {
    return applyFunction(entity.function, arguments, span);
  }
  const std::string& name = shop_.model.procedures[entity.action].name;
  if (!callsAllowed_) {
    reject(span, fmt::format("the action `{}` cannot be called here", name));
  }
  Term call =
      compound(Kind::Call, kBool, take(arguments, parameterTypes(entity.action), name, span));
  if (const Term* variable = firstUnbound(call, loopVariables_)) {
    reject(span, fmt::format("a call cannot depend on the variable `{}`",
                             shop_.model.variables[variable->id].name));
  }
  call.id = entity.action;
  return placedAt(std::move(call), span);
}

Term Expressions::applyFunction(FunctionId id, Arguments& arguments, Span span) {
  const Function& function = shop_.model.functions[id];
  return shop_.model.apply(id, take(arguments, function.domain, function.name, span), span);
}

std::vector<Term> Expressions::take(Arguments& arguments, const std::vector<TypeId>& types,
                                    const std::string& taker, Span span) {
  if (arguments.size() < types.size()) {
    reject(span, fmt::format("`{}` takes {}, not {}", taker, counted(types.size(), "argument"),
                             arguments.size()));
  }
  std::vector<Term> taken;
  taken.reserve(types.size());
  for (const TypeId type : types) {
    shop_.inference.require(arguments.front(), type);
    taken.push_back(std::move(arguments.front()));
    arguments.pop_front();
  }
  return taken;
}

}  // namespace semlab::ivy
