#include "corerl/syntax/builder.hpp"

#include "common/source/error_list.hpp"
#include "corerl/syntax/literals.hpp"
#include "corerl/term/text.hpp"

namespace semlab::corerl {

void TreeBuilder::readModule(Core::ModuleContext* annotated) {
  auto* node = unannotated(annotated);
  module_.name = atomLiteral(spanOf(node->ATOM()), Escapes::Core).asAtom();
  ErrorList errors;
  for (auto* attribute : node->attribute()) {
    errors.attempt([&] { readAttribute(attribute); });
  }
  for (auto* each : node->definition()) {
    errors.attempt([&] { module_.definitions.push_back(definition(each)); });
  }
  errors.rejectIfAny();
  module_.sortDefinitions();
  for (auto* exported : node->functionName()) {
    readExport(exported);
  }
}

void TreeBuilder::readBareExpression(Core::ExpressionContext* node) {
  module_.name = Symbol("expression");
  module_.isBareExpression = true;
  Expr* main = add(Fun{{}, expression(node)}, spanOf(node));
  module_.definitions.push_back({{Symbol("main")}, main->span, main, nullptr, true});
}

void TreeBuilder::readAttribute(Core::AttributeContext* node) {
  const Term name = expression(node->expression(0))->constant();
  const Term value = expression(node->expression(1))->constant();
  if (!name.isAtom() || value.isNone()) {
    reject(spanOf(node), "an attribute must be an atom, `=` and a constant");
  }
  module_.attributes.push_back({name.asAtom(), value});
  if (name.asAtom().text() == "file" && module_.erlangFile.empty() && value.isCons() &&
      value.head().isTuple(2)) {
    try {
      module_.erlangFile = stringText(value.head()[0]);
    } catch (const ErlangError&) {
      reject(spanOf(node), "the attribute 'file' must name its file with a string");
    }
  }
}

void TreeBuilder::readExport(Core::FunctionNameContext* node) {
  const FunctionName name = functionName(node);
  module_.exports.push_back({name, spanOf(node)});
  if (const Definition* found = module_.find(name)) {
    const auto index = static_cast<std::size_t>(found - module_.definitions.data());
    module_.definitions[index].isExported = true;
  }
}

Definition TreeBuilder::definition(Core::DefinitionContext* node) {
  return {functionName(node->functionName()), spanOf(node->functionName()),
          expression(node->expression())};
}

FunctionName TreeBuilder::functionName(Core::FunctionNameContext* annotated) {
  auto* node = unannotated(annotated);
  return functionName(node->ATOM(), node->INTEGER());
}

FunctionName TreeBuilder::functionName(antlr4::tree::TerminalNode* atom,
                                       antlr4::tree::TerminalNode* arity) {
  return {atomLiteral(spanOf(atom), Escapes::Core).asAtom(), arityLiteral(spanOf(arity))};
}

Binder* TreeBuilder::binder(antlr4::tree::TerminalNode* name) {
  return &module_.binders.emplace_back(Binder{Symbol(spanOf(name).text()), spanOf(name)});
}

Binders TreeBuilder::binders(const std::vector<Core::VariableContext*>& nodes) {
  Binders result;
  for (auto* node : nodes) {
    result.push_back(binder(unannotated(node)->VARIABLE()));
  }
  return result;
}

Literal TreeBuilder::literal(Core::LiteralContext* node) {
  return literal(node->getStart()->getType(), spanOf(node));
}

Literal TreeBuilder::literal(std::size_t type, Span token) {
  switch (type) {
    case Core::ATOM: return {atomLiteral(token, Escapes::Core)};
    case Core::INTEGER: return {integerLiteral(module_.constants, token)};
    case Core::FLOAT: return {floatLiteral(module_.constants, token)};
    case Core::CHARACTER: return {characterLiteral(token, Escapes::Core)};
    default: return {makeString(module_.constants, quotedText(token, Escapes::Core)), true};
  }
}

/// Returns the line to go back to. erlc marks a call in a `let` only after its keyword.
std::uint32_t TreeBuilder::enterLine(antlr4::ParserRuleContext* node) {
  const antlr4::Token* first = node->getStart();
  std::uint32_t marked = parse_.lexer().lineBefore(*first);
  if (marked == 0 && node->getStop() != first) {
    marked = parse_.lexer().lineBefore(*parse_.tokens().get(first->getTokenIndex() + 1));
  }
  return std::exchange(line_, marked != 0 ? marked : line_);
}

bool TreeBuilder::hasAnnotation(Core::AnnotationContext* annotation, std::string_view atom) {
  return spanOf(annotation).text().find(atom) != std::string_view::npos;
}

void TreeBuilder::checkListLength(std::size_t unfolded, Span list) {
  if (unfolded > kMaxNesting) {
    reject(list, "a list that is not a constant may have at most " + counted(kMaxNesting, "cell"));
  }
}

}  // namespace semlab::corerl
