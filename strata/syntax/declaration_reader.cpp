#include "strata/syntax/declaration_reader.hpp"

#include <fmt/core.h>

namespace semlab::strata {

Variable::Role DeclarationReader::roleOf(const antlr4::Token* mode) {
  if (mode == nullptr) {
    return Variable::Role::Input;
  }
  return mode->getText() == "out" ? Variable::Role::Output : Variable::Role::InOut;
}

void DeclarationReader::read(Grammar::FileContext* context) {
  if (context->header() != nullptr && context->header()->name()->getText() != "Core") {
    unsupported(spanOf(context->header()->name()),
                fmt::format("the dialect `{}`", context->header()->name()->getText()));
  }
  for (auto* item : context->declaration()) {
    file_.declarations.push_back(
        {spanOf(item), declaration(item), metadata(item->annotationList())});
  }
  file_.expression = optionalPhrase(context->expression());
}

Phrase DeclarationReader::phrase(Grammar::ExpressionContext* context) {
  return {expression(context)};
}

std::optional<Phrase> DeclarationReader::optionalPhrase(Grammar::ExpressionContext* context) {
  return context != nullptr ? std::optional(phrase(context)) : std::nullopt;
}

Phrase DeclarationReader::mention(Name variable) {
  return {{Expression::Kind::Name, variable.span, {}, variable}};
}

Symbol DeclarationReader::label(Grammar::LabelContext* context) {
  return context != nullptr ? name(context->name_title()).text : Symbol();
}

std::vector<Annotation> DeclarationReader::metadata(Grammar::AnnotationListContext* context) {
  std::vector<Annotation> result;
  if (context != nullptr) {
    for (auto* item : context->annotation()) {
      const bool valued = item->children.size() > 1;
      const auto value = valued
                             ? spanOf(dynamic_cast<antlr4::tree::TerminalNode*>(item->children[2]))
                                   .to(spanOf(item))
                                   .text()
                             : "";
      result.push_back({name(item->name()).text, std::string(value)});
    }
  }
  return result;
}

decltype(Declaration::form) DeclarationReader::declaration(Grammar::DeclarationContext* context) {
  if (auto* type = context->typeDeclaration()) {
    return typeDeclaration(type);
  }
  if (auto* group = context->datatypeGroup()) {
    return datatypeGroup(group);
  }
  if (auto* value = context->constant()) {
    return constant(value);
  }
  if (auto* item = context->function()) {
    return function(item);
  }
  if (auto* group = context->recursiveGroup()) {
    RecursiveGroup result;
    for (auto* item : group->recursiveFunction()) {
      result.functions.push_back(function(item));
    }
    return result;
  }
  if (auto* axiom = context->axiom()) {
    return Axiom{label(axiom->label()), phrase(axiom->expression())};
  }
  if (auto* distinct = context->distinctDeclaration()) {
    Distinct result{label(distinct->label())};
    for (Expression& member : expressions(distinct->expression_list())) {
      result.members.push_back({std::move(member)});
    }
    return result;
  }
  if (auto* item = context->procedure()) {
    return procedure(item);
  }
  return Procedure{.name = {Symbol(), spanOf(context->getStart())},
                   .body = block(context->block())};
}

std::vector<Name> DeclarationReader::typeParameters(Grammar::TypeParameterListContext* context) {
  std::vector<Name> result;
  if (context != nullptr) {
    checkLength(context->name().size(), spanOf(context));
    for (auto* item : context->name()) {
      result.push_back(name(item));
    }
  }
  return result;
}

/// Both `<a, b>` and `(a : Type, b : Type)`.
std::vector<Name> DeclarationReader::typeParameters(Grammar::TypeParameterListContext* angled,
                                                    Grammar::ParameterListContext* kinded) {
  std::vector<Name> result = typeParameters(angled);
  for (const Parameter& parameter : parameters(kinded, false)) {
    if (parameter.type.span.text() != "Type") {
      reject(parameter.type.span, "the parameter of a type must be declared as `Type`");
    }
    result.push_back(parameter.name);
  }
  return result;
}

std::vector<Parameter> DeclarationReader::parameters(Grammar::ParameterListContext* context,
                                                     bool ofProcedure) {
  std::vector<Parameter> result;
  if (context == nullptr) {
    return result;
  }
  checkLength(context->parameter().size(), spanOf(context));
  for (auto* item : context->parameter()) {
    if (item->passing != nullptr && !ofProcedure) {
      reject(spanOf(item->passing), "only a procedure has `out` and `inout` parameters");
    }
    if (item->annotationList() != nullptr && item->annotationList()->getText() != "@[cases]") {
      reject(spanOf(item->annotationList()), "the only annotation of a parameter is `@[cases]`");
    }
    result.push_back({name(item->name()), type(item->type()), roleOf(item->passing),
                      item->annotationList() != nullptr});
  }
  return result;
}

TypeDeclaration DeclarationReader::typeDeclaration(Grammar::TypeDeclarationContext* context) {
  TypeDeclaration result{name(context->name()),
                         typeParameters(context->typeParameterList(), context->parameterList())};
  for (auto* item : context->name_placeholder()) {
    result.parameters.push_back(name(item));
  }
  checkLength(result.parameters.size(), spanOf(context));
  if (context->type() != nullptr) {
    result.synonym = type(context->type());
  }
  return result;
}

DatatypeGroup DeclarationReader::datatypeGroup(Grammar::DatatypeGroupContext* context) {
  DatatypeGroup result;
  checkLength(context->datatype().size(), spanOf(context));
  for (auto* item : context->datatype()) {
    DatatypeDeclaration datatype{name(item->name()),
                                 typeParameters(item->typeParameterList(), item->parameterList())};
    for (auto* constructor : item->constructor()) {
      datatype.cases.push_back(
          {name(constructor->name()), parameters(constructor->parameterList(), false)});
    }
    result.datatypes.push_back(std::move(datatype));
  }
  return result;
}

FunctionDeclaration DeclarationReader::constant(Grammar::ConstantContext* context) {
  FunctionDeclaration result{name(context->name()), spanOf(context), context->inlined != nullptr};
  result.result = type(context->type());
  if (context->expression() != nullptr) {
    result.body = expression(context->expression());
  }
  return result;
}

template <class FunctionContext>
FunctionDeclaration DeclarationReader::function(FunctionContext* context) {
  auto* signature = context->signature();
  FunctionDeclaration result{name(signature->name()),
                             spanOf(context),
                             context->inlined != nullptr,
                             typeParameters(signature->typeParameterList()),
                             parameters(signature->parameterList(), false),
                             type(signature->type())};
  if (context->functionBody() != nullptr) {
    define(result, context->functionBody());
  }
  return result;
}

FunctionDeclaration DeclarationReader::localFunction(Grammar::FunctionContext* context) {
  return function(context);
}

void DeclarationReader::define(FunctionDeclaration& function,
                               Grammar::FunctionBodyContext* context) {
  for (auto* item : context->clause()) {
    function.preconditions.push_back(clause(item));
    if (function.preconditions.back().kind != Clause::Kind::Requires) {
      reject(spanOf(item->kind), "a function has `requires` clauses only");
    }
  }
  if (context->measure() != nullptr) {
    function.measure = expression(context->measure()->expression());
  }
  function.body = expression(context->expression());
}

Clause DeclarationReader::clause(Grammar::ClauseContext* context) {
  return {context->kind->getText() == "requires" ? Clause::Kind::Requires : Clause::Kind::Ensures,
          spanOf(context), label(context->label()), context->isFree != nullptr,
          phrase(context->expression())};
}

Procedure DeclarationReader::procedure(Grammar::ProcedureContext* context) {
  Procedure result{name(context->name_title()), typeParameters(context->typeParameterList()),
                   parameters(context->parameterList(), true)};
  if (context->specification() != nullptr) {
    for (auto* item : context->specification()->clause()) {
      Clause next = clause(item);
      auto& clauses =
          next.kind == Clause::Kind::Requires ? result.preconditions : result.postconditions;
      clauses.push_back(std::move(next));
    }
  }
  if (context->block() != nullptr) {
    result.body = block(context->block());
  } else if (auto* graph = context->cfgBody()) {
    file_.dialect.named = true;
    result.graphEntry = Transfer{{}, {name(graph->name_title())}};
    result.body = Block{{}, spanOf(graph)};
    for (auto* item : graph->cfgBlock()) {
      result.body->statements.push_back({spanOf(item), graphBlock(item)});
    }
  }
  return result;
}

}  // namespace semlab::strata
