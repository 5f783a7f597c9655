#include "corerl/syntax/parser.hpp"

#include "corerl/syntax/builder.hpp"
#include "corerl/syntax/recovery.hpp"

namespace semlab::corerl {
namespace {

Core::ModuleOrExpressionContext* parseTreeOf(const SourceFile& file, CoreParse& parse) {
  try {
    return parse(&Core::moduleOrExpression);
  } catch (const Rejected& first) {
    explainSyntaxErrors(file, parse, first);
    throw;
  }
}

}  // namespace

std::unique_ptr<Module> parseModule(const SourceFile& file) {
  CoreParse parse(file.span(0, file.text().size()));
  auto* tree = parseTreeOf(file, parse);
  auto module = std::make_unique<Module>();
  TreeBuilder builder(*module, parse);
  if (tree->module() != nullptr) {
    builder.readModule(tree->module());
  } else {
    builder.readBareExpression(tree->expression());
  }
  return module;
}

Expr* parseExpression(Module& module, Span text) {
  CoreParse parse(text);
  return TreeBuilder(module, parse).expression(parse(&Core::expression_alone)->expression());
}

}  // namespace semlab::corerl
