#pragma once

#include "corerl/equiv/inputs/type.hpp"

namespace semlab::corerl::equiv {

/// What `admits` says of a term that a type with secrets may or may not have.
enum class Doubt { Refuse, Admit };

bool admits(const Type& type, Term term, Doubt doubt = Doubt::Refuse);
/// The field of a map type that `key` belongs to, or null.
const Variety::Field* fieldFor(const Variety& map, Term key, Doubt doubt);

}  // namespace semlab::corerl::equiv
