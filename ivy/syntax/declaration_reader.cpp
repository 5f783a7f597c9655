#include "ivy/syntax/declaration_reader.hpp"

namespace semlab::ivy {

std::vector<tree::Declaration> DeclarationReader::program(Grammar::ProgramContext* context) && {
  read_.reserve(context->children.size());
  for (antlr4::tree::ParseTree* child : context->children) {
    if (auto* found = dynamic_cast<Grammar::DeclarationContext*>(child)) {
      declaration(found);
    } else if (auto* other = dynamic_cast<Grammar::StatementContext*>(child)) {
      errors().attempt([&] { command(other); });
    }
  }
  return std::move(read_);
}

void DeclarationReader::declaration(Grammar::DeclarationContext* context) {
  span_ = spanOf(context);
  errors().attempt([&] {
    readPresent(context->typeDeclaration(), context->interpretation(), context->symbolDeclaration(),
                context->definition(), context->claim(), context->actionDeclaration(),
                context->monitor(), context->mixin(), context->interfaceDeclaration(),
                context->moduleDeclaration(), context->objectDeclaration(),
                context->instanceDeclaration(), context->isolateDeclaration(),
                context->visibility(), context->aliasDeclaration(), context->inclusion(),
                context->schema(), context->declaration_other());
  });
}

void DeclarationReader::command(Grammar::StatementContext* context) {
  span_ = spanOf(context);
  if (dialect().fragment || context->callStatement() != nullptr) {
    add(statement(context));
    return;
  }
  const auto* action = read_.empty() ? nullptr : std::get_if<tree::Action>(&read_.back().what);
  if (context->block() != nullptr && action != nullptr && !action->body) {
    reject(spanOf(context->start), "expected `=` before the body of an action");
  }
  const std::string keyword = keywordMeantBy(context->start->getText());
  reject(keyword.empty() ? span_ : spanOf(context->start),
         "expected a declaration" +
             (keyword.empty() ? "; under `#lang`, statements belong in an action" : keyword));
}

tree::Group DeclarationReader::group(tree::Group::Kind kind,
                                     Grammar::DeclarationBlockContext* context) const {
  DeclarationReader inner(dialect(), errors());
  for (auto* each : context->declaration()) {
    inner.declaration(each);
  }
  auto* second = dynamic_cast<antlr4::tree::TerminalNode*>(context->children[1]);
  return {.kind = kind,
          .body = std::move(inner.read_),
          .continues = second != nullptr && second->getText() == "..."};
}

void DeclarationReader::read(Grammar::ModuleDeclarationContext* context) {
  tree::Group module = namedGroup(tree::Group::Kind::Module, context);
  if (name(context->kind).text == "isolate") {
    module.body.push_back(
        {span_, tree::Isolate{{"iso", span_}, {{"this", span_}}, names(context->nameList())}});
  }
  add(std::move(module));
}

void DeclarationReader::read(Grammar::ObjectDeclarationContext* context) {
  tree::Group object = namedGroup(tree::Group::Kind::Object, context);
  if (context->kind->getText() == "class" && !object.continues) {
    object.body.insert(object.body.begin(), {span_, tree::TypeDeclaration{{"this", span_}}});
  }
  add(std::move(object));
}

void DeclarationReader::read(Grammar::InstanceDeclarationContext* context) {
  if (context->kind->getText() == "autoinstance") {
    add(Foreign{Foreign::Effect::Essential, "`autoinstance`"});
    return;
  }
  for (auto* each : context->instance()) {
    const std::vector<Grammar::Instance_sideContext*> sides = each->instance_side();
    tree::Instance instance{.module = name(sides.back()->name())};
    for (auto* argument : sides.back()->moduleArgument()) {
      instance.arguments.push_back(argument->parameter() != nullptr
                                       ? parameter(argument->parameter()).name
                                       : name(argument));
    }
    if (sides.size() == 2) {
      instance.name = name(sides[0]->name());
      for (auto* argument : sides[0]->moduleArgument()) {
        instance.parameters.push_back(argument->parameter() != nullptr
                                          ? parameter(argument->parameter())
                                          : tree::Binder{name(argument)});
      }
    }
    add(std::move(instance));
  }
}

void DeclarationReader::read(Grammar::IsolateDeclarationContext* context) {
  tree::Isolate isolate{name(context->name()), names(context->verified), names(context->present),
                        context->isTrusted != nullptr};
  if (context->declarationBlock() != nullptr) {
    add(namedGroup(tree::Group::Kind::Object, context));
    isolate.verified = {isolate.name};
  }
  // An `extract` or `process` only tells the compiler what to build.
  if (context->kind->getText() == "isolate") {
    add(std::move(isolate));
  }
}

void DeclarationReader::read(Grammar::VisibilityContext* context) {
  using Kind = tree::Group::Kind;
  const std::string word = context->kind->getText();
  add(group(word == "specification"    ? Kind::Specification
            : word == "implementation" ? Kind::Implementation
            : word == "private"        ? Kind::Private
            : word == "global"         ? Kind::Global
                                       : Kind::Common,
            context->declarationBlock()));
}

void DeclarationReader::read(Grammar::AliasDeclarationContext* context) {
  add(tree::Alias{name(context->name(0)), name(context->name(1))});
}

void DeclarationReader::read(Grammar::InclusionContext* context) {
  add(tree::Include{name(context->name())});
}

}  // namespace semlab::ivy
