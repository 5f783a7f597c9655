#include "ivy/elaborate/inference.hpp"

#include <fmt/core.h>

#include "common/display/layout.hpp"
#include "common/source/diagnostic.hpp"

namespace semlab::ivy {
namespace {

std::size_t slotOf(TypeId unknown) { return static_cast<std::size_t>(kNone - 1 - unknown); }

}  // namespace

TypeId Inference::unknownType() {
  return found_.emplace_back(kNone - 1 - static_cast<TypeId>(found_.size()));
}

TypeId Inference::current(TypeId type) const {
  while (!isKnown(type) && found_[slotOf(type)] != type) {
    type = found_[slotOf(type)];
  }
  return type;
}

void Inference::require(const Term& term, TypeId wanted) {
  const TypeId actual = current(term.type);
  wanted = current(wanted);
  if (!isKnown(actual) || !isKnown(wanted)) {
    found_[slotOf(std::min(actual, wanted))] = std::max(actual, wanted);
  } else if (actual != wanted) {
    reject(term.span,
           fmt::format("`{}` has type {}, but {} is needed here", renderExcerpt(term.span.text()),
                       vocabulary_.types[actual].name, vocabulary_.types[wanted].name));
  }
}

TypeId Inference::settled(TypeId type, Span span, std::string_view what) const {
  type = current(type);
  if (!isKnown(type)) {
    reject(span, fmt::format("cannot infer the type of `{0}`; write it as `{0}:TYPE`",
                             renderExcerpt(what)));
  }
  return type;
}

void Inference::settle(Term& term) {
  if (!errors_.empty()) {
    return;
  }
  for (Term& child : term.children) {
    settle(child);
  }
  if (term.kind == Kind::Variable || term.binds()) {
    Variable& variable = vocabulary_.variables[term.id];
    variable.type = settled(variable.type, term.span, variable.name);
  }
  if (!isKnown(term.type)) {
    term.type = settled(term.type, term.span, term.span.text());
  }
}

void Inference::settle(Function& function) {
  if (!errors_.empty()) {
    return;
  }
  for (TypeId& type : function.domain) {
    type = settled(type, function.span, function.name);
  }
  function.range = settled(function.range, function.span, function.name);
}

}  // namespace semlab::ivy
