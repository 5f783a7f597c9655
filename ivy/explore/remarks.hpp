#pragma once

#include "common/explore/state_space.hpp"
#include "ivy/semantics/value.hpp"

// What an exploration says besides its verdict.

namespace semlab::ivy {

/// Keeps the search from ending as `ok` if a type lacks a range or an invariant a meaning.
void reportWhatIsLeftOut(const Universe& universe, Successors& out);
void reportSymmetry(const Core& core, const std::vector<TypeId>& symmetric, Report& report);
/// Warns of the exported actions whose names the search never marked.
void reportIdleActions(const Core& core, const Exploration& exploration, Report& report);

}  // namespace semlab::ivy
