#pragma once

#include <string>
#include <vector>

#include "aneris/semantics/node.hpp"
#include "common/source/diagnostic.hpp"

namespace semlab::aneris {

/// An execution that the program logic rules out.
struct Violation {
  enum class Kind { Stuck, Protocol, Postcondition };

  Kind kind = Kind::Stuck;
  RuleId rule = RuleId::HtPure;  ///< The rule of the logic whose precondition fails.
  Diagnostic diagnostic;
  std::vector<Span> callers;  ///< The calls in progress, innermost first.
};

/// The start of a piece of source text, for quoting in a message.
std::string sourceExcerpt(Span source);
/// Where a thread stands in the user's own code: within the built-in library, at the call into it.
Span positionOf(const Thread& thread);

/// Says which rule nearly applied to a thread that has no pure step.
Violation stuckOnPureStep(const Thread& thread);
/// Says which premise of the rule for its effect a thread lacks.
Violation stuckOnEffect(const Thread& thread, const NodeState& node, Premise lacking);

}  // namespace semlab::aneris
