#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "corerl/semantics/rules.hpp"
#include "corerl/term/heap.hpp"

namespace semlab::corerl {

class CodeServer;
struct Site;

/// `raise c v`, and where it came from.
struct Exception {
  Term kind;  ///< `error`, `exit` or `throw`.
  Term reason;
  Term trace = Term::none();      ///< Unbuilt: see stack_trace.hpp. The machine adds it if missing.
  Term arguments = Term::none();  ///< Those of the failed call, for the trace.
  const Site* origin = nullptr;
};

/// `standard_io` or `standard_error`.
enum class Stream { Output, Error };

/// Takes what the program writes, in UTF-8.
using Writer = std::function<void(Stream, std::string_view)>;

/// What a program can see though its meaning does not fix it. `equiv` varies these, to learn
/// whether a difference rests on them.
struct Accidents {
  /// Which of them a run has looked at.
  struct Seen {
    bool stackTrace = false;
    bool orderOfLargeMap = false;  ///< Of over 32 keys, which the BEAM lists by their hashes.

    void operator|=(Seen other) {
      stackTrace |= other.stackTrace;
      orderOfLargeMap |= other.orderOfLargeMap;
    }
  };

  /// Gets each stack trace that the program asks for, and gives the one that it is to see.
  std::function<Term(Term)> replaceStackTrace;
  /// Then a large map's lists run against its iterator, as on OTP 25.
  bool listsLargeMapsBackwards = false;
};

/// All that a built-in function may touch: the state of the one Erlang process.
struct Process {
  Process(CodeServer& server, std::size_t limitMiB)
      : heap(Heap::Kind::Collected, limitMiB), code(server) {}

  /// What a built-in function returns to raise. It is quicker than throwing an ErlangError.
  Term raise(Exception raised) {
    exception = raised;
    return Term::none();
  }

  Heap heap;
  CodeServer& code;
  Term dictionary;       ///< A map.
  Term persistentTerms;  ///< A map.
  Term closures;         ///< Δ on its way into a function, under the paper's variant.
  Exception exception;
  std::uint64_t uniqueNumbers = 0;
  std::size_t newAtoms = 0;
  Writer write;
  Accidents accidents;
  Accidents::Seen seen;
};

/// A function that is written in C++. No collection happens while it runs.
struct Bif {
  std::string_view signature;  ///< "erlang:abs/1"; empty for one that programs cannot name.
  Term (*code)(Process& process, Terms arguments);
};

/// Thrown where no rule applies.
struct Stuck {
  RuleName nearest;
  std::string premise;
  std::string found;
};

/// Thrown at what semlab does not run. The machine adds the place.
struct NotSupported {
  std::string feature;  ///< Empty for the function that is running.
  std::string hint;     ///< Follows the message.
};

}  // namespace semlab::corerl
