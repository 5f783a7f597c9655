#pragma once

#include "corerl/syntax/tree.hpp"

namespace semlab::corerl {

/// Whether `letrec`, whose names are resolved, is a goto that can run as a jump: its one function
/// is applied only at the ends of the body.
bool runsAsJump(const Letrec& letrec);

}  // namespace semlab::corerl
