#include "common/teach/step_commands.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/source/diagnostic.hpp"
#include "common/term/integer.hpp"

namespace semlab {
namespace {

using StepKind = StepCommand::Kind;

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t\r")));
  return text.substr(0, text.find_last_not_of(" \t\r") + 1);
}

std::uint64_t positiveNumber(std::string_view text) {
  const std::optional<Integer> number = Integer::parse(text);
  if (!number || !number->isSmall() || number->sign() <= 0) {
    reject({}, fmt::format("`{}` is not a whole number from 1", text));
  }
  return static_cast<std::uint64_t>(number->small());
}

StepCommand untilCommand(std::string_view goal, const RuleTable& rules) {
  if (goal.starts_with("line ")) {
    return {.kind = StepKind::UntilLine, .number = positiveNumber(trimmed(goal.substr(4)))};
  }
  return {.kind = StepKind::UntilRule, .rule = &ruleNamed(rules, goal)};
}

}  // namespace

StepCommand parseStepCommand(std::string_view line, const RuleTable& rules) {
  line = trimmed(line);
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  const std::string_view rest = trimmed(line.substr(word.size()));
  const auto is = [&](std::string_view name) { return word == name || word == name.substr(0, 1); };
  if (word.empty() || is("next") || is("back")) {
    return {is("back") ? StepKind::Back : StepKind::Next, rest.empty() ? 1 : positiveNumber(rest)};
  }
  if (Integer::parse(word)) {
    return {StepKind::Choose, positiveNumber(line)};
  }
  if (is("continue")) {
    return {StepKind::Next, kMaxStepsPerCommand};
  }
  if (is("state") || is("help") || is("quit")) {
    return {is("state") ? StepKind::State : is("help") ? StepKind::Help : StepKind::Quit};
  }
  if (word != "until" && word != "save" && word != "value") {
    const std::string nearest = didYouMean(
        word, {"next", "value", "back", "until", "continue", "state", "save", "help", "quit"});
    reject({}, fmt::format("`{}` is not a command{}", word,
                           nearest.empty() ? "; `help` lists them" : nearest));
  }
  if (rest.empty()) {
    reject({}, fmt::format("`{}` needs something after it; see `help`", word));
  }
  if (word == "until") {
    return untilCommand(rest, rules);
  }
  return {.kind = word == "save" ? StepKind::Save : StepKind::Value, .text = std::string(rest)};
}

}  // namespace semlab
