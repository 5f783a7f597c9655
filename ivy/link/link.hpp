#pragma once

#include "common/step/budget.hpp"
#include "ivy/link/directory.hpp"

namespace semlab::ivy {

/// The core program that `view` sees: monitors woven into their actions, each assertion either
/// assumed or checked, `old` read from copies, and operators given their type's meaning.
/// A recursive call is rejected in an isolate, and unsupported if only the whole program has one.
Core link(const Directory& directory, const View& view, Budget& budget);

/// The program as it runs.
Core linkWhole(const Model& model, Budget& budget);

}  // namespace semlab::ivy
