#include <fmt/core.h>

#include <algorithm>

#include "common/term/among.hpp"
#include "ivy/elaborate/expressions.hpp"

// The part of Expressions that reads `a(x).b(y)`: which words make one name, and which symbol or
// action takes which arguments.

namespace semlab::ivy {
namespace {

/// The first variable in `term` that `term` does not bind.
const Term* firstUnbound(const Term& term, std::vector<VariableId>& inside) {
  if (term.kind == Kind::Variable) {
    return !isAmong(term.id, inside) ? &term : nullptr;
  }
  if (term.binds()) {
    inside.push_back(term.id);
  }
  for (const Term& child : term.children) {
    if (const Term* found = firstUnbound(child, inside)) {
      return found;
    }
  }
  if (term.binds()) {
    inside.pop_back();
  }
  return nullptr;
}

}  // namespace

Term Expressions::chain(const tree::Expression& written, bool old) {
  Members members = written.form == tree::Expression::Form::Chain ? Members(written.operands)
                                                                  : Members(&written, 1);
  std::optional<Term> term;
  if (members[0].form != tree::Expression::Form::Member) {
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
    shop_.names.unknown(word, scope_, "name", bound_);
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
  if (!Inference::isKnown(type) && !shop_.errors.empty()) {
    throw Rejected({});  // It follows from an error that has been told.
  }
  if (!Inference::isKnown(type)) {
    reject(member.span, fmt::format("`.{}` needs the type of what stands before it; write that out",
                                    member.text));
  }
  const std::string owner = shop_.model.types[type].name;
  const std::vector<std::string> objects{owner, parentName(owner)};
  for (const std::string& object : objects) {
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
  std::vector<std::string> members;
  for (const std::string& object : objects) {
    const std::vector<std::string> some = shop_.names.valuesIn(object);
    members.insert(members.end(), some.begin(), some.end());
  }
  reject(member.span, fmt::format("the type {} has no member `{}`{}", owner, member.text,
                                  didYouMean(member.text, members)));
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
  std::vector<VariableId> allowed = loopVariables_;
  if (const Term* variable = firstUnbound(call, allowed)) {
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
