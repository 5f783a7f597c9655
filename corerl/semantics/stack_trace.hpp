#pragma once

#include <string>
#include <vector>

#include "common/source/diagnostic.hpp"
#include "corerl/semantics/stack.hpp"

// Most exceptions are caught without a look at their stack trace, so it starts unbuilt: a list of
// sites, of `[Site | Arguments]`, and of entries that are finished already.
namespace semlab::corerl {

/// The innermost calls at `from`, as many as the BEAM keeps. `arguments` are those of the function
/// that is running, or no term.
Term captureStackTrace(Heap& heap, Position from, Term arguments);
/// The entry for a built-in function that refused its arguments.
Term bifTraceEntry(Heap& heap, const Bif& bif, Terms arguments);
/// `[{Module, Function, ArityOrArguments, Location}]`.
Term buildStackTrace(Process& process, Term unbuilt);

/// One line for each call, innermost first: `m:f/2 (m.erl:12)`.
std::vector<std::string> describeCalls(Term unbuilt);
/// The innermost place in the program's own modules; nowhere if the trace has none.
Span placeInProgram(Term unbuilt);
Span placeInProgram(Position position);
/// Says what is not supported, which library function needs it, and where the program called that.
Inconclusive refusal(const NotSupported& what, Position position);

}  // namespace semlab::corerl
