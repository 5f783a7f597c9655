#include "strata/translate/core.hpp"

#include <fmt/core.h>

#include <set>

#include "common/display/layout.hpp"
#include "generated/strata/builtin_files.h"
#include "strata/syntax/parser.hpp"
#include "strata/syntax/source_printer.hpp"
#include "strata/syntax/substitution.hpp"

namespace semlab::strata {
namespace {

/// What a module declares, at any depth, and where it uses built-in operators.
struct Inventory {
  explicit Inventory(const Module& module) {
    for (const TypeConstructor& type : module.types) {
      typeParameters.insert(type.parameters.begin(), type.parameters.end());
    }
    for (const Function& function : module.functions) {
      add(function);
    }
    for (const Declaration& declaration : module.file.declarations) {
      std::visit(Overloaded{[&](const Procedure& procedure) { add(procedure); },
                            [&](const Axiom& axiom) { add(axiom.condition.term); },
                            [&](const Distinct& distinct) {
                              for (const Phrase& member : distinct.members) {
                                add(member.term);
                              }
                            },
                            [](const auto& /*other*/) {}},
                 declaration.form);
    }
    if (module.file.expression) {
      add(module.file.expression->term);
    }
  }

  void add(const Term& term) {
    anySubterm(term, [&](const Term& part) {
      if (isBinding(part)) {
        names.insert(part.as<Binder>().variable.name);
      } else if (part.is(Form::Operator) && part.callee()->builtin != nullptr) {
        operators.push_back(part);
      }
      return false;
    });
  }

  void add(const Function& function) {
    names.insert(function.name);
    typeParameters.insert(function.typeParameters.begin(), function.typeParameters.end());
    for (const TypedName& parameter : function.parameters) {
      names.insert(parameter.name);
    }
    std::vector<Term> terms = function.definition.preconditions;
    terms.insert(terms.end(), {function.definition.measure, function.definition.body});
    for (const Term& term : terms) {
      if (term) {
        add(term);
      }
    }
  }

  void add(const Procedure& procedure) {
    typeParameters.insert(procedure.typeParameters.begin(), procedure.typeParameters.end());
    for (const Variable& variable : procedure.variables) {
      names.insert(variable.name);
    }
    for (const Phrase* phrase : phrasesOf(procedure)) {
      add(phrase->term);
    }
  }

  std::set<Symbol> names;
  std::set<Symbol> typeParameters;
  std::vector<Term> operators;
};

/// The sequence operators of an infix file have no preconditions, like those that end in `!`.
bool isUnchecked(const Function& builtin) {
  return !builtin.builtin->requirement.indexBound.empty() &&
         builtin.definition.preconditions.empty();
}

Respelling respellingOf(const Module& module) {
  const Inventory inventory(module);
  Respelling respelling{.namesWidths = true};
  const auto requireFree = [&](Symbol name, Span use) {
    if (inventory.names.contains(name)) {
      unsupported(use,
                  fmt::format("writing this as `{}`, which the program declares", name.text()));
    }
  };
  for (const Term& op : inventory.operators) {
    const Function& builtin = *op.callee();
    if (isUnchecked(builtin)) {
      const Symbol total(builtin.name.text() + "!");
      requireFree(builtin.name, op->span);
      requireFree(total, op->span);
      respelling.names[builtin.name] = total;
    } else if (op->span.text() != builtin.name.text() && op->span.text() == builtin.symbol) {
      requireFree(builtin.name, op->span);
      respelling.symbols[{op->span.begin, op->span.end}] = builtin.name;
    }
  }
  for (const auto& [old, current] : kRenamedOperators) {
    if (!inventory.names.contains(Symbol(old)) && !inventory.names.contains(Symbol(current))) {
      respelling.names[Symbol(old)] = Symbol(current);
    }
  }
  for (const Symbol parameter : inventory.typeParameters) {
    if (parameter.text() == "bv" || isNumbered(parameter.text(), "bv")) {
      unsupported({}, fmt::format("translating a type parameter named `{}`", parameter.text()));
    }
  }
  return respelling;
}

/// Declares those of the new names that are not built in.
std::string helpersFor(const Respelling& respelling) {
  constexpr std::string_view kName = "total_sequences.core.st";
  const SourceFile source(std::string(kName), std::string(*findEmbedded(builtinFiles(), kName)));
  File all = parseFile(source);
  File helpers;
  for (Declaration& helper : all.declarations) {
    const std::string& name = std::get<FunctionDeclaration>(helper.form).name.text.text();
    if (respelling.names.contains(Symbol(name.substr(0, name.size() - 1)))) {
      helpers.declarations.push_back(std::move(helper));
    }
  }
  return helpers.declarations.empty() ? "" : renderText(SourcePrinter().print(helpers)) + "\n\n";
}

}  // namespace

std::string toCoreText(const Module& module) {
  const Respelling respelling = respellingOf(module);
  std::string text = "program Core;\n\n" + helpersFor(respelling) +
                     renderText(SourcePrinter(respelling).print(module.file)) + "\n";
  try {
    parseFile(SourceFile("the translation", text));
  } catch (const Rejected& rejected) {
    // A chain of operators nests more deeply once they are calls.
    limitReached({}, "the translation would not read back: " + rejected.diagnostics()[0].message);
  }
  return text;
}

}  // namespace semlab::strata
