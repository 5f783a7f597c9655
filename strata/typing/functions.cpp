#include "strata/typing/functions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "strata/syntax/printer.hpp"
#include "strata/syntax/substitution.hpp"
#include "strata/typing/inference.hpp"
#include "strata/typing/types.hpp"

namespace semlab::strata {
namespace {

/// A function inherits the type parameters that are in scope where it is declared.
Function signatureOf(const FunctionDeclaration& declaration, Scope scope) {
  std::vector<Name> typeParameters;
  typeParameters.reserve(scope.typeParameters.size());
  for (const Symbol inherited : scope.typeParameters) {
    typeParameters.push_back({inherited, {}});
  }
  typeParameters.insert(typeParameters.end(), declaration.typeParameters.begin(),
                        declaration.typeParameters.end());
  scope.typeParameters = distinctNames(typeParameters, "type parameter");

  Function function{declaration.body ? Function::Kind::Defined : Function::Kind::Uninterpreted,
                    declaration.name.text,
                    declaration.name.span,
                    scope.typeParameters,
                    resolveParameters(declaration.parameters, scope),
                    resolveType(declaration.result, scope)};
  function.isInline = declaration.isInline;
  return function;
}

void defineFunction(Function& function, FunctionDeclaration& declaration, Scope scope,
                    const Factory& factory) {
  scope.typeParameters = function.typeParameters;
  const auto checked = [&](const Expression& expression, const Type& expected,
                           const std::string& role) {
    Inference inference(factory, scope, function.parameters);
    return inference.finish(expected ? inference.check(expression, expected, role)
                                     : inference.infer(expression));
  };
  for (const Clause& clause : declaration.preconditions) {
    function.definition.preconditions.push_back(
        checked(clause.condition.syntax, Type::boolean(), "a precondition"));
  }
  if (declaration.measure) {
    if (function.group == nullptr) {
      reject(declaration.measure->span, "only a `rec` function has a `decreases` clause");
    }
    function.definition.measure = checked(*declaration.measure, {}, {});
  }
  if (declaration.body) {
    function.definition.body = checked(*declaration.body, function.result,
                                       fmt::format("the body of `{}`", function.name.text()));
  }
  declaration.function = &function;
}

void findCases(Function& function, const FunctionDeclaration& declaration) {
  for (std::size_t position = 0; position < function.arity(); ++position) {
    const Parameter& parameter = declaration.parameters[position];
    if (parameter.cases && function.cases) {
      reject(parameter.name.span, "only one parameter may be marked `@[cases]`");
    }
    if (parameter.cases && !function.parameters[position].type.isDatatype()) {
      reject(parameter.type.span, "a parameter marked `@[cases]` must be of a datatype");
    }
    function.cases = parameter.cases ? position : function.cases;
  }
}

void settleMeasure(Function& function) {
  Term& measure = function.definition.measure;
  if (!measure && !function.cases) {
    reject(function.span,
           fmt::format(
               "the recursive function `{}` needs a `@[cases]` parameter or a `decreases` clause",
               function.name.text()));
  }
  measure = measure ? measure : function.parameter(*function.cases);
  if (measure->type.is(TypeKind::Int)) {
    return;
  }
  if (!measure.is(Form::Bound) || !measure->type.isDatatype()) {
    reject(measure->span, "a measure must be an `int`, or a parameter of a datatype");
  }
  if (!function.cases) {
    reject(function.span,
           fmt::format("`{}` recurs over a datatype, so one parameter must be marked `@[cases]`",
                       function.name.text()));
  }
}

void forbidRecursionIn(const Term& term, const Function* group, std::string_view where) {
  anySubterm(term, [&](const Term& part) {
    if (part.is(Form::Operator) && part.callee()->group == group) {
      reject(part->span, fmt::format("a recursive call may not occur in {}", where));
    }
    return false;
  });
}

/// Termination is argued before the functions have a meaning, so the argument must not use them.
void checkMeasuresAreGrounded(const Function& function) {
  forbidRecursionIn(function.definition.measure, function.group, "a measure");
  for (const Term& precondition : function.definition.preconditions) {
    forbidRecursionIn(precondition, function.group, "a precondition");
  }
  anySubterm(function.definition.body, [&](const Term& part) {
    const Function* callee = part.callee();
    if (callee != nullptr && callee->group == function.group &&
        part.argumentCount() >= callee->arity()) {
      const auto first = part->parts.begin() + (part->parts.empty() ? 0 : 1);
      const std::vector<Term> arguments(first,
                                        first + static_cast<std::ptrdiff_t>(callee->arity()));
      forbidRecursionIn(instantiate(callee->definition.measure, arguments), function.group,
                        "the argument that must decrease");
    }
    return false;
  });
}

void checkMeasures(const std::vector<Function*>& group) {
  const auto countsDown = [](const Function* function) {
    return function->definition.measure->type.is(TypeKind::Int);
  };
  for (const Function* function : group) {
    if (countsDown(function) != countsDown(group.front())) {
      reject(function->span,
             "the functions of one `rec` group cannot mix `int` measures with datatype measures");
    }
  }
  for (const Function* function : group) {
    checkMeasuresAreGrounded(*function);
  }
}

}  // namespace

void declareFunction(FunctionDeclaration& declaration, Checking& checking) {
  Module& module = checking.module;
  const Scope before = module.globals;
  Function& function = addFunction(signatureOf(declaration, before), module);
  checking.attempt(declaration.name.span,
                   [&] { defineFunction(function, declaration, before, module.factory); });
}

void declareRecursiveGroup(RecursiveGroup& group, Checking& checking) {
  Module& module = checking.module;
  std::vector<Function*> functions;
  for (const FunctionDeclaration& declaration : group.functions) {
    if (declaration.isInline) {
      reject(declaration.name.span, "a recursive function cannot be `inline`");
    }
    functions.push_back(&addFunction(signatureOf(declaration, module.globals), module));
    functions.back()->group = functions.front();
    findCases(*functions.back(), declaration);
  }
  bool defined = true;
  for (std::size_t index = 0; index < functions.size(); ++index) {
    defined &= checking.attempt(functions[index]->span, [&] {
      defineFunction(*functions[index], group.functions[index], module.globals, module.factory);
      settleMeasure(*functions[index]);
    });
  }
  if (defined) {
    checking.attempt(functions.front()->span, [&] { checkMeasures(functions); });
  }
}

std::vector<const Variable*> liftLocalFunction(FunctionDeclaration& declaration, const Scope& scope,
                                               Module& module) {
  if (!declaration.body) {
    reject(declaration.name.span, "a local function needs a body");
  }
  Function& function = keepFunction(signatureOf(declaration, scope), module);
  defineFunction(function, declaration, scope, module.factory);

  std::vector<const Variable*> captured;
  const auto close = [&](Term& part) {
    part = replaceVariables(part, [&](const Term& mention) {
      const auto* variable = mention.as<const Variable*>();
      const auto place = std::find(captured.begin(), captured.end(), variable) - captured.begin();
      if (place == std::ssize(captured)) {
        captured.push_back(variable);
      }
      return term::bound(static_cast<std::uint32_t>(function.arity() + place), variable->type,
                         mention->span);
    });
  };
  std::for_each(function.definition.preconditions.begin(), function.definition.preconditions.end(),
                close);
  close(function.definition.body);

  // The higher the index, the earlier the parameter.
  for (const Variable* variable : captured) {
    function.parameters.insert(function.parameters.begin(), {variable->name, variable->type});
  }
  function.captured = captured.size();
  std::reverse(captured.begin(), captured.end());
  return captured;
}

}  // namespace semlab::strata
