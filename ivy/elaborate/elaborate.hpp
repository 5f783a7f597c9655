#pragma once

#include "common/command/context.hpp"
#include "ivy/elaborate/model.hpp"

namespace semlab::ivy {

/// Parses a file, instantiates its modules, resolves its names and infers its types.
Model elaborate(const Input& input, Context& context);

}  // namespace semlab::ivy
