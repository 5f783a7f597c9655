#include "packaging/man_page.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/languages.hpp"

namespace semlab::packaging {
namespace {

constexpr std::string_view kOpening = R"(.TH SEMLAB 1 "" "semlab {version}" "User Commands"
.ad l
.nh
.SH NAME
semlab \- {purpose}
.SH SYNOPSIS
.B semlab
.I COMMAND
.RI [ OPTIONS ]
.I FILE
.br
.B semlab
.RI [ COMMAND ]
.B \-\-help
.br
.B semlab \-\-version
.SH DESCRIPTION
semlab evaluates programs by the rules of their formal semantics, searches their behaviours, proves
their assertions, and compares versions of Erlang modules.
Results go to standard output; diagnostics and progress go to standard error.
The same input and seed give the same output.
.PP
The language comes from the name of the file, or from
.BR \-\-lang :
)";

constexpr std::string_view kClosing = R"(.SH EXIT STATUS
.TP
.B 0
ok: it ran to a value, everything holds, or no difference was found.
.TP
.B 1
failed: a stuck program, an uncaught exception, a violated assertion, or versions that differ.
.TP
.B 2
rejected: bad usage, an unreadable file, or a syntax, scope or type error.
.TP
.B 3
inconclusive: a limit, an unknown from the solver, no run at all, or an unsupported feature.
.SH ENVIRONMENT
.TP
.B NO_COLOR
Turns colour off.
.TP
.B COLUMNS
The width of the output.
.TP
.B XDG_CACHE_HOME
The Core Erlang of OTP's modules is kept in the folder
.I semlab
below it, by default in
.IR \(ti/.cache/semlab .
.SH SEE ALSO
The manual and the examples are in
.IR share/doc/semlab ,
below the prefix that semlab was installed to, such as
.IR /usr .
)";

/// Keeps what a reader may copy to a shell as it is typed.
std::string roff(std::string_view text) {
  std::string escaped = text.starts_with('.') ? "\\&" : "";
  for (const char character : text) {
    switch (character) {
      case '\\': escaped += "\\e"; break;
      case '-': escaped += "\\-"; break;
      case '\'': escaped += "\\(aq"; break;
      default: escaped += character;
    }
  }
  return escaped;
}

std::string languageEntry(const Language& language) {
  const std::string files = listInWords({language.extensions.begin(), language.extensions.end()});
  return fmt::format(".TP\n.B {}\n{}: {}\n", language.name, language.title, files);
}

std::string optionEntry(const cli::OfferedOption& option) {
  std::vector<std::string> lines(option.help.size());
  std::transform(option.help.begin(), option.help.end(), lines.begin(), roff);
  return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(spelling(option.spec.name)),
                     roff(option.spec.placeholder), fmt::join(lines, "\n.br\n"));
}

std::string commandEntry(const cli::Subcommand& command) {
  std::string entry =
      fmt::format(".SS semlab {} {}\n{}.\n.PP\n{}.\n", command.name, roff(command.operands),
                  roff(command.summary), roff(command.operandHelp));
  entry += fmt::format(".IP\n.EX\n{}\n.EE\n", roff(command.example));
  for (const cli::OfferedOption& option : cli::optionsOf(command)) {
    entry += optionEntry(option);
  }
  return entry;
}

}  // namespace

std::string manPage(const std::vector<cli::Subcommand>& commands) {
  std::string page = fmt::format(kOpening, fmt::arg("version", SEMLAB_VERSION),
                                 fmt::arg("purpose", cli::kPurpose));
  for (const Language* language : cli::languages().all()) {
    page += languageEntry(*language);
  }
  page += ".SH COMMANDS\n";
  for (const cli::Subcommand& command : commands) {
    page += commandEntry(command);
  }
  return page.append(kClosing);
}

}  // namespace semlab::packaging
