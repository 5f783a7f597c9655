#include "strata/syntax/parser.hpp"

#include "common/parse/unit_recovery.hpp"
#include "common/source/utf8.hpp"
#include "grammars/strata/CoreLexer.h"
#include "strata/syntax/declaration_reader.hpp"

namespace semlab::strata {

namespace {

Recovery recovery() {
  return {
      .strategy = std::make_shared<UnitRecovery>(
          std::set<std::size_t>{Grammar::RuleDeclaration, Grammar::RuleStatement},
          std::set<std::string>{";", "{", "else", "requires", "decreases", "invariant", "cfg"})};
}

/// `x!=y` is the name `x!`, then `=`.
std::vector<Diagnostic> withHints(std::vector<Diagnostic> errors) {
  for (Diagnostic& error : errors) {
    if (error.location && error.message.starts_with("unexpected `=`") &&
        firstCharacters(error.location->lineText, error.location->column - 1).ends_with('!')) {
      error.message = "a name may end in `!`, so put a space before `!=`";
    }
  }
  return errors;
}

}  // namespace

class ParseTree {
 public:
  explicit ParseTree(const SourceFile& source)
      : span_(source.span(0, source.text().size())), parse_(source) {
    root_ = parse_(&Grammar::file, recovery());
  }

  Span span() const { return span_; }
  Grammar::FileContext* root() const { return root_; }

 private:
  Span span_;
  Parse<grammar::CoreLexer, Grammar> parse_;
  Grammar::FileContext* root_ = nullptr;
};

std::shared_ptr<const ParseTree> parseTreeOf(const SourceFile& source) {
  try {
    return std::make_shared<const ParseTree>(source);
  } catch (const Rejected& rejected) {
    throw Rejected(withHints(rejected.diagnostics()));
  }
}

File readSyntax(const std::shared_ptr<const ParseTree>& tree) {
  File file{tree, tree->span()};
  DeclarationReader(file).read(tree->root());
  return file;
}

Expression parseExpression(const SourceFile& source) {
  Parse<grammar::CoreLexer, Grammar> parse(source);
  Dialect ignored;
  return ExpressionReader(ignored).expression(parse(&Grammar::expression_alone)->expression());
}

}  // namespace semlab::strata
