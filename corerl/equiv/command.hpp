#pragma once

#include <vector>

#include "common/command/context.hpp"

namespace semlab::corerl::equiv {

/// The options that only `equiv` takes.
std::vector<OptionSpec> options();

/// `semlab equiv`: two inputs, or one with `--git`.
void compareVersions(const std::vector<Input>& inputs, Context& context);

}  // namespace semlab::corerl::equiv
