#pragma once

#include <unordered_map>
#include <vector>

#include "aneris/semantics/thread.hpp"

namespace semlab::aneris {

/// Substitution leaves no trace of a variable that the rest of a term does not mention, but a stack
/// does. Clearing such slots makes threads equal whenever their terms are.
class Liveness {
 public:
  void forgetDeadVariables(Thread& thread);

 private:
  /// What a call still needs at one of its redexes.
  struct Needs {
    std::vector<bool> slots;
    std::vector<bool> captures;
  };

  const Needs& needsAt(const Site& redex);
  void forget(Thread& thread, Frame frame);

  std::unordered_map<const Site*, Needs> needs_;
};

}  // namespace semlab::aneris
