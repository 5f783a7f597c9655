#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "corerl/semantics/code.hpp"

namespace semlab::corerl {

/// Writes a Routine: hands out slots and labels, and at the end works out which slots are live.
/// Jumps go forward only; a loop is a tail call.
class Assembler {
 public:
  using Label = std::size_t;
  static constexpr Label kNoLabel = SIZE_MAX;

  /// The first `inputs` slots are taken.
  Assembler(Routine& routine, const Function& function, std::size_t inputs);

  Label newLabel();
  void place(Label label);
  void emit(const Instruction& instruction, Label jump = kNoLabel);
  void emitSelect(Slot subject, std::vector<std::pair<Term, Label>> cases, Label otherwise);

  /// Slots are handed out and given back like a stack.
  Slot reserve(std::size_t count = 1);
  Slot top() const { return top_; }
  void releaseTo(Slot top) { top_ = top; }

  /// Returns the entry. A derivation shows all of Γ, and so needs `keepAllSlots`.
  const Instruction* finish(bool keepAllSlots);

  const Expr* expr = nullptr;  ///< What the next instructions belong to.
  Label handler = kNoLabel;    ///< Where their exceptions go.

 private:
  struct Exits {
    Label jump;
    Label handler;
  };

  const Instruction* at(Label label) const;
  void findLiveSlots();

  Routine& routine_;
  const Function& function_;
  Slot top_ = 0;
  Slot frameSize_ = 1;
  std::vector<std::size_t> positions_;
  std::vector<Exits> exits_;
  std::vector<std::vector<std::pair<Term, Label>>> selects_;
};

}  // namespace semlab::corerl
