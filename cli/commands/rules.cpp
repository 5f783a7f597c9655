#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/console.hpp"
#include "cli/languages.hpp"
#include "common/render/json.hpp"
#include "common/render/rule_text.hpp"

namespace semlab::cli {
namespace {

const Rule& ruleNamed(const Language& language, const std::string& name) {
  if (const Rule* rule = findRule(*language.rules, name)) {
    return *rule;
  }
  std::vector<std::string> known;
  for (const Rule& rule : *language.rules) {
    known.emplace_back(rule.name);
    known.emplace_back(rule.alias);
  }
  reject({}, fmt::format("{} has no rule `{}`{}", language.title, name, didYouMean(name, known)));
}

std::vector<const Rule*> selectedRules(const Language& language, const Arguments& arguments) {
  if (arguments.operands.size() > 1) {
    return {&ruleNamed(language, arguments.operands[1])};
  }
  std::vector<const Rule*> all;
  for (const Rule& rule : *language.rules) {
    all.push_back(&rule);
  }
  return all;
}

Status showRules(const Arguments& arguments, Console& console) {
  if (arguments.operands.empty()) {
    reject({}, "`rules` needs a language: " + listInWords(languages().names()));
  }
  const Language& language = languages().named(arguments.operands[0]);
  const std::vector<const Rule*> rules = selectedRules(language, arguments);
  if (arguments.format == "json") {
    console.write(reportAsJson({.facts = {rulesAsFact(rules)}}));
  } else {
    const TextPage page = console.results();
    page.print(drawRules(rules, page.width));
  }
  return Status::Ok;
}

}  // namespace

Subcommand rulesCommand() {
  return {.name = "rules",
          .summary = "Show the inference rules of a language",
          .example = "semlab rules aneris Beta-Step",
          .operands = "LANG [RULE]",
          .operandHelp = "A language, and one of its rules if not all are wanted",
          .maxOperands = 2,
          .perform = showRules};
}

}  // namespace semlab::cli
