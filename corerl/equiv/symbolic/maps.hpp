#pragma once

#include "corerl/equiv/symbolic/store.hpp"

// Symbolic maps, for keys that are constants.
namespace semlab::corerl::equiv {

/// No term unless `key` is a constant that can be kept track of.
Term trackedKey(Store& store, Value* key);

/// The unknown map under its updates; null if all its keys are known.
Value* baseOf(Value* map);

/// Null if the key is absent.
Value* findKey(Store& store, Value* map, Term key);

/// A null `value` removes the key.
Value* withKey(Store& store, Value* map, Term key, Value* value);

}  // namespace semlab::corerl::equiv
