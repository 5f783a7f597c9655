#pragma once

#include "common/step/budget.hpp"
#include "ivy/elaborate/model.hpp"

namespace semlab::ivy {

/// The queries of `verify`, as one SMT-LIB script in which `unsat` means proved.
std::string queriesOf(const Model& model, Budget& budget);

}  // namespace semlab::ivy
