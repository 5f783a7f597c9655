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

/// A command of the command line: its help, what it takes, and what performs it. The parser,
/// `--help`, the man page and the shells' completions are all made from these.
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
  /// What a shell should offer as an operand, besides files.
  std::vector<std::string> (*operandWords)() = nullptr;
  Status (*perform)(const Arguments&, Console&) = nullptr;
};

/// An option as a command offers it. Languages may declare the same name, each in its own words.
struct OfferedOption {
  /// Who reads its value.
  enum class Owner { FrontEnd, Command, Languages };

  OptionSpec spec;  ///< With the choices of all languages.
  Owner owner = Owner::Command;
  std::vector<std::string> help;  ///< A line, or one for each language.
};

/// In the order of the help.
std::vector<OfferedOption> optionsOf(const Subcommand& command);

/// What semlab is, in a line.
inline constexpr std::string_view kPurpose =
    "executes formal semantics, and names the rule behind each step";

}  // namespace semlab::cli
