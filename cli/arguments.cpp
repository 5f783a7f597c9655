#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <filesystem>

#include "cli/console.hpp"
#include "cli/languages.hpp"
#include "common/term/among.hpp"

namespace semlab::cli {
namespace {

/// Takes the next word as it is, so that `--arg -5` and `--arg [1,2]` are arguments.
CLI::Option* addValued(CLI::App& app, const std::string& name, std::string_view placeholder,
                       const std::string& help) {
  return app.add_option(name, CLI::callback_t(), help)
      ->type_name(std::string(placeholder))
      ->allow_extra_args(false)
      ->take_all();
}

void declare(CLI::App& app, const Subcommand& command, const std::vector<OfferedOption>& options) {
  app.footer(fmt::format("Example:\n  {}", command.example));
  app.allow_extras();
  app.formatter_fn([&command](const CLI::App* self, const std::string&, CLI::AppFormatMode mode) {
    CLI::Formatter formatter;
    formatter.column_width(26);
    std::string help = formatter.make_help(self, fmt::format("semlab {}", command.name), mode);
    const std::string operands = fmt::format(" {}\n  {}", command.operands, command.operandHelp);
    return help.insert(help.find('\n', help.find("Usage:")), operands);
  });
  for (const OfferedOption& option : options) {
    const std::string name = spelling(option.spec.name);
    const std::string help = fmt::to_string(fmt::join(option.help, "\n"));
    CLI::Option* added = option.spec.kind == OptionSpec::Kind::Flag
                             ? app.add_flag(name)->description(help)
                             : addValued(app, name, option.spec.placeholder, help);
    added->group(option.owner == OfferedOption::Owner::Languages ? "Options of one language"
                                                                 : "Options");
  }
}

std::optional<std::string> single(const CLI::App& app, const std::string& name) {
  const CLI::Option* option = app.get_option_no_throw(name);
  if (option == nullptr || option->empty()) {
    return std::nullopt;
  }
  if (option->count() > 1) {
    reject({}, fmt::format("{} is given more than once", name));
  }
  return option->results().front();
}

std::vector<std::string> operandsOf(const CLI::App& app, const Subcommand& command) {
  std::vector<std::string> operands;
  bool optionsEnded = false;
  for (const std::string& word : app.remaining()) {
    if (!optionsEnded && word == "--") {
      optionsEnded = true;
    } else if (optionsEnded || word.size() < 2 || word.front() != '-') {
      operands.push_back(word);
    } else {
      std::vector<std::string> known;
      for (const CLI::Option* option : app.get_options()) {
        known.push_back(option->get_name());
      }
      reject({},
             fmt::format("`{}` has no option {}{}", command.name, word, didYouMean(word, known)));
    }
  }
  if (operands.size() > command.maxOperands) {
    reject({}, fmt::format("`{}` takes {}, so `{}` is one too many", command.name, command.operands,
                           operands[command.maxOperands]));
  }
  return operands;
}

/// The second would silently replace the first.
void refuseSharedOutput(const Arguments& arguments) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const auto place = [&](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  };
  for (const char* option : {"witness", "junit"}) {
    const std::optional<std::string> path = arguments.options.text(option);
    if (path && arguments.outputFile && place(*path) == place(*arguments.outputFile) &&
        !fs::is_other(*path, ignored)) {
      reject({}, fmt::format("-o and --{} name the same file, {}", option, *path));
    }
  }
}

Arguments collect(const CLI::App& app, const Subcommand& command,
                  const std::vector<OfferedOption>& options) {
  Arguments arguments{.command = &command,
                      .operands = operandsOf(app, command),
                      .language = single(app, "--lang"),
                      .inlineProgram = single(app, "-e"),
                      .format = single(app, "--format").value_or("text"),
                      .outputFile = single(app, "-o")};
  Options{{"format", arguments.format}}.check(
      {.name = "format", .kind = OptionSpec::Kind::Text, .choices = command.formats});
  for (const OfferedOption& offered : options) {
    const CLI::Option* option = app.get_option(spelling(offered.spec.name));
    if (offered.owner != OfferedOption::Owner::FrontEnd && !option->empty()) {
      arguments.options.set(offered.spec.name, option->results());
    }
  }
  for (const OptionSpec& spec : command.ownOptions) {
    arguments.options.check(spec);
  }
  refuseSharedOutput(arguments);
  return arguments;
}

const Subcommand& commandNamed(const std::string& name, const std::vector<Subcommand>& commands) {
  std::vector<std::string> known;
  for (const Subcommand& command : commands) {
    if (command.name == name) {
      return command;
    }
    known.emplace_back(command.name);
  }
  const std::string suggestion = didYouMean(name, known);
  reject({}, fmt::format("`{}` is not a command{}", name,
                         suggestion.empty() ? "; `semlab --help` lists them" : suggestion));
}

std::string overview(const std::vector<Subcommand>& commands) {
  std::string text =
      fmt::format("semlab {}.\nUsage: semlab COMMAND [OPTIONS] FILE\n\nCommands:\n", kPurpose);
  for (const Subcommand& command : commands) {
    text += fmt::format("  {:<11}{}\n", command.name, command.summary);
  }
  text += "\nLanguages:\n";
  for (const Language* language : languages().all()) {
    const std::vector<std::string> extensions(language->extensions.begin(),
                                              language->extensions.end());
    text +=
        fmt::format("  {:<11}{} ({})\n", language->name, language->title, listInWords(extensions));
  }
  return text +
         "\nExit codes: 0 ok, 1 failed, 2 rejected, 3 inconclusive.\n"
         "`semlab COMMAND --help` lists the options of a command; `semlab --version` the "
         "version.\n";
}

}  // namespace

std::vector<std::string> Arguments::outputFiles() const {
  std::vector<std::string> files = options.list("junit");
  if (outputFile) {
    files.push_back(*outputFile);
  }
  return files;
}

std::optional<Arguments> parseArguments(const std::vector<std::string>& words,
                                        const std::vector<Subcommand>& commands, Console& console) {
  if (words.empty()) {
    console.messages().write(overview(commands));
    reject({}, "name a command");
  }
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "--version") {
    console.write(words[0] == "--version" ? "semlab " SEMLAB_VERSION "\n" : overview(commands));
    return std::nullopt;
  }
  const Subcommand& command = commandNamed(words[0], commands);
  CLI::App app(std::string(command.summary));
  const std::vector<OfferedOption> options = optionsOf(command);
  declare(app, command, options);
  try {
    std::vector<std::string> reversed(words.rbegin(), words.rend() - 1);
    app.parse(reversed);
  } catch (const CLI::CallForHelp&) {
    console.write(app.help());
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    reject({}, error.what());
  }
  return collect(app, command, options);
}

bool asksForJson(const std::vector<std::string>& words) {
  const auto formatJson = [](const std::string& option, const std::string& value) {
    return option == "--format" && value == "json";
  };
  return std::adjacent_find(words.begin(), words.end(), formatJson) != words.end() ||
         isAmong("--format=json", words);
}

}  // namespace semlab::cli
