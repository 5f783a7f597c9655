#include "strata/solver/encoder.hpp"

#include <algorithm>
#include <unordered_set>

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"
#include "strata/semantics/value.hpp"
#include "strata/syntax/substitution.hpp"

namespace semlab::strata {
namespace {

void collectParts(const smt::Term& term, std::unordered_set<smt::Term>& parts) {
  checkStack();
  if (parts.insert(term).second) {
    for (const smt::Term& item : term.items()) {
      collectParts(item, parts);
    }
  }
}

}  // namespace

smt::Term Encoder::encode(const Term& term) {
  checkStack();
  if (term->looseIndices > 0) {
    return encodeForm(term);
  }
  if (const auto known = encoded_.find(term.node()); known != encoded_.end()) {
    return known->second.second;
  }
  smt::Term result = encodeForm(term);
  encoded_.emplace(term.node(), std::pair(term, result));
  return result;
}

smt::Term Encoder::name(const Term& term) {
  if (term.is(Form::Unknown)) {
    return encode(term);
  }
  const smt::Variable constant = freshVariable({Symbol("value"), term->type});
  script_.declare(constant.name, constant.sort);
  script_.assume(smt::equality(constant.name, encode(term)));
  return constant.name;
}

void Encoder::noteFeatures(const Term& term) {
  const Type& type = term->type;
  const bool recurs = term.callee() != nullptr && term.callee()->group != nullptr;
  suitsScope_ = suitsScope_ && !recurs && !type.is(TypeKind::String) && !type.is(TypeKind::Regex) &&
                !type.is(TypeKind::Sequence) && !type.is(TypeKind::Arrow);
  elementary_ = elementary_ && suitsScope_ && isScalar(type) && !isBinding(term);
}

smt::Term Encoder::encodeForm(const Term& term) {
  noteFeatures(term);
  switch (term->form) {
    case Form::Constant: return encodeConstant(term);
    case Form::Operator: return encodeApplication(term, {});
    case Form::Bound: return bound_[bound_.size() - 1 - term.as<BoundIndex>().index];
    case Form::Unknown: return encodeUnknown(term);
    case Form::Abstraction:
    case Form::Forall:
    case Form::Exists: return encodeBinding(term);
    case Form::Application: return encodeApplication(term[0], std::span(term->parts).subspan(1));
    case Form::Map: return encodeMap(term);
    case Form::Sequence: return encodeSequence(term);
    case Form::Variable: internalError("a variable of the store reached the solver");
    case Form::Conditional:
    case Form::Equality: break;
  }
  Arguments parts;
  for (const Term& part : term->parts) {
    parts.push_back(encode(part));
  }
  if (term.is(Form::Equality) && term[1]->type.is(TypeKind::Regex)) {
    approximation_ = "Z3 does not decide equality of regular expressions";
  }
  return term.is(Form::Equality) ? smt::equality(parts[0], parts[1])
                                 : smt::ifThenElse(parts[0], parts[1], parts[2]);
}

smt::Term Encoder::encodeConstant(const Term& term) {
  switch (term->type->kind) {
    case TypeKind::Bool: return smt::boolean(term.isTrue());
    case TypeKind::Int: return smt::integer(term.as<Integer>());
    case TypeKind::Real: return smt::real(term.as<Rational>());
    case TypeKind::String: return smt::string(term.as<std::u32string>());
    default: return smt::bitVector(term.as<Integer>(), term->type->number);
  }
}

smt::Variable Encoder::freshVariable(const TypedName& variable) {
  return {vocabulary_.freshName(variable.name.text()), vocabulary_.sortOf(variable.type)};
}

smt::Term Encoder::encodeUnknown(const Term& term) {
  if (const auto known = symbols_.find(term); known != symbols_.end()) {
    return known->second;
  }
  const auto& unknown = term.as<Unknown>();
  const smt::Term definition = unknown.definition ? encode(unknown.definition) : smt::Term();
  const smt::Variable constant = freshVariable({unknown.name, term->type});
  script_.declare(constant.name, constant.sort);
  if (definition) {
    script_.assume(smt::equality(constant.name, definition));
  }
  if (term->type.is(TypeKind::Regex)) {
    approximation_ = "Z3 does not search for regular expressions";
  }
  symbols_[term] = constant.name;
  if (bounds_) {
    assume(bounds_->factAbout(term));
  }
  return constant.name;
}

/// Nested quantifiers of one kind become one, so that a trigger can speak of all their variables.
smt::Term Encoder::encodeBinding(const Term& term) {
  std::vector<smt::Variable> variables;
  const Term* innermost = &term;
  for (;; innermost = &(*innermost)[0]) {
    variables.push_back(freshVariable(innermost->as<Binder>().variable));
    bound_.push_back(variables.back().name);
    if (term.is(Form::Abstraction) || !(*innermost)[0].is(term->form) ||
        (*innermost)->parts.size() > 1) {
      break;
    }
  }
  const smt::Term body = encode((*innermost)[0]);
  const auto triggers = encodeTriggers(*innermost, variables);
  bound_.resize(bound_.size() - variables.size());
  if (term.is(Form::Abstraction)) {
    return smt::lambda(variables, body);
  }
  return term.is(Form::Forall) ? smt::forall(variables, body, triggers)
                               : smt::exists(variables, body, triggers);
}

/// A trigger is a hint, so one that Z3 could not match is left out.
std::vector<std::vector<smt::Term>> Encoder::encodeTriggers(
    const Term& quantifier, const std::vector<smt::Variable>& variables) {
  std::vector<std::vector<smt::Term>> triggers;
  std::span<const Term> rest = std::span(quantifier->parts).subspan(1);
  for (const std::uint32_t size : quantifier.as<Binder>().triggerSizes) {
    std::vector<smt::Term> patterns;
    for (const Term& pattern : rest.first(size)) {
      if (isPattern(pattern)) {
        patterns.push_back(encode(pattern));
      }
    }
    rest = rest.subspan(size);
    std::unordered_set<smt::Term> mentioned;
    collectParts(smt::list(patterns), mentioned);
    if (patterns.size() == size &&
        std::all_of(variables.begin(), variables.end(), [&](const smt::Variable& variable) {
          return mentioned.contains(variable.name);
        })) {
      triggers.push_back(std::move(patterns));
    }
  }
  return triggers;
}

bool Encoder::isPattern(const Term& term) const {
  const auto unmatchable = [&](const Term& part) {
    const Function* callee = part.is(Form::Operator) ? part.callee() : nullptr;
    if (callee == nullptr) {
      return isBinding(part) || part.is(Form::Conditional) || part.is(Form::Equality);
    }
    if (callee->builtin == nullptr) {
      return callee->kind == Function::Kind::Defined && callee->group == nullptr;
    }
    const bool onSequences = callee->name.text().starts_with("Sequence.");
    return onSequences
               ? encoding_ == Encoding::Native
               : callee->result.is(TypeKind::Bool) || callee->builtin->smt.starts_with("(ite");
  };
  return term.is(Form::Application) && !anySubterm(term, unmatchable);
}

smt::Term Encoder::encodeApplication(const Term& head, std::span<const Term> written) {
  Arguments arguments;
  for (const Term& argument : written) {
    arguments.push_back(encode(argument));
  }
  return applyTo(head, std::move(arguments), written);
}

smt::Term Encoder::applyTo(const Term& function, Arguments arguments,
                           std::span<const Term> written) {
  if (function.is(Form::Abstraction) && !arguments.empty()) {
    bound_.push_back(arguments.front());
    const smt::Term result = applyTo(function[0], {arguments.begin() + 1, arguments.end()}, {});
    bound_.pop_back();
    return result;
  }
  std::size_t taken = 0;
  smt::Term result;
  if (function.is(Form::Operator)) {
    // An operator that lacks arguments is a function of them.
    taken = function.callee()->arity();
    const std::vector<smt::Variable> all =
        arguments.size() < taken ? parametersOf(function) : std::vector<smt::Variable>();
    const std::size_t given = arguments.size();
    while (arguments.size() < taken) {
      arguments.push_back(all[arguments.size()].name);
    }
    result = encodeCall(function,
                        {arguments.begin(), arguments.begin() + static_cast<std::ptrdiff_t>(taken)},
                        written);
    for (std::size_t position = taken; position-- > given;) {
      result = smt::lambda({all[position]}, result);
    }
  } else {
    result = encode(function);
  }
  for (; taken < arguments.size(); ++taken) {
    result = smt::apply("select", {result, arguments[taken]});
  }
  return result;
}

smt::Term Encoder::encodeMap(const Term& term) {
  smt::Term result = encode(term[0]);
  term.as<Entries>().table.forEach([&](const Term& key, const Term& value) {
    result = smt::apply("store", {result, encode(key), encode(value)});
  });
  return result;
}

smt::Term Encoder::encodeSequence(const Term& term) {
  const Term build = term::op(*factory_.find("Sequence.build"), term->type->arguments);
  smt::Term result =
      encodeCall(term::op(*factory_.find("Sequence.empty"), term->type->arguments), {});
  for (const Term& element : sequenceElements(term)) {
    result = encodeCall(build, {result, encode(element)});
  }
  return result;
}

}  // namespace semlab::strata
