#include "aneris/semantics/stuck.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "aneris/semantics/configuration.hpp"
#include "aneris/semantics/readback.hpp"
#include "aneris/syntax/modules.hpp"
#include "common/display/layout.hpp"
#include "common/step/machine.hpp"

namespace semlab::aneris {
namespace {

constexpr std::size_t kMaxCallersListed = 8;

/// What the nearest rule needs, and what there is instead.
struct Mismatch {
  RuleId nearest = RuleId::Beta;
  std::string needed;
  std::string found;
};

std::string_view kindInWords(const Value& value) {
  switch (value.kind()) {
    case Value::Kind::Integer: return "an integer";
    case Value::Kind::Boolean: return "a boolean";
    case Value::Kind::Unit: return "unit";
    case Value::Kind::String: return "a string";
    case Value::Kind::Location: return "a location";
    case Value::Kind::Socket: return "a socket";
    case Value::Kind::Address: return "an address";
    case Value::Kind::Closure: return "a function";
    case Value::Kind::Pair: return "a pair";
    default: return "a sum";
  }
}

std::string excerptOf(const Thread& thread, std::size_t operand) {
  return "`" + renderExcerpt(showValue(thread.operands()[operand], thread.id.node), 40) + "`";
}

/// "`1` is an integer".
std::string whatIs(const Thread& thread, std::size_t operand) {
  return fmt::format("{} is {}", excerptOf(thread, operand),
                     kindInWords(thread.operands()[operand]));
}

Mismatch mismatchOfPureStep(const Thread& thread) {
  const Term& redex = thread.redex();
  switch (redex.form) {
    case Form::Apply: return {RuleId::Beta, "a function", whatIs(thread, 0)};
    case Form::If: return {RuleId::IfTrue, "a boolean", whatIs(thread, 0)};
    case Form::Match: return {RuleId::CaseLeft, "an inl or an inr", whatIs(thread, 0)};
    default: break;
  }
  std::vector<std::string> operands;
  operands.reserve(redex.arity());
  for (std::size_t index = 0; index < redex.arity(); ++index) {
    operands.push_back(excerptOf(thread, index));
  }
  return {ruleOfPrimitive(redex.form), std::string(domainOf(redex.form)),
          operands.size() == 1 ? whatIs(thread, 0) : "it has " + listInWords(operands, "and")};
}

RuleId nearestRuleOf(const Thread& thread) {
  const auto isZero = [&](std::size_t operand) {
    return thread.operands()[operand].word() == Value::small(0).word();
  };
  switch (thread.redex().form) {
    case Form::Rand: return RuleId::Rand;
    case Form::Start: return RuleId::AssignNewIp;
    case Form::Load: return RuleId::Load;
    case Form::Store: return RuleId::Store;
    case Form::Cas: return RuleId::CasSuccess;
    case Form::Socket: return RuleId::NewSocket;
    case Form::SocketBind: return RuleId::SocketBind;
    case Form::SendTo: return RuleId::SendMessage;
    case Form::ReceiveFrom: return RuleId::ReceiveSomeMessage;
    default: return isZero(1) && isZero(2) ? RuleId::SetBlocking : RuleId::SetNonBlocking;
  }
}

std::string notOwn(const Thread& thread, Value::Kind wanted) {
  return thread.operands()[0].is(wanted) ? excerptOf(thread, 0) + " belongs to another node"
                                         : whatIs(thread, 0);
}

Mismatch mismatchOfEffect(const Thread& thread, const NodeState& node, Premise lacking) {
  const RuleId rule = nearestRuleOf(thread);
  const std::string& ip = thread.code().ipOf(node.id);
  const auto operand = [&](std::size_t index) { return excerptOf(thread, index); };
  switch (lacking) {
    case Premise::PositiveBound: return {rule, "an integer above 0", "it has " + operand(0)};
    case Premise::CallerIsSystem: return {rule, "a caller on system", "this one is on " + ip};
    case Premise::FreeIp: return {rule, "a free ip", thread.redex().text + " is a node already"};
    case Premise::OwnCell:
      return {rule, "a location in the heap of " + ip, notOwn(thread, Value::Kind::Location)};
    case Premise::UnitOperand: return {rule, "the operand ()", whatIs(thread, 0)};
    case Premise::OwnSocket:
      return {rule, "a socket of " + ip, notOwn(thread, Value::Kind::Socket)};
    case Premise::UnboundSocket:
      return {rule, "an unbound socket",
              operand(0) + " is bound to " +
                  addressText(*node.sockets[thread.operands()[0].index()].address)};
    case Premise::BoundSocket: return {rule, "a bound socket", operand(0) + " has no address yet"};
    case Premise::AddressOperand:
      return {rule, "an address from makeaddress", whatIs(thread, thread.redex().arity() - 1)};
    case Premise::OwnIp: return {rule, "an address on " + ip, "it has " + operand(1)};
    case Premise::FreePort: return {rule, "a free port", "another socket has " + operand(1)};
    case Premise::TextOperand: return {rule, "a string to send", whatIs(thread, 1)};
    case Premise::Timeouts: break;
  }
  return {rule, "two integers from 0", "it has " + operand(1) + " and " + operand(2)};
}

/// What the program logic asks for in vain.
std::string failedObligation(const Thread& thread, RuleId rule) {
  std::string rules(ruleOf(rule).name);
  if (rule == RuleId::HtCasSuccess) {
    rules += fmt::format(" and of {}", ruleOf(RuleId::HtCasFail).name);
  }
  const bool forked = thread.id.number != 0;
  return fmt::format(
      "the precondition of {} fails{}", rules,
      forked ? fmt::format(", and with it the premise of {}", ruleOf(RuleId::HtFork).name) : "");
}

Violation violationOf(const Thread& thread, const Mismatch& mismatch) {
  Violation violation{Violation::Kind::Stuck, hoareRuleFor(mismatch.nearest),
                      stuckAt(positionOf(thread), showRedex(thread), ruleOf(mismatch.nearest),
                              mismatch.needed, mismatch.found)};
  std::string& message = violation.diagnostic.message;
  const std::string cause =
      thread.redex().sugar == Sugar::FailedAssert
          ? fmt::format("fails `{}`, and so ", sourceExcerpt(thread.redex().span))
          : "";
  message = fmt::format("{} {}is {} ({})", nameOf(thread.id, thread.code()), cause, message,
                        failedObligation(thread, violation.rule));
  for (std::size_t call = 1; call <= std::min(thread.callers.size(), kMaxCallersListed); ++call) {
    violation.callers.push_back(thread.callers[thread.callers.size() - call]->site->term->span);
  }
  return violation;
}

}  // namespace

std::string sourceExcerpt(Span source) {
  const std::string_view line = source.text().substr(0, source.text().find('\n'));
  return renderExcerpt(Doc(line) + (line.size() < source.text().size() ? " …" : ""));
}

Span positionOf(const Thread& thread) {
  const auto isOwn = [](Span span) { return !span.file->name().starts_with(kBuiltInFolder); };
  Span span = thread.redex().span;
  for (std::size_t call = thread.callers.size(); call-- > 0 && !isOwn(span);) {
    span = thread.callers[call]->site->term->span;
  }
  return isOwn(span) ? span : thread.redex().span;
}

Violation stuckOnPureStep(const Thread& thread) {
  return violationOf(thread, mismatchOfPureStep(thread));
}

Violation stuckOnEffect(const Thread& thread, const NodeState& node, Premise lacking) {
  return violationOf(thread, mismatchOfEffect(thread, node, lacking));
}

}  // namespace semlab::aneris
