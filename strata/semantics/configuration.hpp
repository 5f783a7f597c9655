#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "common/display/doc.hpp"
#include "strata/syntax/printer.hpp"

namespace semlab::strata {

/// One constructor of the definition's Config, without the environment and the inner Config.
struct Control {
  enum class Kind {
    Start,  ///< The entry has not been called yet.
    Statement,
    Statements,
    Terminal,
    Exiting,
    Finished,
    // The contexts:
    Sequence,
    Repeat,  ///< The sequence that follows an iteration, which is the loop itself.
    Block,
    Call,
  };

  Kind kind = Kind::Start;
  std::span<const Statement> statements;
  const Block* block = nullptr;
  Symbol label;
};

/// A procedure that is running.
struct Activation {
  const Procedure* procedure = nullptr;
  const Statement* call = nullptr;  ///< Null for the entry.
  std::size_t base = 0;             ///< Where its slots begin in the store.
  std::vector<Type> typeArguments;
};

/// The state of a run. The definition nests the focus inside its contexts; here they are a stack.
struct Configuration {
  Control focus;
  std::vector<Control> contexts;
  std::vector<Activation> activations;
  /// A null term is no variable. A variable that holds itself has an arbitrary value, not chosen
  /// yet.
  std::vector<Term> store;
  bool failed = false;

  bool finished() const { return focus.kind == Control::Kind::Finished; }
  /// Null unless a single statement is next.
  const Statement* statement() const {
    return focus.kind == Control::Kind::Statement ? focus.statements.data() : nullptr;
  }
  Term& slot(const Variable& variable) { return store[activations.back().base + variable.slot]; }
  const Term& slot(const Variable& variable) const {
    return store[activations.back().base + variable.slot];
  }
};

/// The focus in its contexts from `outermost` on. The focus and `marked` contexts are the redex.
Doc showControl(const Configuration& configuration, std::size_t outermost, Detail detail,
                std::optional<std::size_t> marked = {});
Doc showValue(const Term& value);
/// `⟨control, σ, failure⟩`.
Doc show(const Configuration& configuration);
/// The outputs of the entry of a finished run: `q = 3, r = 1`.
std::string showOutputs(const Configuration& configuration);
/// Says that a check, such as "the assertion", is false, and for which values.
std::string describeFalse(const Phrase& condition, std::string_view what, Symbol label,
                          const Configuration& configuration);

}  // namespace semlab::strata
