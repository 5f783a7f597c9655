#pragma once

#include "common/command/language.hpp"

namespace semlab::corerl {

/// Core Erlang, and Erlang through the installed compiler.
const Language& language();

}  // namespace semlab::corerl
