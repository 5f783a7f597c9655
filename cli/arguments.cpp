#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "cli/console.hpp"
#include "cli/languages.hpp"

namespace semlab::cli {
namespace {

/// An option as the help shows it. Languages may declare the same name, each with its own words.
struct OfferedOption {
  const OptionSpec* spec;
  std::string group;
  std::string help;
};

bool omits(const Subcommand& command, std::string_view option) {
  const auto& omitted = command.omittedOptions;
  return std::find(omitted.begin(), omitted.end(), option) != omitted.end();
}

std::vector<OfferedOption> optionsOf(const Subcommand& command) {
  std::vector<OfferedOption> offered;
  offered.reserve(command.ownOptions.size());
  for (const OptionSpec& spec : command.ownOptions) {
    offered.push_back({&spec, "Options", std::string(spec.help)});
  }
  const auto offer = [&](const OptionSpec& spec, const std::string& group,
                         const std::string& help) {
    if (!command.engine || !spec.appliesTo(*command.engine) || omits(command, spec.name)) {
      return;
    }
    const auto earlier = std::find_if(offered.begin(), offered.end(), [&](const auto& option) {
      return option.spec->name == spec.name;
    });
    if (earlier != offered.end()) {
      earlier->help += '\n' + help;
    } else {
      offered.push_back({&spec, group, help});
    }
  };
  for (const OptionSpec& spec : commonOptions()) {
    offer(spec, "Options", std::string(spec.help));
  }
  for (const Language* language : languages().all()) {
    for (const OptionSpec& spec : language->options) {
      offer(spec, "Options of one language", fmt::format("{}: {}", language->title, spec.help));
    }
  }
  return offered;
}

/// Takes the next word as it is, so that `--arg -5` and `--arg [1,2]` are arguments.
CLI::Option* addValued(CLI::App& app, const std::string& name, std::string_view placeholder,
                       const std::string& help) {
  return app.add_option(name, CLI::callback_t(), help)
      ->type_name(std::string(placeholder))
      ->allow_extra_args(false)
      ->take_all();
}

void declare(CLI::App& app, const Subcommand& command) {
  app.footer(fmt::format("Example:\n  {}", command.example));
  app.allow_extras();
  app.formatter_fn([&command](const CLI::App* self, const std::string&, CLI::AppFormatMode mode) {
    CLI::Formatter formatter;
    formatter.column_width(26);
    std::string help = formatter.make_help(self, fmt::format("semlab {}", command.name), mode);
    const std::string operands = fmt::format(" {}\n  {}", command.operands, command.operandHelp);
    return help.insert(help.find('\n', help.find("Usage:")), operands);
  });
  if (command.engine) {
    addValued(app, "--lang", "NAME", "The language: " + listInWords(languages().names()));
  }
  if (command.engine && !omits(command, "e")) {
    addValued(app, "-e", "TEXT", "The program itself, instead of a file");
  }
  addValued(app, "--format", "NAME", listInWords({command.formats.begin(), command.formats.end()}));
  if (!omits(command, "o")) {
    addValued(app, "-o", "FILE", "Write the result to this file");
  }
  for (const OfferedOption& option : optionsOf(command)) {
    const std::string name = spelling(option.spec->name);
    CLI::Option* added = option.spec->kind == OptionSpec::Kind::Flag
                             ? app.add_flag(name)->description(option.help)
                             : addValued(app, name, option.spec->placeholder, option.help);
    added->group(option.group);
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

Arguments collect(const CLI::App& app, const Subcommand& command) {
  Arguments arguments{.command = &command,
                      .operands = operandsOf(app, command),
                      .language = single(app, "--lang"),
                      .inlineProgram = single(app, "-e"),
                      .format = single(app, "--format").value_or("text"),
                      .outputFile = single(app, "-o")};
  Options{{"format", arguments.format}}.check(
      {.name = "format", .kind = OptionSpec::Kind::Text, .choices = command.formats});
  for (const OfferedOption& offered : optionsOf(command)) {
    if (const CLI::Option* option = app.get_option(spelling(offered.spec->name));
        !option->empty()) {
      arguments.options.set(offered.spec->name, option->results());
    }
  }
  for (const OptionSpec& spec : command.ownOptions) {
    arguments.options.check(spec);
  }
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
      "semlab executes formal semantics, and names the rule behind each step.\n"
      "Usage: semlab COMMAND [OPTIONS] FILE\n\nCommands:\n";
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
  declare(app, command);
  try {
    std::vector<std::string> reversed(words.rbegin(), words.rend() - 1);
    app.parse(reversed);
  } catch (const CLI::CallForHelp&) {
    console.write(app.help());
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    reject({}, error.what());
  }
  return collect(app, command);
}

bool asksForJson(const std::vector<std::string>& words) {
  const auto formatJson = [](const std::string& option, const std::string& value) {
    return option == "--format" && value == "json";
  };
  return std::adjacent_find(words.begin(), words.end(), formatJson) != words.end() ||
         std::find(words.begin(), words.end(), "--format=json") != words.end();
}

}  // namespace semlab::cli
