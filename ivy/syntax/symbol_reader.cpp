#include <fmt/core.h>

#include "ivy/syntax/declaration_reader.hpp"

namespace semlab::ivy {

tree::Shape DeclarationReader::shape(Grammar::TypeShapeContext* context) {
  using Form = tree::Shape::Form;
  if (context == nullptr) {
    return {};
  }
  tree::Shape result{context->isStruct != nullptr              ? Form::Struct
                     : context->children[2]->getText() == ".." ? Form::Range
                                                               : Form::Enumeration};
  for (auto* each : context->literal()) {
    result.names.push_back(name(each));
  }
  for (auto* each : context->declaration_heading()) {
    result.fields.push_back(heading(each));
  }
  return result;
}

void DeclarationReader::read(Grammar::TypeDeclarationContext* context) {
  tree::Shape given = shape(context->typeShape());
  if (auto* size = context->NUMERAL()) {
    if (!dialect().fragment) {
      reject(spanOf(size), "only the paper's fragment gives a type its size; use `--size`");
    }
    given = {tree::Shape::Form::Sized, {name(size->getSymbol())}};
  }
  add(tree::TypeDeclaration{name(context->name()), std::move(given)});
}

void DeclarationReader::read(Grammar::InterpretationContext* context) {
  if (!context->binaryOperator().empty()) {
    add(Foreign{Foreign::Effect::Essential, "`interpret` of an operator"});
    return;
  }
  tree::Shape given = shape(context->typeShape());
  if (given.form == tree::Shape::Form::None) {
    given = {tree::Shape::Form::Theory,
             {context->theory != nullptr ? name(context->theory) : name(context->stop)}};
  }
  add(tree::Interpretation{name(context->name(0)), std::move(given)});
}

tree::Expression DeclarationReader::definiens(Grammar::DefinitionBodyContext* context) const {
  using Form = tree::Expression::Form;
  if (context->NATIVE_CODE() != nullptr || context->expression().size() > 1) {
    return {Form::Unsupported, spanOf(context->start),
            context->binder() != nullptr ? "`some` with `in` or `else`" : "native code"};
  }
  tree::Expression body = expression(context->expression(0));
  if (context->binder() == nullptr) {
    return body;
  }
  tree::Expression choice{Form::Quantifier, spanOf(context), "some"};
  choice.binders.push_back({name(context->binder()->variable), name(context->binder()->type)});
  choice.operands.push_back(std::move(body));
  return choice;
}

void DeclarationReader::read(Grammar::SymbolDeclarationContext* context) {
  const std::string kind = context->kind->getText();
  if (kind == "constructor" || kind == "wire") {
    add(Foreign{Foreign::Effect::Essential, fmt::format("`{}`", kind)});
    return;
  }
  if (kind == "var" && dialect().fragment && readAsLocal(context)) {
    return;
  }
  if (context->expression() != nullptr) {
    reject(spanOf(context->expression()), "a state symbol gets its first value in `after init`");
  }
  for (auto* each : context->symbol()) {
    readSymbol(kind, each);
  }
}

bool DeclarationReader::readAsLocal(Grammar::SymbolDeclarationContext* context) {
  tree::Statement local{tree::Statement::Form::Variable, span_};
  local.locals.push_back(heading(context->symbol(0)->declaration_heading()));
  if (context->expression() != nullptr) {
    local.expressions.push_back(expression(context->expression()));
  }
  if (context->symbol().size() > 1 ||
      (local.expressions.empty() && !local.locals[0].type.empty())) {
    return false;
  }
  add(std::move(local));
  return true;
}

void DeclarationReader::readSymbol(const std::string& kind, Grammar::SymbolContext* context) {
  using Kind = tree::SymbolDeclaration::Kind;
  tree::Heading declared = heading(context->declaration_heading());
  if (kind == "field") {
    declared.parameters.insert(declared.parameters.begin(),
                               tree::Binder{{"Self", span_}, {"this", span_}});
  }
  // The value of a `parameter` is only a default for the compiled program.
  const bool isDefined = context->definitionBody() != nullptr && kind != "parameter";
  add(tree::SymbolDeclaration{kind == "relation"                        ? Kind::Relation
                              : kind == "destructor" || kind == "field" ? Kind::Destructor
                                                                        : Kind::Function,
                              declared, isDefined});
  if (isDefined) {
    add(tree::Definition{.heading = declared, .body = definiens(context->definitionBody())});
  }
}

void DeclarationReader::read(Grammar::DefinitionContext* context) {
  for (auto* each : context->symbol()) {
    if (each->definitionBody() == nullptr) {
      reject(spanOf(each), "expected `=` and a definition after this");
    }
    add(tree::Definition{.heading = heading(each->declaration_heading()),
                         .body = definiens(each->definitionBody()),
                         .label = label(context->label()),
                         .isExplicit = context->isExplicit != nullptr,
                         .hasProof = context->proof_steps() != nullptr});
  }
}

void DeclarationReader::read(Grammar::ClaimContext* context) {
  using Kind = tree::Claim::Kind;
  const std::string word = context->kind->getText();
  if (word == "init" && dialect().minor >= 7) {
    reject(spanOf(context->kind), "`init` ended with Ivy 1.6; write `after init { … }`");
  }
  if (context->isUnprovable != nullptr ||
      (context->block_skipped() != nullptr && word == "axiom")) {
    add(Foreign{Foreign::Effect::Schema, "", label(context->label())});
    return;
  }
  tree::Claim claim{.kind = word == "axiom"      ? Kind::Axiom
                            : word == "property" ? Kind::Property
                            : word == "init"     ? Kind::Initially
                                                 : Kind::Invariant,
                    .label = label(context->label()),
                    .isExplicit = context->isExplicit != nullptr,
                    .hasProof = context->proof_steps() != nullptr};
  if (context->isTemporal != nullptr || context->block_skipped() != nullptr) {
    claim.formula = {
        tree::Expression::Form::Unsupported, spanOf(context->kind),
        std::string(context->isTemporal != nullptr ? tree::kTemporalFeature : "a schema")};
  } else {
    claim.formula = expression(context->expression());
  }
  if (context->declaration_heading() != nullptr) {
    claim.named = heading(context->declaration_heading());
  }
  span_ = spanOf(context->kind).to(claim.formula.span);
  add(std::move(claim));
}

void DeclarationReader::read(Grammar::SchemaContext* context) {
  const tree::Name called = context->label() != nullptr
                                ? label(context->label())
                                : heading(context->declaration_heading()).name;
  span_ = spanOf(context->kind);
  if (context->kind->getText() == "schema") {
    add(Foreign{Foreign::Effect::Schema, "", called});
    return;
  }
  add(tree::Claim{.kind = tree::Claim::Kind::Property,
                  .label = called,
                  .formula = {tree::Expression::Form::Unsupported, span_, "a `theorem`"}});
}

void DeclarationReader::read(Grammar::Declaration_otherContext* context) {
  const std::string word = context->kind->getText();
  span_ = spanOf(context->kind);
  if (context->NATIVE_CODE() != nullptr) {
    add(Foreign{Foreign::Effect::Native, "native code"});
  } else if (word == "proof") {
    add(Foreign{Foreign::Effect::Proof, "a tactic", label(context->label())});
  } else if (context->method != nullptr) {
    add(Foreign{Foreign::Effect::None, "a choice of proof `method`"});
  } else if (word == "progress" || word == "rely") {
    add(Foreign{Foreign::Effect::None, fmt::format("`{}`", word)});
  } else if (word != "attribute" && word != "concept") {
    add(Foreign{Foreign::Effect::Essential,
                word == "implement" ? "`implement type`" : fmt::format("`{}`", word)});
  }
}

}  // namespace semlab::ivy
