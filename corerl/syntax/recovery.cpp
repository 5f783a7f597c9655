#include "corerl/syntax/recovery.hpp"

#include <fmt/core.h>

#include "common/source/error_list.hpp"

namespace semlab::corerl {
namespace {

/// Whether `line` starts with `'name'/arity =`, as a definition of a module does by custom.
bool startsDefinition(std::string_view line) {
  const std::size_t slash = line.find("'/", 1);
  if (!line.starts_with('\'') || slash == std::string_view::npos) {
    return false;
  }
  const std::size_t sign = line.find_first_not_of("0123456789 \t", slash + 2);
  return sign != std::string_view::npos && line[sign] == '=' &&
         !line.substr(sign).starts_with("=>");
}

/// From the first definition below `line` to the end of the file; nowhere if there is none.
Span definitionsBelow(const SourceFile& file, int line) {
  for (const int last = file.lineAt(file.text().size()); line < last;) {
    if (const Span next = file.lineSpan(++line); startsDefinition(next.text())) {
      return file.span(next.begin, file.text().size());
    }
  }
  return {};
}

std::vector<Diagnostic> errorsIn(Span restOfModule) {
  try {
    CoreParse parse(restOfModule);
    parse(&Core::module_rest);
    return {};
  } catch (const Rejected& rejected) {
    return rejected.diagnostics();
  }
}

/// The word without quotes that `error` is about, or nothing.
std::string_view bareWordOf(const Diagnostic& error, CoreParse& parse) {
  constexpr std::string_view kStart = "unexpected `";
  if (!error.message.starts_with(kStart)) {
    return "";
  }
  const std::string_view rest = std::string_view(error.message).substr(kStart.size());
  for (const antlr4::Token* token : parse.tokens().getTokens()) {
    if (token->getType() == Core::WORD && spanOf(token).text() == rest.substr(0, rest.find('`'))) {
      return spanOf(token).text();
    }
  }
  return "";
}

Diagnostic withHintAtQuotes(Diagnostic error, CoreParse& parse) {
  const std::string_view word = bareWordOf(error, parse);
  if (!word.empty() && error.message.find("did you mean") == std::string::npos) {
    error.message +=
        fmt::format("; write an atom in quotes, `'{}'`, and a variable with a capital", word);
  }
  return error;
}

}  // namespace

// Nothing ends a definition, so a parser that has lost its way in one misreads the next. This
// starts afresh at each.
void explainSyntaxErrors(const SourceFile& file, CoreParse& parse, const Rejected& first) {
  const bool isModule = parse.tokens().size() > 0 && parse.tokens().get(0)->getText() == "module";
  ErrorList errors;
  for (std::vector<Diagnostic> found = first.diagnostics(); !found.empty();) {
    const std::optional<Location>& place = found.front().location;
    const Span rest = isModule && place ? definitionsBelow(file, place->line) : Span{};
    for (const Diagnostic& error : found) {
      if (!rest || !error.location || error.location->line < rest.line()) {
        errors.add(withHintAtQuotes(error, parse));
      }
    }
    found = rest ? errorsIn(rest) : std::vector<Diagnostic>{};
  }
  errors.rejectIfAny();
}

}  // namespace semlab::corerl
