#pragma once

#include <cstdint>
#include <vector>

#include "common/rules/rule.hpp"

namespace semlab::aneris {

/// The rules of the paper, in the order of the table.
enum class RuleId : std::uint8_t {
  // Socket-Step.
  NewSocket,
  SocketBind,
  SendMessage,
  ReceiveSomeMessage,
  ReceiveEmptyNonBlocking,
  ReceiveEmptyBlocking,
  SetNonBlocking,
  SetBlocking,
  // Base-Step, pure.
  Beta,
  UnaryOperation,
  BinaryOperation,
  IfTrue,
  IfFalse,
  FindFrom,
  Substring,
  Rand,
  Fst,
  Snd,
  CaseLeft,
  CaseRight,
  MakeAddress,
  GetAddressInfo,
  // Base-Step, impure.
  Alloc,
  Load,
  CasFail,
  Store,
  CasSuccess,
  Fork,
  // Head-Step and Prim-Step.
  LocalPureStep,
  LocalStep,
  AssignNewIp,
  SocketStep,
  EvaluationContext,
  // System-Step and Step.
  MessageDeliver,
  MessageDuplicate,
  MessageDrop,
  StepAtomic,
  StepState,
  // The program logic.
  HtPure,
  HtAlloc,
  HtLoad,
  HtStore,
  HtFork,
  HtCasSuccess,
  HtCasFail,
  HtRand,
  ProtocolSplit,
  PortsSplit,
  HtProtocol,
  HtStart,
  HtNewSocket,
  HtSetBlocking,
  HtSetNonBlocking,
  HtSocketBind,
  HtSend,
  HtSendDuplicate,
  HtReceiveBlocking,
  HtReceiveNonBlocking,
  Adequacy,
};

const RuleTable& ruleTable();
inline const Rule& ruleOf(RuleId id) { return ruleTable()[static_cast<std::size_t>(id)]; }

/// The rules that lift `axiom` to a step of the whole system, outermost first.
std::vector<const Rule*> liftingOf(RuleId axiom);
/// The rule of the program logic whose precondition fails for a thread that is stuck near `axiom`.
RuleId hoareRuleFor(RuleId axiom);

}  // namespace semlab::aneris
