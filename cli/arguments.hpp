#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/subcommand.hpp"

namespace semlab::cli {

/// The command line, taken apart.
struct Arguments {
  const Subcommand* command = nullptr;
  std::vector<std::string> operands;
  std::optional<std::string> language;
  std::optional<std::string> inlineProgram;
  std::string format = "text";
  std::optional<std::string> outputFile;
  Options options;

  /// Those that the front end writes: of `-o` and `--junit`.
  std::vector<std::string> outputFiles() const;
};

/// Rejects bad usage. Nothing if the line asked for help or the version, which is then printed.
std::optional<Arguments> parseArguments(const std::vector<std::string>& words,
                                        const std::vector<Subcommand>& commands, Console& console);

/// Whether the line asks for JSON, even if it is otherwise wrong.
bool asksForJson(const std::vector<std::string>& words);

}  // namespace semlab::cli
