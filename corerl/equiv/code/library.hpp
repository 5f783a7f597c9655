#pragma once

#include "corerl/equiv/code/walk.hpp"

namespace semlab::corerl::equiv {

/// What a proof may take for granted about a function of OTP.
enum class Conduct {
  Pure,     ///< Its arguments alone decide its result or error, and it applies no fun.
  Applies,  ///< The same, but for the funs among its arguments, which it may apply.
  Writes,   ///< It is pure but for writing to the standard output.
  Process,  ///< It raises, applies a fun, or uses the process dictionary.
  Unknown,  ///< It may look at the program's code, or call it by name.
};

Conduct conductOf(const RemoteName& name);

}  // namespace semlab::corerl::equiv
