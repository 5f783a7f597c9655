#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "common/rules/rule.hpp"

namespace semlab {

/// A line typed at the stepper's prompt.
struct StepCommand {
  enum class Kind { Next, Choose, Value, Back, UntilRule, UntilLine, State, Save, Help, Quit };

  Kind kind = Kind::Next;
  std::uint64_t number = 1;  ///< Of steps, of an alternative (from 1), or of a line.
  const Rule* rule = nullptr;
  std::string text;
};

/// No command runs further than this, so that an endless program comes back to the prompt.
inline constexpr std::uint64_t kMaxStepsPerCommand = 100'000;

inline constexpr std::string_view kStepHelp =
    "next [N]      take a step, or N; the seed makes any choice (also: n, or an empty line)\n"
    "NUMBER        take that one of the listed alternatives\n"
    "value TEXT    supply the value that is asked for\n"
    "back [N]      undo a step, or N (also: b)\n"
    "until RULE    run until that rule has applied\n"
    "until line N  run until a step on that line\n"
    "continue      run to the end (also: c)\n"
    "state         show the whole configuration (also: s)\n"
    "save FILE     save the choices so far as a witness for --replay\n"
    "quit          leave (also: q)";

/// Rejects a line that is no command.
StepCommand parseStepCommand(std::string_view line, const RuleTable& rules);

}  // namespace semlab
