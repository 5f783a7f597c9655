#pragma once

#include "corerl/syntax/resolver.hpp"

namespace semlab::corerl {

/// Resolves the names of `module`, and rejects what erlc would: unbound and repeated names, illegal
/// guards, and wrong numbers of values, patterns and arguments.
void checkModule(Module& module, FreeNames freeNames = FreeNames::Rejected);

/// The same for one function of a library.
void checkDefinition(Module& module, const Definition& definition);

}  // namespace semlab::corerl
