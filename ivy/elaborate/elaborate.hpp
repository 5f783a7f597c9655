#pragma once

#include "common/command/context.hpp"
#include "ivy/elaborate/model.hpp"

namespace semlab::ivy {

/// Parses a file, instantiates its modules, resolves its names and infers its types. It is
/// rejected with up to ten errors.
Model elaborate(const Input& input, Context& context);

}  // namespace semlab::ivy
