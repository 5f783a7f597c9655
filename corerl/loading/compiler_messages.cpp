#include "corerl/loading/compiler_messages.hpp"

#include <algorithm>
#include <charconv>
#include <sstream>

#include "common/source/look_alikes.hpp"
#include "common/source/utf8.hpp"
#include "corerl/loading/erlang_names.hpp"

namespace semlab::corerl {
namespace {

/// Takes `DIGITS:` from the front of `text`; 0 if it is not there.
int takePosition(std::string_view& text) {
  int number = 0;
  const auto length = static_cast<std::size_t>(
      std::from_chars(text.data(), text.data() + text.size(), number).ptr - text.data());
  if (number <= 0 || !text.substr(length).starts_with(':')) {
    return 0;
  }
  text.remove_prefix(length + 1);
  return number;
}

/// Reads `FILE:LINE:COLUMN: MESSAGE`, where the column or both numbers may be missing.
Diagnostic readMessage(std::string_view text) {
  constexpr std::string_view kWarning = " Warning: ";
  for (std::size_t colon = 0; (colon = text.find(':', colon)) != std::string_view::npos; ++colon) {
    std::string_view rest = text.substr(colon + 1);
    const int line = takePosition(rest);
    const int column = std::max(1, takePosition(rest));
    if (line != 0 && rest.starts_with(' ')) {
      const bool isWarning = rest.starts_with(kWarning);
      return {isWarning ? Severity::Warning : Severity::Error,
              Location{std::string(text.substr(0, colon)), line, column, 1, ""},
              std::string(rest.substr(isWarning ? kWarning.size() : 1))};
    }
  }
  return Diagnostic::error({}, std::string(text));
}

/// Says more than erlc does, from the text of the file that the message is about.
void explain(Diagnostic& message, const SourceFile& source, const ErlangFiles& files) {
  Location& where = *message.location;
  const Span line = source.lineSpan(where.line);
  where.file = source.name();
  where.lineText = line.text();
  const std::size_t before =
      firstCharacters(line.text(), static_cast<std::size_t>(where.column - 1)).size();
  const Span here = source.span(line.begin + before, line.end);
  const std::optional<std::string> lookAlike = firstLookAlike(firstCharacters(here.text(), 1));
  if (message.message == "illegal character" && lookAlike) {
    message.message = "unexpected " + *lookAlike;
  } else {
    message.message += suggestionFor(message.message, here, files.all());
  }
}

/// After a character that the scanner drops, the parser stumbles on the same line.
bool echoes(const Diagnostic& message, const Diagnostic& earlier) {
  return message.location && earlier.location && earlier.message.starts_with("unexpected") &&
         message.location->line == earlier.location->line &&
         message.location->file == earlier.location->file;
}

}  // namespace

std::vector<Diagnostic> compilerMessages(const std::string& output, const ErlangFiles& files,
                                         Severity wanted) {
  constexpr std::size_t kMostMessages = 100;
  std::vector<Diagnostic> messages;
  std::istringstream lines(output);
  for (std::string text; messages.size() < kMostMessages && std::getline(lines, text);) {
    Diagnostic message = readMessage(text);
    // Lines that start with % quote the source, which our own rendering does too.
    if (text.empty() || text.starts_with('%') || message.severity != wanted) {
      continue;
    }
    if (const SourceFile* source =
            message.location ? files.named(message.location->file) : nullptr) {
      explain(message, *source, files);
    }
    if (messages.empty() || !echoes(message, messages.back())) {
      messages.push_back(std::move(message));
    }
  }
  return messages;
}

}  // namespace semlab::corerl
