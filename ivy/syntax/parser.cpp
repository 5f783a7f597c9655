#include "ivy/syntax/parser.hpp"

#include <algorithm>

#include "common/parse/prediction.hpp"
#include "ivy/syntax/declaration_reader.hpp"
#include "ivy/syntax/lexer.hpp"

namespace semlab::ivy {
namespace {

tree::File read(const SourceFile& file, Dialect dialect) {
  ErrorList errors;
  Parse<DialectLexer, Grammar> parser(file);
  parser.lexer().dialect = dialect;
  parser.lexer().errors = &errors;
  predictGreedily(parser.parser());
  tree::File result{dialect};
  errors.attempt([&] {
    result.declarations = DeclarationReader(dialect, errors).program(parser(&Grammar::program));
  });
  errors.rejectIfAny();
  return result;
}

}  // namespace

tree::File parse(const SourceFile& file, Dialect dialect) {
  try {
    return read(file, dialect);
  } catch (const Rejected& rejected) {
    // The lexer, the parser and the reader each go through the whole file in turn.
    std::vector<Diagnostic> errors = rejected.diagnostics();
    std::stable_sort(errors.begin(), errors.end(), [](const Diagnostic& a, const Diagnostic& b) {
      return a.location.value_or(Location{}).line < b.location.value_or(Location{}).line;
    });
    throw Rejected(std::move(errors));
  }
}

}  // namespace semlab::ivy
