#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "aneris/semantics/thread.hpp"

namespace semlab::aneris {

/// What a call still needs when it stands at some instruction.
struct Needs {
  std::vector<bool> slots;
  std::vector<bool> captures;
};

/// Where the code of one function touches each slot and capture. It tells the needs at a redex in
/// a time that depends on the size of the frame, and not on how much code follows.
class Accesses {
 public:
  explicit Accesses(const Function& function);

  Needs needsAt(const Instruction& redex) const;

 private:
  static constexpr std::uint32_t kNowhere = UINT32_MAX;

  struct Access {
    std::uint32_t at = 0;
    bool reads = true;  ///< If not, it discards the value.
  };
  /// The second arm of a branch, which a call in the first will not run.
  struct Gap {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };

  void note(const Instruction& instruction, std::uint32_t at);
  std::vector<Gap> gapsAfter(std::uint32_t at) const;
  static bool isReadNext(const std::vector<Access>& accesses, std::uint32_t from,
                         const std::vector<Gap>& gaps);

  const std::vector<Instruction>& code_;
  std::vector<std::vector<Access>> slots_;
  std::vector<std::vector<Access>> captures_;
  /// For each instruction, the innermost branch in whose first arm it lies.
  std::vector<std::uint32_t> guards_;
};

/// Substitution leaves no trace of a variable that the rest of a term does not mention, but a stack
/// does. Clearing such slots makes threads equal whenever their terms are.
class Liveness {
 public:
  void forgetDeadVariables(Thread& thread);

 private:
  const Needs& needsAt(const Instruction& redex);

  std::unordered_map<const Function*, Accesses> accesses_;
  std::unordered_map<const Instruction*, Needs> needs_;
};

}  // namespace semlab::aneris
