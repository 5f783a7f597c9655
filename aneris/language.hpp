#pragma once

#include "common/command/language.hpp"

namespace semlab::aneris {

/// AnerisLang, in the paper's notation and in the OCaml subset of the Aneris project.
const Language& language();

}  // namespace semlab::aneris
