#include "corerl/syntax/resolver.hpp"

#include <fmt/core.h>

namespace semlab::corerl {

void Resolver::resolve(Variable& variable, Span where) {
  if (!names_.isVisible(variable.name) && freeNames_ == FreeNames::Parameters &&
      module_.isBareExpression) {
    freeVariables_.push_back(&module_.binders.emplace_back(Binder{variable.name, where}));
    names_.addParameter(freeVariables_.back());
  }
  variable.binder = names_.use(variable.name, where);
  if (variable.binder == nullptr && freeNames_ != FreeNames::Unresolved) {
    errors_.add(where, fmt::format("the variable `{}` is unbound{}", variable.name.text(),
                                   didYouMean(variable.name.text(), names_.visible())));
  }
}

void Resolver::resolve(FunctionReference& reference, Span where) {
  const Symbol name(reference.name.text());
  reference.binder = names_.use(name, where);
  const bool inModule = !module_.isBareExpression && module_.find(reference.name) != nullptr;
  if (reference.binder == nullptr && !inModule && freeNames_ != FreeNames::Unresolved) {
    errors_.add(where, fmt::format("the function `{}` is not defined{}", name.text(),
                                   suggestionFor(reference.name)));
  }
}

void Resolver::resolve(const Export& exported) {
  if (module_.find(exported.name) == nullptr) {
    errors_.add(exported.span, fmt::format("`{}` is exported but not defined{}",
                                           exported.name.text(), suggestionFor(exported.name)));
  }
}

Binders Resolver::declareFunctions(Expr& letrec) {
  Binders binders;
  for (Definition& definition : std::get<Letrec>(letrec.form).definitions) {
    definition.binder = &module_.binders.emplace_back(Binder{.name = Symbol(definition.name.text()),
                                                             .span = definition.span,
                                                             .letrec = &letrec,
                                                             .definition = &definition});
    binders.push_back(definition.binder);
  }
  return binders;
}

std::string Resolver::suggestionFor(FunctionName wanted) const {
  std::vector<std::string> known = names_.visible();
  if (!module_.isBareExpression) {
    for (const Definition& definition : module_.definitions) {
      known.push_back(definition.name.text());
    }
  }
  return didYouMeanFunction(wanted.text(), known);
}

}  // namespace semlab::corerl
