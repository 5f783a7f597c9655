#include "corerl/syntax/recovery.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace semlab::corerl {
namespace {

constexpr std::size_t kMostSyntaxErrors = 10;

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

/// Nothing ends a definition, so a parser that has lost its way in one misreads the next. This
/// starts afresh at each.
std::vector<Diagnostic> errorsByDefinition(const SourceFile& file, std::vector<Diagnostic> found) {
  std::vector<Diagnostic> errors;
  while (!found.empty() && errors.size() < kMostSyntaxErrors) {
    const std::optional<Location>& first = found.front().location;
    const Span rest = first ? definitionsBelow(file, first->line) : Span{};
    std::copy_if(found.begin(), found.end(), std::back_inserter(errors), [&](const Diagnostic& it) {
      return !rest || !it.location || it.location->line < rest.line();
    });
    found = rest ? errorsIn(rest) : std::vector<Diagnostic>{};
  }
  errors.resize(std::min(errors.size(), kMostSyntaxErrors));
  return errors;
}

}  // namespace

Rejected explainSyntaxErrors(const SourceFile& file, CoreParse& parse, const Rejected& first) {
  const bool isModule = parse.tokens().size() > 0 && parse.tokens().get(0)->getText() == "module";
  std::vector<Diagnostic> errors =
      isModule ? errorsByDefinition(file, first.diagnostics()) : first.diagnostics();
  for (Diagnostic& error : errors) {
    const std::string_view word = bareWordOf(error, parse);
    if (!word.empty() && error.message.find("did you mean") == std::string::npos) {
      error.message +=
          fmt::format("; write an atom in quotes, `'{}'`, and a variable with a capital", word);
    }
  }
  return Rejected(std::move(errors));
}

}  // namespace semlab::corerl
