#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "common/report/report.hpp"
#include "corerl/equiv/concrete/observation.hpp"
#include "corerl/equiv/inputs/input_file.hpp"

namespace semlab::corerl::equiv {

/// What one version did with an input, as text.
struct Account {
  std::optional<std::string> value;
  std::optional<UncaughtException> exception;
  std::optional<std::string> stop;  ///< Why it did not end.
  std::string output;
  std::string errorOutput;
  std::string dictionary;  ///< As `get/0` would list it.
  Span raisedAt;
  Span parting;  ///< Its clause at the first point where the two runs took different ones.
};

/// An input that told the versions apart, or left one of them without an answer.
struct Exhibit {
  WrittenTrial input;
  std::string call;  ///< For an Erlang shell.
  std::array<Account, 2> accounts;
  Observable observable = Observable::Nothing;
  std::string detail;  ///< Where in the value or the output they differ.
};

/// The result of comparing one pairing.
struct Finding {
  enum class Verdict { Proved, Tested, Differs, Inconclusive };
  enum class Proof { SameCode, AllPaths };

  std::string entry;
  Verdict verdict = Verdict::Tested;
  Proof proof = Proof::AllPaths;
  std::optional<Exhibit> exhibit;
  Reason reason = Reason::Limit;  ///< With `why`, if it is inconclusive.
  Diagnostic why;
  bool wasSkipped = false;      ///< Ctrl-C came before its turn.
  bool ranOutOfMemory = false;  ///< The process did, perhaps because of other threads.

  bool hasSpec = false;
  std::uint64_t inputs = 0;
  std::uint64_t returned = 0;
  std::uint64_t unfinished = 0;
  std::uint64_t paths = 0;
  std::vector<Span> unreached;     ///< The clauses that no input took.
  std::vector<std::string> notes;  ///< What testing left out.
  std::vector<Diagnostic> warnings;

  /// A difference that has been found stands.
  void giveUp(Reason because, Diagnostic message) {
    if (verdict != Verdict::Differs) {
      verdict = Verdict::Inconclusive;
      reason = because;
      why = std::move(message);
    }
  }
};

inline std::string nameOf(Finding::Verdict verdict) {
  constexpr std::array kNames{"proved", "tested", "differs", "inconclusive"};
  return kNames[static_cast<std::size_t>(verdict)];
}

}  // namespace semlab::corerl::equiv
