#pragma once

#include "ivy/elaborate/workshop.hpp"

// The ways to give a symbol its meaning.

namespace semlab::ivy {

/// Adds the definition to the model, and lets it decide the types of its symbol.
void define(const tree::Definition& written, const Placed& placed, Workshop& shop);

/// Once all code is read, makes an axiom of each definition by `some` that holds in every state.
void admitChoices(Workshop& shop);

/// For `property forall X. exists Y. F named f(X)`, the claim `forall X. F[Y ↦ f(X)]`.
Claim witnessOf(const Claim& property, const tree::Heading& heading, const Scope& scope,
                Workshop& shop);

}  // namespace semlab::ivy
