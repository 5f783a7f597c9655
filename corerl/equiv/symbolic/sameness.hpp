#pragma once

#include "corerl/equiv/symbolic/store.hpp"

namespace semlab::corerl::equiv {

/// A condition under which nothing at all can tell the two apart, not even writing them. It forks
/// no path, and is false where it cannot say.
Formula same(Store& store, Value* a, Value* b);
Formula same(Store& store, const ValueList& a, const ValueList& b);

}  // namespace semlab::corerl::equiv
