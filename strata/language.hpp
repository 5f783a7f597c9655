#pragma once

#include "common/command/language.hpp"

namespace semlab::strata {

const Language& language();

}  // namespace semlab::strata
