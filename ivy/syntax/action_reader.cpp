#include "ivy/syntax/declaration_reader.hpp"

namespace semlab::ivy {

tree::Action DeclarationReader::signature(tree::Name called,
                                          Grammar::ActionHeadingContext* formals) {
  return {std::move(called), parameters(formals->inputs), parameters(formals->outputs)};
}

void DeclarationReader::read(Grammar::ActionDeclarationContext* context) {
  tree::Action action = signature(name(context->name()), context->actionHeading());
  if (context->kind->getText() == "method") {
    action.parameters.insert(action.parameters.begin(),
                             tree::Binder{{"self", span_}, {"this", span_}});
  }
  if (context->block() != nullptr) {
    action.body = block(context->block());
  } else if (context->stop->getText() == "*") {
    action.body = {tree::Statement::Form::Unsupported, spanOf(context->stop), "`action … = *`"};
  }
  add(std::move(action));
  if (context->direction != nullptr) {
    add(tree::Mark{markKind(context->direction->getText()), name(context->name())});
  }
}

tree::Placement DeclarationReader::placement(const antlr4::Token* word) {
  return word->getText() == "before"  ? tree::Placement::Before
         : word->getText() == "after" ? tree::Placement::After
                                      : tree::Placement::Implement;
}

void DeclarationReader::read(Grammar::MonitorContext* context) {
  tree::Action routine =
      signature(context->name() != nullptr ? name(context->name())
                                           : tree::Name{"init", spanOf(context->kind)},
                context->actionHeading());
  const auto attach = [&](tree::Placement where, tree::Statement body) {
    routine.body = std::move(body);
    add(tree::Monitor{where, routine});
  };
  if (context->kind->getText() != "around") {
    attach(placement(context->kind), block(context->block()));
    return;
  }
  std::vector<tree::Statement> halves = blockParts(context->block());
  if (halves.size() != 2) {
    reject(spanOf(context->kind), "an `around` monitor needs one `...` in its body");
  }
  attach(tree::Placement::Before, std::move(halves[0]));
  attach(tree::Placement::After, std::move(halves[1]));
}

void DeclarationReader::read(Grammar::MixinContext* context) {
  add(tree::Mixin{placement(context->kind), name(context->name(0)), name(context->name(1))});
}

tree::Mark::Kind DeclarationReader::markKind(std::string_view word) {
  using Kind = tree::Mark::Kind;
  return word == "export"    ? Kind::Export
         : word == "import"  ? Kind::Import
         : word == "private" ? Kind::Private
                             : Kind::Delegate;
}

void DeclarationReader::read(Grammar::InterfaceDeclarationContext* context) {
  for (const tree::Name& each : names(context->nameList())) {
    add(tree::Mark{markKind(context->kind->getText()), each, name(context->name())});
  }
}

}  // namespace semlab::ivy
