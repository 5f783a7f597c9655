#pragma once

#include "corerl/syntax/tree.hpp"

namespace semlab::corerl {

/// What a name that nothing binds means.
enum class FreeNames {
  Rejected,
  Parameters,  ///< In a bare expression, a variable becomes a parameter of `main`.
  Unresolved,  ///< Figure 5 looks names up as it runs, and compares no arities.
};

/// Resolves the names of `module`, and rejects what erlc would: unbound and repeated names, illegal
/// guards, and wrong numbers of values, patterns and arguments.
void checkModule(Module& module, FreeNames freeNames = FreeNames::Rejected);

/// The same for one function of a library.
void checkDefinition(Module& module, const Definition& definition);

}  // namespace semlab::corerl
