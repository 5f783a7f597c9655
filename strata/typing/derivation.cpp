#include "strata/typing/derivation.hpp"

#include <algorithm>

#include "common/system/threads.hpp"
#include "common/term/among.hpp"
#include "strata/semantics/rules.hpp"
#include "strata/syntax/printer.hpp"
#include "strata/syntax/substitution.hpp"

namespace semlab::strata {
namespace {

std::string schemeText(const std::vector<Symbol>& variables, const Type& type) {
  std::string text;
  for (const Symbol variable : variables) {
    text += (text.empty() ? "∀" : " ") + variable.text();
  }
  return (text.empty() ? text : text + ". ") + toText(type);
}

void collectTypeVariables(const Type& type, std::vector<Symbol>& found) {
  mapVariables(type, [&](const Type& variable) {
    if (!isAmong(variable->name, found)) {
      found.push_back(variable->name);
    }
    return variable;
  });
}

std::string_view constantRule(const Type& type) {
  switch (type->kind) {
    case TypeKind::Bool: return "tbool_const";
    case TypeKind::Int: return "tint_const";
    case TypeKind::Real: return "treal_const";
    case TypeKind::String: return "tstr_const";
    default: return "tbitvec_const";
  }
}

/// Inference has put a type on every node, so the derivation can be read off the term.
class Deriver {
 public:
  Deriver(Observer& observer, Budget& budget, std::vector<TypedName> bound = {})
      : observer_(observer), budget_(budget), bound_(std::move(bound)) {}

  void derive(const Term& term) {
    checkStack();
    budget_.poll();
    enter(term);
    const std::string_view name = derivePremises(term);
    leave(name, toText(term->type));
  }

  /// tgen, for the variables that are not in the type of a free variable.
  void deriveScheme(const Term& term) {
    std::vector<Symbol> variables;
    anySubterm(term, [&](const Term& part) {
      if (part.is(Form::Unknown)) {
        collectTypeVariables(part->type, variables);
      }
      return false;
    });
    const auto fixed = std::ssize(variables);
    collectTypeVariables(term->type, variables);
    variables.erase(variables.begin(), variables.begin() + fixed);
    if (variables.empty()) {
      return derive(term);
    }
    enter(term);
    derive(term);
    leave("tgen", schemeText(variables, term->type));
  }

 private:
  /// Γ stands for the variables of the procedure; those of binders are written out.
  void enter(const Term& term) {
    observer_.enter(term->span, [&] {
      std::vector<Doc> context{"Γ"};
      std::vector<Symbol> names;
      for (const auto& [name, type] : bound_) {
        context.emplace_back(writeIdentifier(name) + " : " + toText(type));
        names.push_back(name);
      }
      return doc::join(context, ", ") + " ⊢ " + toDoc(term, names);
    });
  }

  void leave(std::string_view name, const std::string& type) {
    observer_.leave(rule(name), [&] { return Doc(": " + type); });
  }

  std::string_view derivePremises(const Term& term) {
    switch (term->form) {
      case Form::Constant: return constantRule(term->type);
      case Form::Operator: return deriveOperator(term);
      case Form::Abstraction: deriveUnderBinder(term); return "tabs";
      case Form::Forall:
      case Form::Exists: deriveUnderBinder(term); return "tquant";
      case Form::Application:
        derive(term::apply(term[0], {term->parts.begin() + 1, term->parts.end() - 1}, term->span));
        derive(term->parts.back());
        return "tapp";
      case Form::Conditional: deriveParts(term); return "tif";
      case Form::Equality: deriveParts(term); return "teq";
      default: return viaSynonym(term, term->annotated ? "tvar_annotated" : "tvar");
    }
  }

  std::string_view deriveOperator(const Term& term) {
    const Function& function = *term.callee();
    if (term->annotated || function.typeParameters.empty()) {
      return viaSynonym(term, term->annotated ? "top_annotated" : "top");
    }
    enter(term);
    leave("top", schemeText(function.typeParameters, function.type()));
    return "tinst";
  }

  std::string_view viaSynonym(const Term& term, std::string_view axiom) {
    if (term->type->alias.empty()) {
      return axiom;
    }
    enter(term);
    leave(axiom, term->type->alias.text());
    return "talias";
  }

  void deriveParts(const Term& term) {
    for (const Term& part : term->parts) {
      derive(part);
    }
  }

  void deriveUnderBinder(const Term& term) {
    bound_.push_back(term.as<Binder>().variable);
    deriveParts(term);
    bound_.pop_back();
  }

  Observer& observer_;
  Budget& budget_;
  std::vector<TypedName> bound_;
};

void deriveFunction(const FunctionDeclaration& declaration, Observer& observer, Budget& budget) {
  const Function& function = *declaration.function;
  Deriver deriver(observer, budget, function.parameters);
  for (const Term& precondition : function.definition.preconditions) {
    deriver.derive(precondition);
  }
  if (declaration.measure) {
    deriver.derive(function.definition.measure);
  }
  if (declaration.body) {
    deriver.derive(function.definition.body);
  }
}

void deriveProcedure(const Procedure& procedure, Observer& observer, Budget& budget) {
  Deriver deriver(observer, budget);
  for (const auto* clauses : {&procedure.preconditions, &procedure.postconditions}) {
    for (const Clause& clause : *clauses) {
      deriver.derive(clause.condition.term);
    }
  }
  if (!procedure.body) {
    return;
  }
  forEachStatement(*procedure.body, [&](const Statement& statement) {
    if (const auto* local = std::get_if<LocalFunction>(&statement.form)) {
      deriveFunction(local->declaration, observer, budget);
    }
    for (const Phrase* phrase : phrasesOf(statement)) {
      deriver.derive(phrase->term);
    }
  });
}

}  // namespace

void deriveTypes(const Module& module, Observer& observer, Budget& budget) {
  if (module.file.expression) {
    return Deriver(observer, budget).deriveScheme(module.file.expression->term);
  }
  for (const Declaration& declaration : module.file.declarations) {
    if (const auto* function = std::get_if<FunctionDeclaration>(&declaration.form)) {
      deriveFunction(*function, observer, budget);
    } else if (const auto* group = std::get_if<RecursiveGroup>(&declaration.form)) {
      for (const FunctionDeclaration& member : group->functions) {
        deriveFunction(member, observer, budget);
      }
    } else if (const auto* axiom = std::get_if<Axiom>(&declaration.form)) {
      Deriver(observer, budget).derive(axiom->condition.term);
    } else if (const auto* distinct = std::get_if<Distinct>(&declaration.form)) {
      for (const Phrase& member : distinct->members) {
        Deriver(observer, budget).derive(member.term);
      }
    } else if (const auto* procedure = std::get_if<Procedure>(&declaration.form)) {
      deriveProcedure(*procedure, observer, budget);
    }
  }
}

}  // namespace semlab::strata
