#include "ivy/elaborate/routines.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ivy/elaborate/statements.hpp"

namespace semlab::ivy {

Routines::Routines(const std::vector<Placed>& declarations, Workshop& workshop)
    : shop_(workshop), model_(workshop.model) {
  for (const Placed& placed : declarations) {
    if (std::holds_alternative<tree::Action>(placed.declaration->what)) {
      actions_.emplace(placed.name, &placed);
    }
  }
}

void Routines::bindFormals(const std::vector<FunctionId>& formals, std::size_t skipped,
                           const std::vector<tree::Binder>& written, Expressions& expressions) {
  for (std::size_t index = skipped; index < formals.size(); ++index) {
    if (index - skipped >= written.size()) {
      expressions.bind(model_.functions[formals[index]].name, model_.apply(formals[index]));
      continue;
    }
    const tree::Binder& binder = written[index - skipped];
    const Term formal = model_.apply(formals[index], {}, binder.name.span);
    shop_.inference.require(formal, shop_.typeOrUnknown(binder.type, expressions.scope()));
    expressions.bind(binder.name.text, formal);
  }
}

Term Routines::code(const tree::Statement& body, Expressions& expressions) {
  Term command = Statements(shop_, expressions).command(body);
  shop_.inference.settle(command);
  return command;
}

Term Routines::codeFor(ActionId action, const tree::Action& routine, const Scope& scope) {
  const Procedure& procedure = model_.procedures[action];
  const std::size_t leading = scope.parameters.size();
  if (leading + routine.parameters.size() > procedure.parameters.size() ||
      routine.results.size() > procedure.results.size()) {
    reject(routine.name.span, fmt::format("`{}` has only {} and {}", procedure.name,
                                          counted(procedure.parameters.size(), "parameter"),
                                          counted(procedure.results.size(), "result")));
  }
  std::vector<Term> objectArguments;
  for (const Term& variable : shop_.objectVariables(scope)) {
    objectArguments.push_back(
        model_.apply(procedure.parameters[objectArguments.size()], {}, routine.name.span));
    shop_.inference.require(objectArguments.back(), variable.type);
  }
  Expressions expressions(shop_, scope, std::move(objectArguments));
  bindFormals(procedure.results, 0, routine.results, expressions);
  bindFormals(procedure.parameters, leading, routine.parameters, expressions);
  return routine.body ? code(*routine.body, expressions) : Term{};
}

void Routines::implement(ActionId action, Routine routine) {
  Procedure& procedure = model_.procedures[action];
  if (!implemented_.insert(action).second) {
    reject(routine.span, fmt::format("`{}` already has a body, on line {}", procedure.name,
                                     procedure.body.span.line()));
  }
  procedure.body = std::move(routine);
}

void Routines::read(const tree::Action& written, const Placed& placed) {
  const ActionId action = shop_.names.find(placed.name)->action;
  met_.insert(action);
  Term body = codeFor(action, written, *placed.scope);
  if (!body.isSkip()) {
    implement(action,
              {placed.name, written.name.span, tree::Placement::Implement, std::move(body)});
  }
}

void Routines::attach(tree::Placement placement, const tree::Name& to, const Scope& scope,
                      const tree::Action& routine, const Placed& home) {
  const ActionId action = shop_.names.action(to, scope);
  Routine attached{home.name, to.span, placement, codeFor(action, routine, *home.scope)};
  if (placement == tree::Placement::Implement) {
    implement(action, std::move(attached));
  } else {
    model_.procedures[action].monitors.push_back(std::move(attached));
  }
}

void Routines::read(const tree::Monitor& written, const Placed& placed) {
  const tree::Action& routine = written.routine;
  if (routine.name.text != "init") {
    attach(written.placement, routine.name, *placed.scope, routine, placed);
  } else if (written.placement == tree::Placement::After) {
    addInitialiser(routine, placed);
  } else {
    reject(routine.name.span, "an initialiser is written `after init`");
  }
}

// An initialiser runs for all values of its parameters at once, so they are placeholders.
void Routines::addInitialiser(const tree::Action& routine, const Placed& placed) {
  std::vector<Term> variables = shop_.objectVariables(*placed.scope);
  for (const tree::Binder& parameter : routine.parameters) {
    const TypeId type = shop_.typeOrUnknown(parameter.type, *placed.scope);
    variables.push_back(model_.variable(model_.add(Variable{parameter.name.text, type})));
  }
  Expressions expressions(shop_, *placed.scope, variables);
  for (std::size_t index = placed.scope->parameters.size(); index < variables.size(); ++index) {
    expressions.bind(model_.variables[variables[index].id].name, variables[index]);
  }
  model_.initialisers.push_back(
      {placed.name, routine.name.span, tree::Placement::After, code(*routine.body, expressions)});
}

void Routines::read(const tree::Mixin& written, const Placed& placed) {
  const Placed& home =
      *actions_.at(model_.procedures[shop_.names.action(written.monitor, *placed.scope)].name);
  attach(written.placement, written.action, *placed.scope,
         std::get<tree::Action>(home.declaration->what), home);
}

void Routines::read(const tree::Mark& written, const Placed& placed) {
  const Scope& scope = *placed.scope;
  if (written.kind == tree::Mark::Kind::Private) {
    model_.hidden.insert(shop_.names.resolve(written.name, scope, "name"));
    return;
  }
  const ActionId action = shop_.names.action(written.name, scope);
  if (written.kind != tree::Mark::Kind::Delegate && !met_.contains(action)) {
    reject(written.name.span, fmt::format("`{}` must be declared before it is exported or imported",
                                          written.name.text));
  }
  if (written.kind == tree::Mark::Kind::Delegate) {
    model_.delegates[model_.procedures[action].name] =
        written.delegate.empty() ? "" : shop_.names.resolve(written.delegate, scope, "object");
  } else if (written.kind == tree::Mark::Kind::Export &&
             std::count(model_.exports.begin(), model_.exports.end(), action) == 0) {
    model_.exports.push_back(action);
  }
}

}  // namespace semlab::ivy
