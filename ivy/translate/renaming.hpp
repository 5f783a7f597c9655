#pragma once

#include "ivy/semantics/value.hpp"

namespace semlab::ivy {

/// Gives everything in `core` a name without dots that is no keyword and hides no other, at the
/// sizes of `universe`.
void giveFlatNames(Core& core, const Universe& universe);

}  // namespace semlab::ivy
