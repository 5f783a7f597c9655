#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <span>

#include "corerl/semantics/code.hpp"

namespace semlab::corerl {

/// Where the machine is: an instruction, and the frame that it works on.
struct Position {
  const Instruction* at;
  Term* frame;

  /// The call that made this frame, whose address lies just below it.
  Position caller() const {
    const auto* call = frame[-1].asAddress<Instruction>();
    return {call, frame - call->b - 1};
  }
  /// Whether this is the machine's own call of the first function.
  bool isBottom() const { return at->site == nullptr; }
};

/// The continuation: frames of slots, one after the other. Every slot below `end` holds a valid
/// term at all times, if a stale one, so a new frame needs no clearing.
class Stack {
 public:
  explicit Stack(std::size_t limitMiB);

  Term* bottom() const { return slots_.get(); }
  const Term* end() const { return end_; }
  /// Forgets every slot, and gives back the memory of a deep recursion.
  void clear();
  /// Makes room for `size` slots from `frame`, and returns where that frame is now.
  Term* reserve(Term* frame, std::size_t size);
  /// Clears what is dead and returns the rest. Of the top frame, the first `live` slots count.
  std::span<Term> roots(Position top, std::size_t live);

 private:
  struct Release {
    void operator()(Term* slots) const { std::free(slots); }
  };

  std::unique_ptr<Term, Release> slots_;
  Term* end_ = nullptr;
  std::size_t capacity_ = 0;
  std::size_t limitMiB_;
};

}  // namespace semlab::corerl
