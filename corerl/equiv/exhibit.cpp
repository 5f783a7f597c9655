#include "corerl/equiv/exhibit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/source/utf8.hpp"
#include "corerl/equiv/inputs/sample_funs.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/text.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::size_t kMaxValueText = 1U << 20U;
constexpr std::size_t kMaxPartText = 60;

std::string valueText(Term term) {
  const std::string text = termExcerpt(term, kMaxValueText);
  return text.size() < kMaxValueText ? expressionText(term) : text;
}

std::string dictionaryText(Term dictionary) {
  std::string text;
  for (const auto& [key, value] : mapEntries(dictionary)) {
    text += fmt::format("{}{{{},{}}}", text.empty() ? "" : ",", valueText(key), valueText(value));
  }
  return "[" + text + "]";
}

Account accountOf(const Behaviour& behaviour) {
  Account account{.output = behaviour.output,
                  .errorOutput = behaviour.errorOutput,
                  .raisedAt = behaviour.raisedAt};
  switch (behaviour.end) {
    case Behaviour::End::Returned: account.value = valueText(behaviour.value); break;
    case Behaviour::End::Raised:
      account.exception = {termText(behaviour.exceptionClass), valueText(behaviour.value)};
      break;
    case Behaviour::End::OutOfFuel:
      account.stop = behaviour.hasFuelLeft
                         ? "is still running when its memory is full"
                         : "is still running after " + counted(behaviour.steps, "step");
      break;
    case Behaviour::End::OutOfRoom: account.stop = "runs out of memory"; break;
    case Behaviour::End::Unsupported: account.stop = "stops: " + behaviour.refusal->message; break;
  }
  account.dictionary = behaviour.hasEnded() ? dictionaryText(behaviour.dictionary) : "[]";
  return account;
}

std::string parenthesized(const std::vector<std::string>& texts) {
  std::string all;
  for (const std::string& text : texts) {
    all += (all.empty() ? "" : ", ") + text;
  }
  return "(" + all + ")";
}

std::string callText(const Pairing& pairing, const WrittenTrial& input) {
  const Side& side = pairing.sides[kOld];
  if (pairing.isOfExpressions()) {
    std::string bindings;
    for (std::size_t i = 0; i < pairing.variables.size(); ++i) {
      bindings += fmt::format("{}{} = {}", i > 0 ? ", " : "", pairing.variables[i].text(),
                              input.arguments[i]);
    }
    return bindings + (input.then ? ", applied to " + parenthesized(*input.then) : "") +
           (bindings.empty() ? "" : ".");
  }
  const std::string call = atomText(side.version->program().name) + ":" +
                           atomText(side.definition->name.name) + parenthesized(input.arguments);
  return (input.then ? "(" + call + ")" + parenthesized(*input.then) : call) + ".";
}

std::string detailOf(const Contrast& found, const Behaviour& before, const Behaviour& after) {
  if (found.observable == Observable::Output && before.output != after.output) {
    const auto common = std::mismatch(before.output.begin(), before.output.end(),
                                      after.output.begin(), after.output.end())
                            .first;
    return fmt::format("from character {}", 1 + countCharacters({before.output.begin(), common}));
  }
  const Term part = found.parts[kOld];
  if (part.isNone() || part == before.value || part == before.dictionary) {
    return "";
  }
  return fmt::format("first at {} against {}", termExcerpt(part, kMaxPartText),
                     termExcerpt(found.parts[kNew], kMaxPartText));
}

/// The clauses that a run took, without those that the compiler made up.
std::vector<Span> writtenClauses(const Reach& code, const ClauseLog& log) {
  std::vector<Span> places;
  for (const std::uint32_t index : log.trail()) {
    if (!code.clauses[index].clause->isGenerated) {
      places.push_back(code.clauses[index].place);
    }
  }
  return places;
}

/// Two clauses are taken to be the same if they read the same.
void noteParting(const std::array<Reach, 2>& code, Bench& bench, std::array<Account, 2>& accounts) {
  const std::vector<Span> before = writtenClauses(code[kOld], bench.runner(kOld).clauses());
  const std::vector<Span> after = writtenClauses(code[kNew], bench.runner(kNew).clauses());
  const auto [left, right] = std::mismatch(before.begin(), before.end(), after.begin(), after.end(),
                                           [](Span a, Span b) { return a.text() == b.text(); });
  if (left != before.end() && right != after.end()) {
    accounts[kOld].parting = *left;
    accounts[kNew].parting = *right;
  }
}

}  // namespace

Exhibit exhibitOf(const Pairing& pairing, const std::array<Reach, 2>& code, Bench& bench,
                  const Trial& trial) {
  const Behaviour& before = bench.runner(kOld).behaviour();
  const Behaviour& after = bench.runner(kNew).behaviour();
  Exhibit exhibit{.input = {pairing.name, trial.argumentTexts()},
                  .accounts = {accountOf(before), accountOf(after)}};
  if (before.wasApplied) {
    exhibit.input.then = trial.thenTexts();
  }
  exhibit.call = callText(pairing, exhibit.input);
  if (before.hasEnded() && after.hasEnded()) {
    const Contrast found = contrast(before, after);
    exhibit.observable = found.observable;
    exhibit.detail = detailOf(found, before, after);
    noteParting(code, bench, exhibit.accounts);
  }
  return exhibit;
}

}  // namespace semlab::corerl::equiv
