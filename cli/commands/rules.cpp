#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/job.hpp"
#include "cli/languages.hpp"
#include "common/render/json.hpp"
#include "common/render/rule_text.hpp"

namespace semlab::cli {
namespace {

std::vector<const Rule*> selectedRules(const Language& language, const Arguments& arguments) {
  if (arguments.operands.size() > 1) {
    return {&ruleNamed(*language.rules, arguments.operands[1])};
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
  } else if (arguments.format == "text") {
    const TextPage page = console.results();
    page.print(drawRules(rules, page.width));
  } else {
    writePage({.title = fmt::format("The rules of {}", language.title), .rules = rules}, arguments,
              console);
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
          .formats = {"text", "json", "html", "latex"},
          .operandWords = [] { return languages().names(); },
          .perform = showRules};
}

}  // namespace semlab::cli
