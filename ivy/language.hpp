#pragma once

#include "common/command/language.hpp"

namespace semlab::ivy {

const Language& language();

}  // namespace semlab::ivy
