#include "aneris/logic/specification.hpp"

#include <fmt/core.h>

#include "aneris/semantics/configuration.hpp"
#include "aneris/semantics/readback.hpp"
#include "common/display/layout.hpp"

namespace semlab::aneris {
namespace {

constexpr std::int64_t kStepsBetweenChecks = 1 << 16;

/// Runs a call until it has a value or is stuck.
Thread evaluatePurely(const Value& closure, const Value& argument, Budget& budget) {
  Thread thread = Thread::calling({}, closure, argument, budget);
  Pause pause = Pause::OutOfSteps;
  while (pause == Pause::OutOfSteps) {
    std::int64_t steps = kStepsBetweenChecks;
    pause = thread.run(steps, budget);
  }
  if (pause == Pause::AtEffect) {
    reject(thread.redex().span, fmt::format("a predicate must be pure, but this one reaches `{}`",
                                            renderExcerpt(showRedex(thread))));
  }
  return thread;
}

}  // namespace

Predicate Predicate::of(const Term& term, Code& code, Budget& budget) {
  const Thread thread = evaluatePurely(code.compile(term), {}, budget);
  if (!thread.finished() || !thread.top().is(Value::Kind::Closure)) {
    reject(term.span, "a predicate must be a function, such as `fun v -> v = 2`");
  }
  return {code.constant(thread.top()), term.span};
}

std::optional<std::string> Predicate::refute(const Value& argument, Budget& budget) const {
  const Thread thread = evaluatePurely(closure, argument, budget);
  if (!thread.finished()) {
    return fmt::format("gets stuck at `{}`", renderExcerpt(showRedex(thread)));
  }
  if (!thread.top().is(Value::Kind::Boolean)) {
    reject(span, fmt::format("a predicate must give a boolean, but this one gives `{}`",
                             renderExcerpt(showThread(thread))));
  }
  return thread.top().isTrue() ? std::nullopt : std::optional<std::string>("is false");
}

void Specification::addProtocol(const Value& address, Predicate protocol) {
  if (hasProtocol(address)) {
    reject(protocol.span, fmt::format("{} has a protocol already, and {} needs it unallocated",
                                      addressText(address), ruleOf(RuleId::HtProtocol).name));
  }
  protocols_.emplace(address, std::move(protocol));
  addresses_.push_back(address);
}

// HT-SEND-DUPLICATE excuses a message that is in T already. Such a message has passed the same pure
// predicate before, so checking it again changes nothing, and T need not be part of the state.
std::optional<Violation> Specification::checkProtocol(const Thread& thread, const NodeState& node,
                                                      Budget& budget) const {
  const Operands operands = thread.operands();
  if (thread.redex().form != Form::SendTo || !hasProtocol(operands[2])) {
    return std::nullopt;
  }
  const Message message{*node.sockets[operands[0].index()].address, operands[2], operands[1]};
  const std::optional<std::string> flaw =
      protocolOf(message.destination).refute(Value::pair(message.text, message.source), budget);
  if (!flaw) {
    return std::nullopt;
  }
  const std::string text =
      fmt::format("{} sends {}, on which the protocol of {} {} (the precondition Φ(m) of {} fails)",
                  nameOf(thread.id, thread.code()), renderExcerpt(showMessage(message), 100),
                  addressText(message.destination), *flaw, ruleOf(RuleId::HtSend).name);
  return Violation{Violation::Kind::Protocol, RuleId::HtSend,
                   Diagnostic::error(thread.redex().span, text)};
}

std::optional<Violation> Specification::checkResult(const Value& result, Budget& budget) const {
  const std::optional<std::string> flaw = post_ ? post_->refute(result, budget) : std::nullopt;
  if (!flaw) {
    return std::nullopt;
  }
  const std::string text = fmt::format(
      "the main thread returns `{}`, on which the postcondition {} (conclusion 2 of {} fails)",
      renderExcerpt(showValue(result, kSystemNode)), *flaw, ruleOf(RuleId::Adequacy).name);
  return Violation{Violation::Kind::Postcondition, RuleId::Adequacy,
                   Diagnostic::error(post_->span, text)};
}

}  // namespace semlab::aneris
