#pragma once

#include "common/command/context.hpp"
#include "ivy/elaborate/model.hpp"

namespace semlab::ivy {

/// The queries of `verify`, as one SMT-LIB script in which `unsat` means proved.
std::string queriesOf(const Model& model, Context& context);

}  // namespace semlab::ivy
