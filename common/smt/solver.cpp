#include "common/smt/solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "common/smt/text.hpp"
#include "common/smt/z3_process.hpp"
#include "common/source/diagnostic.hpp"
#include "common/step/budget.hpp"
#include "common/system/slowdown.hpp"

namespace semlab::smt {
namespace {

/// How long Z3 may overrun its own timeout before it is killed.
constexpr double kGraceSeconds = 1;
constexpr double kSecondsForReply = 30;
constexpr double kLongestTimeout = 2'000'000;  // Z3 counts milliseconds in 32 bits.

std::string checkCommands(const CheckOptions& options) {
  const double milliseconds =
      std::clamp(options.seconds * kSlowdown, 0.001, kLongestTimeout) * 1000;
  const std::string check =
      options.tactic.empty() ? "(check-sat)" : fmt::format("(check-sat-using {})", options.tactic);
  // The limits would also cut short a later `push` or `get-value`, so they are lifted again.
  return fmt::format(
      "(set-option :timeout {:.0f})(set-option :rlimit {})\n{}\n(get-info :reason-unknown)"
      "(set-option :timeout 4294967295)(set-option :rlimit 0)\n",
      milliseconds, options.effort, check);
}

/// Errors that tell of a limit, and not of a fault in the script.
bool isExhaustion(std::string_view error) {
  const auto mentions = [&](std::string_view text) {
    return error.find(text) != std::string::npos;
  };
  return mentions("memory") || mentions("canceled") || mentions("timeout") ||
         mentions("resource limit") || mentions("tactic failed") || mentions("Overflow");
}

}  // namespace

Solver::Solver() = default;
Solver::~Solver() = default;

void Solver::add(const Script& script) { record(script.text()); }

void Solver::assume(const Term& formula) {
  Script script;
  script.assume(formula);
  add(script);
}

void Solver::record(std::string_view text) {
  scopes_.back() += text;
  unsent_ += text;
}

void Solver::push() {
  scopes_.emplace_back();
  record("(push)\n");
}

void Solver::pop() noexcept {
  scopes_.pop_back();
  unsent_ += "(pop)\n";
}

void Solver::reset() {
  scopes_.assign(1, "");
  unsent_ = "(reset)\n";
}

std::optional<std::string> Solver::evaluate(std::string_view commands, Patience patience) {
  if (!process_) {
    process_ = std::make_unique<Z3Process>();
    unsent_.clear();
    for (const std::string& scope : scopes_) {
      unsent_ += scope;
    }
  }
  std::optional<std::string> reply =
      process_->evaluate(std::exchange(unsent_, "").append(commands), patience);
  outOfProcessorTime_ = process_->outOfProcessorTime();
  if (Budget::wasInterrupted()) {
    process_.reset();
    limitReached({}, "interrupted");
  }
  const std::size_t error = reply ? reply->find("(error \"") : std::string::npos;
  if (reply && error == std::string::npos) {
    return reply;
  }
  // After an error Z3 carries on without the command, so nothing that it says can be trusted.
  process_.reset();
  whyUnknown_ =
      reply ? reply->substr(error, reply->find('\n', error) - error) : "the solver stopped";
  if (reply && !isExhaustion(whyUnknown_)) {
    internalError("Z3 refused a query: " + whyUnknown_);
  }
  return std::nullopt;
}

Answer Solver::check(const CheckOptions& options) {
  const auto start = std::chrono::steady_clock::now();
  const std::optional<std::string> reply = evaluate(
      checkCommands(options),
      {(options.seconds + kGraceSeconds) * kSlowdown, options.processorSeconds * kSlowdown});
  if (outOfProcessorTime_) {
    whyUnknown_ = fmt::format("no answer in {:g} s of processor time", options.processorSeconds);
    return Answer::Timeout;
  }
  if (reply) {
    const std::vector<Term> said = parse(*reply);
    if (said.size() != 2 || !said[1].hasHead(":reason-unknown")) {
      internalError("Z3 gave an unexpected answer: " + *reply);
    }
    if (said[0].is("sat") || said[0].is("unsat")) {
      return said[0].is("sat") ? Answer::Sat : Answer::Unsat;
    }
    const std::string& quoted = said[1].items().back().text();
    whyUnknown_ = quoted.size() > 2 ? quoted.substr(1, quoted.size() - 2) : "no reason given";
  }
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  if (taken.count() < options.seconds * kSlowdown && whyUnknown_ != "timeout") {
    return Answer::Unknown;
  }
  whyUnknown_ = fmt::format("no answer in {:g} s", options.seconds);
  return Answer::Timeout;
}

std::vector<Term> Solver::ask(std::string_view command) {
  const std::optional<std::string> reply = evaluate(command, {kSecondsForReply});
  if (!reply) {
    throw Inconclusive(Reason::Solver, {}, "the solver gave no model: " + whyUnknown_);
  }
  return parse(*reply);
}

std::vector<Term> Solver::values(const std::vector<Term>& terms) {
  std::string commands;
  for (const Term& term : terms) {
    commands += fmt::format("(eval {} :completion true)\n", toText(term));
  }
  std::vector<Term> found = terms.empty() ? terms : ask(commands);
  if (found.size() != terms.size()) {
    internalError("Z3 gave another number of values than it was asked for");
  }
  for (std::size_t index = 0; index < found.size(); ++index) {
    // Z3 4.8 prints a backslash as it is, so what looks like an escape may be none.
    if (found[index].text().starts_with('"') &&
        found[index].text().find('\\') != std::string::npos) {
      found[index] = spellOut(terms[index]);
    }
  }
  return found;
}

Term Solver::spellOut(const Term& text) {
  const auto numberOf = [](const Term& literal) { return asInteger(literal).value().small(); };
  std::vector<Term> codes;
  for (auto index = numberOf(value(smt::apply("str.len", {text}))); index-- > 0;) {
    codes.push_back(smt::apply("str.to_code", {smt::apply("str.at", {text, integer(index)})}));
  }
  std::u32string characters;
  for (const Term& code : values(codes)) {
    characters += static_cast<char32_t>(numberOf(code));
  }
  std::reverse(characters.begin(), characters.end());
  return string(characters);
}

}  // namespace semlab::smt
