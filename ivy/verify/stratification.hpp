#pragma once

#include "ivy/verify/passage.hpp"

namespace semlab::ivy {

/// Why a solver is not sure to decide the goals of a passage.
struct Undecidability {
  Span span;
  std::string reason;
};

/// Looks for a cycle along which instantiating quantifiers would make new terms for ever, after
/// Ge and de Moura's "essentially uninterpreted" fragment, and for arithmetic on quantified
/// variables.
std::optional<Undecidability> findUndecidability(const Passage& passage);

}  // namespace semlab::ivy
