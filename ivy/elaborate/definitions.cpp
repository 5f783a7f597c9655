#include "ivy/elaborate/definitions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ivy/elaborate/expressions.hpp"

namespace semlab::ivy {
namespace {

/// `a.b.c` as the expression that it would be read as.
tree::Expression chainOf(const tree::Name& name) {
  tree::Expression written{tree::Expression::Form::Chain, name.span};
  for (std::size_t start = 0; start <= name.text.size();) {
    const std::size_t dot = std::min(name.text.find('.', start), name.text.size());
    written.operands.push_back(
        {tree::Expression::Form::Member, name.span, name.text.substr(start, dot - start)});
    start = dot + 1;
  }
  return written;
}

/// The symbol or operator of `heading`, applied to new variables that are left bound.
Term definedHead(const tree::Heading& heading, Expressions& expressions, Workshop& shop) {
  const tree::Name& name = heading.name;
  std::vector<Term> variables;
  tree::Expression written = chainOf(name);
  for (const tree::Binder& parameter : heading.parameters) {
    const auto isSame = [&](const Term& other) {
      return shop.model.variables[other.id].name == parameter.name.text;
    };
    if (std::any_of(variables.begin(), variables.end(), isSame)) {
      reject(parameter.name.span,
             fmt::format("there are two parameters `{}`", parameter.name.text));
    }
    variables.push_back(expressions.bindVariable(parameter));
    written.operands.back().operands.push_back(
        {tree::Expression::Form::Variable, parameter.name.span, parameter.name.text});
  }
  Term head = !isOperatorName(name.text) ? expressions.expression(written)
              : variables.empty()        ? expressions.numeral(name.text, name.span)
                                         : expressions.infix(name.text, variables, name.span);
  shop.inference.require(head, shop.typeOrUnknown(heading.type, expressions.scope()));
  const bool isOperator = head.isArithmetic() && head.kind != Kind::LessEqual;
  if (head.kind != Kind::Apply && head.kind != Kind::Numeral && !isOperator) {
    throw GapMet({name.span, fmt::format("a definition of `{}`", name.text)});
  }
  return head;
}

void attachDefinition(const Term& head, const Term& body, bool hasProof, Workshop& shop) {
  Function& function = shop.model.functions[head.id];
  if (function.role == Function::Role::Defined) {
    reject(head.span, fmt::format("`{}` is defined twice", function.name));
  }
  shop.inference.settle(function);
  if (!shop.model.define(head.id, body)) {
    if (hasProof) {
      throw GapMet({head.span, "a recursive definition"});
    }
    reject(head.span, fmt::format("the definition of `{}` depends on itself", function.name));
  }
}

// f(X) = some Y. F  is  forall X. (exists Y. F) -> F[Y ↦ f(X)]
ChosenSymbol choiceOf(const Term& head, const Term& exists, const Placed& placed, bool usable) {
  if (head.kind != Kind::Apply) {
    throw GapMet({exists.span, "a definition of an operator by `some`"});
  }
  Term law = bound(Kind::Forall, head.children,
                   formula(Kind::Implies, exists, substitute(exists[0], {exists.id}, {head})));
  return {head.id,
          exists,
          {placed.name,
           {.span = placed.declaration->span, .formula = std::move(law), .usable = usable}}};
}

/// The symbols that code assigns. Nothing if it assigns an operator.
std::optional<std::vector<bool>> assignedSymbols(const Workshop& shop) {
  std::vector<bool> assigned(shop.model.functions.size());
  bool assignsOperator = false;
  const auto noteTargets = [&](const Term& command) {
    shop.model.forEachTarget(command, [&](const Term& target) {
      if (target.kind == Kind::Apply) {
        assigned[target.id] = true;
      }
      assignsOperator = assignsOperator || target.kind != Kind::Apply;
    });
  };
  shop.model.forEachRoutine(
      [&](const Routine& routine) { forEachSubterm(routine.body, noteTargets); });
  forEachSubterm(shop.model.commands, noteTargets);
  return assignsOperator ? std::nullopt : std::optional(assigned);
}

}  // namespace

void define(const tree::Definition& written, const Placed& placed, Workshop& shop) {
  Expressions expressions(shop, *placed.scope, shop.objectVariables(*placed.scope));
  try {
    Term head = definedHead(written.heading, expressions, shop);
    const bool isChoice =
        written.body.form == tree::Expression::Form::Quantifier && written.body.text == "some";
    Term body = expressions.expect(written.body, isChoice ? kBool : head.type);
    if (isChoice) {
      shop.inference.require(head, shop.model.variables[body.id].type);
    }
    for (const Term& variable : expressions.takeFreeVariables({&body})) {
      if (!mentionsVariable(head, variable.id)) {
        reject(variable.span ? variable.span : head.span,
               fmt::format("`{}` is not a parameter of this definition",
                           shop.model.variables[variable.id].name));
      }
    }
    shop.inference.settle(head);
    shop.inference.settle(body);
    if (isChoice) {
      shop.choices.push_back(choiceOf(head, body, placed, !written.isExplicit));
      return;
    }
    if (head.kind == Kind::Apply) {
      attachDefinition(head, body, written.hasProof, shop);
    }
    shop.model.definitions.push_back(
        {placed.name, std::move(head), std::move(body), !written.isExplicit});
  } catch (const GapMet& met) {
    shop.leaveOut(placed.name, met.gap);
  }
}

void admitChoices(Workshop& shop) {
  if (shop.choices.empty()) {
    return;
  }
  const std::optional<std::vector<bool>> assigned = assignedSymbols(shop);
  std::vector<bool> chosen(shop.model.functions.size());
  for (const ChosenSymbol& choice : shop.choices) {
    const Function& function = shop.model.functions[choice.symbol];
    if (chosen[choice.symbol] || function.role == Function::Role::Defined) {
      reject(choice.law.claim.span, fmt::format("`{}` is defined twice", function.name));
    }
    chosen[choice.symbol] = true;
  }
  for (const ChosenSymbol& choice : shop.choices) {
    shop.budget.poll();
    bool isFixed = assigned && !(*assigned)[choice.symbol];
    for (const FunctionId id : shop.model.mentionedIn(choice.exists)) {
      isFixed = isFixed && !(*assigned)[id] && !chosen[id];
    }
    if (isFixed) {
      shop.model.axioms.push_back(choice.law);
    } else {
      shop.leaveOut(
          choice.law.name,
          {choice.exists.span, "a definition by `some` over symbols that are assigned or chosen"});
    }
  }
}

Claim witnessOf(const Claim& property, const tree::Heading& heading, const Scope& scope,
                Workshop& shop) {
  std::vector<Term> universals;
  const Term* body = &property.formula;
  for (; body->kind == Kind::Forall; body = &(*body)[0]) {
    universals.push_back(shop.model.variable(body->id, heading.name.span));
  }
  if (body->kind != Kind::Exists) {
    reject(heading.name.span, "only a property that begins with `exists` can be `named`");
  }
  const FunctionId id = shop.names.find(childName(scope.object, heading.name.text))->function;
  Term witness = shop.model.apply(id, {}, heading.name.span);
  const auto pass = [&](const tree::Name& name) {
    const auto found = std::find_if(universals.begin(), universals.end(), [&](const Term& each) {
      return shop.model.variables[each.id].name == name.text;
    });
    if (found == universals.end()) {
      reject(name.span, fmt::format("the property has no variable `{}`", name.text));
    }
    shop.inference.require(*found, shop.model.functions[id].domain[witness.size()]);
    witness.children.push_back(*found);
  };
  for (const ObjectParameter& parameter : scope.parameters) {
    pass(parameter.name);
  }
  for (const tree::Binder& parameter : heading.parameters) {
    pass(parameter.name);
  }
  for (const Term& variable : universals) {
    if (!mentionsVariable(witness, variable.id)) {
      reject(witness.span, fmt::format("`{}` must take the variable `{}`", heading.name.text,
                                       shop.model.variables[variable.id].name));
    }
  }
  shop.inference.require(witness, shop.model.variables[body->id].type);
  shop.inference.settle(witness);
  Claim claim = property;
  claim.formula = bound(Kind::Forall, universals, substitute((*body)[0], {body->id}, {witness}));
  return claim;
}

}  // namespace semlab::ivy
