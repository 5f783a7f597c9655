#include "packaging/completions.hpp"

#include <fmt/format.h>

namespace semlab::packaging {
namespace {

using cli::OfferedOption;
using cli::Subcommand;

bool takesValue(const OptionSpec& spec) { return spec.kind != OptionSpec::Kind::Flag; }

std::vector<std::string> operandWordsOf(const Subcommand& command) {
  return command.operandWords != nullptr ? command.operandWords() : std::vector<std::string>();
}

/// A backslash before each of `special`.
std::string escaping(std::string_view special, std::string_view text) {
  std::string escaped;
  for (const char character : text) {
    escaped += special.find(character) != std::string_view::npos ? "\\" : "";
    escaped += character;
  }
  return escaped;
}

/// One word, in all three shells.
std::string quoted(std::string_view text) {
  std::string word = "'";
  for (const char character : text) {
    word += character == '\'' ? R"('"'"')" : std::string(1, character);
  }
  return word + "'";
}

constexpr std::string_view kBashScript = R"sh(_semlab() {{
  local current=$2 previous=$3 words='' files=false options=''
  if ((COMP_CWORD == 1)); then
    words='{commands} --help --version'
  else
    case ${{COMP_WORDS[1]}} in
{cases}    esac
  fi
  if [[ $current == -* && -n $options ]]; then
    words=$options files=false
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current"; ! $files || compgen -f -- "$current")
}}
complete -o filenames -F _semlab semlab
)sh";

std::string bashCase(const Subcommand& command) {
  std::string values;
  std::string names = "--help";
  for (const OfferedOption& option : cli::optionsOf(command)) {
    const OptionSpec& spec = option.spec;
    names += ' ' + spelling(spec.name);
    if (takesValue(spec)) {
      values += fmt::format("          {}) words='{}' files={} ;;\n", spelling(spec.name),
                            fmt::join(spec.choices, " "), spec.namesPath());
    }
  }
  return fmt::format(
      "      {})\n        case $previous in\n{}"
      "          *) words='{}' files=true options='{}' ;;\n        esac ;;\n",
      command.name, values, fmt::join(operandWordsOf(command), " "), names);
}

constexpr std::string_view kZshScript = R"sh(#compdef semlab
if ((CURRENT == 2)); then
  local -a commands=(
{commands}  )
  _describe command commands
  return
fi
shift words
((CURRENT--))
case $words[1] in
{cases}esac
)sh";

constexpr std::string_view kZshOperands =
    R"sh(      '*:operand:_alternative "names\:name\:({})" files\:file\:_files' ;;
)sh";

std::string zshOption(const OfferedOption& option) {
  const OptionSpec& spec = option.spec;
  std::string text = fmt::format("{}{}[{}]", spec.kind == OptionSpec::Kind::List ? "*" : "",
                                 spelling(spec.name), escaping("[]:", option.help.front()));
  if (takesValue(spec)) {
    const std::string choices = fmt::format("({})", fmt::join(spec.choices, " "));
    text += fmt::format(":{}:{}", escaping(":", spec.placeholder),
                        spec.namesPath() ? "_files" : choices);
  }
  return quoted(text);
}

std::string zshCase(const Subcommand& command) {
  std::string text = fmt::format("  {})\n    _arguments --help \\\n", command.name);
  for (const OfferedOption& option : cli::optionsOf(command)) {
    text += fmt::format("      {} \\\n", zshOption(option));
  }
  return text + fmt::format(kZshOperands, fmt::join(operandWordsOf(command), " "));
}

std::string fishOption(const OfferedOption& option) {
  const OptionSpec& spec = option.spec;
  std::string value;
  if (takesValue(spec)) {
    value = spec.namesPath() ? " -r" : fmt::format(" -x -a '{}'", fmt::join(spec.choices, " "));
  }
  return fmt::format("{} {}{} -d {}", spec.name.size() == 1 ? "-s" : "-l", spec.name, value,
                     quoted(option.help.front()));
}

}  // namespace

std::string bashCompletion(const std::vector<Subcommand>& commands) {
  std::vector<std::string_view> names;
  std::string cases;
  for (const Subcommand& command : commands) {
    names.push_back(command.name);
    cases += bashCase(command);
  }
  return fmt::format(kBashScript, fmt::arg("commands", fmt::to_string(fmt::join(names, " "))),
                     fmt::arg("cases", cases));
}

std::string zshCompletion(const std::vector<Subcommand>& commands) {
  std::string described;
  std::string cases;
  for (const Subcommand& command : commands) {
    described +=
        fmt::format("    {}\n", quoted(fmt::format("{}:{}", command.name, command.summary)));
    cases += zshCase(command);
  }
  return fmt::format(kZshScript, fmt::arg("commands", described), fmt::arg("cases", cases));
}

std::string fishCompletion(const std::vector<Subcommand>& commands) {
  std::string script;
  for (const Subcommand& command : commands) {
    script += fmt::format("complete -c semlab -n __fish_use_subcommand -f -a {} -d {}\n",
                          command.name, quoted(command.summary));
    const std::string within =
        fmt::format("complete -c semlab -n '__fish_seen_subcommand_from {}'", command.name);
    script += fmt::format("{} -a '{}'\n", within, fmt::join(operandWordsOf(command), " "));
    for (const OfferedOption& option : cli::optionsOf(command)) {
      script += fmt::format("{} {}\n", within, fishOption(option));
    }
  }
  return script;
}

}  // namespace semlab::packaging
