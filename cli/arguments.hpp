#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/command/options.hpp"
#include "common/report/report.hpp"

namespace semlab::cli {

struct Arguments;
class Console;

/// A command of the command line: its help, what it takes, and what performs it.
struct Subcommand {
  std::string_view name;
  std::string_view summary;
  std::string_view example;
  std::string_view operands;  ///< For the help: "FILE".
  std::string_view operandHelp;
  std::size_t maxOperands = 1;
  std::vector<std::string_view> formats{"text", "json"};
  /// Whose options it takes, with `--lang` and `-e`, if it works on a program.
  std::optional<Command> engine;
  std::vector<OptionSpec> ownOptions;
  std::vector<std::string_view> omittedOptions;  ///< Those of the engine that make no sense here.
  Status (*perform)(const Arguments&, Console&) = nullptr;
};

/// The command line, taken apart.
struct Arguments {
  const Subcommand* command = nullptr;
  std::vector<std::string> operands;
  std::optional<std::string> language;
  std::optional<std::string> inlineProgram;
  std::string format = "text";
  std::optional<std::string> outputFile;
  Options options;
};

/// Rejects bad usage. Nothing if the line asked for help or the version, which is then printed.
std::optional<Arguments> parseArguments(const std::vector<std::string>& words,
                                        const std::vector<Subcommand>& commands, Console& console);

/// Whether the line asks for JSON, even if it is otherwise wrong.
bool asksForJson(const std::vector<std::string>& words);

}  // namespace semlab::cli
