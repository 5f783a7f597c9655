#pragma once

#include "common/command/context.hpp"
#include "ivy/elaborate/model.hpp"

namespace semlab::ivy {

/// Elaborates `input`, and links each isolate for the errors that only that finds, such as
/// recursion. Under `check` it warns of each part that has no meaning here.
Model loadModel(const Input& input, Context& context);

}  // namespace semlab::ivy
