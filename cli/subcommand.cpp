#include "cli/subcommand.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/languages.hpp"
#include "common/term/among.hpp"

namespace semlab::cli {
namespace {

using Owner = OfferedOption::Owner;

OfferedOption frontEndOption(std::string_view name, std::string_view placeholder, std::string help,
                             std::vector<std::string_view> choices = {}) {
  return {{name, OptionSpec::Kind::Text, placeholder, "", {}, std::move(choices)},
          Owner::FrontEnd,
          {std::move(help)}};
}

std::vector<OfferedOption> frontEndOptions(const Subcommand& command) {
  std::vector<OfferedOption> offered;
  if (command.engine) {
    std::vector<std::string_view> names;
    for (const Language* language : languages().all()) {
      names.push_back(language->name);
    }
    offered.push_back(
        frontEndOption("lang", "NAME", "The language: " + listInWords(languages().names()), names));
    offered.push_back(frontEndOption("e", "TEXT", "The program itself, instead of a file"));
  }
  offered.push_back(frontEndOption("format", "NAME",
                                   listInWords({command.formats.begin(), command.formats.end()}),
                                   command.formats));
  offered.push_back(frontEndOption("o", "FILE", "Write the result to this file"));
  return offered;
}

void offerFor(const Language& language, const OptionSpec& spec,
              std::vector<OfferedOption>& offered) {
  const auto sameName = [&](const OfferedOption& option) { return option.spec.name == spec.name; };
  const auto earlier = std::find_if(offered.begin(), offered.end(), sameName);
  OfferedOption& option = earlier != offered.end()
                              ? *earlier
                              : offered.emplace_back(OfferedOption{spec, Owner::Languages});
  option.help.push_back(fmt::format("{}: {}", language.title, spec.help));
  for (const std::string_view choice : spec.choices) {
    if (!isAmong(choice, option.spec.choices)) {
      option.spec.choices.push_back(choice);
    }
  }
}

}  // namespace

std::vector<OfferedOption> optionsOf(const Subcommand& command) {
  const auto ofEngine = [&](const OptionSpec& spec) {
    return command.engine && spec.appliesTo(*command.engine);
  };
  std::vector<OfferedOption> offered = frontEndOptions(command);
  for (const OptionSpec& spec : command.ownOptions) {
    offered.push_back({spec, Owner::Command, {std::string(spec.help)}});
  }
  for (const OptionSpec& spec : commonOptions()) {
    if (ofEngine(spec)) {
      offered.push_back({spec, Owner::Command, {std::string(spec.help)}});
    }
  }
  for (const Language* language : languages().all()) {
    for (const OptionSpec& spec : language->options) {
      if (ofEngine(spec)) {
        offerFor(*language, spec, offered);
      }
    }
  }
  std::erase_if(offered, [&](const OfferedOption& option) {
    return isAmong(option.spec.name, command.omittedOptions);
  });
  return offered;
}

}  // namespace semlab::cli
