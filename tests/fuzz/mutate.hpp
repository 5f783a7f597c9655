#pragma once

#include <string>
#include <string_view>

#include "common/step/random.hpp"

namespace semlab::fuzz {

/// Makes one slip of the kind that people make: with a word, a number, a bracketed phrase or a
/// line. Unlike a changed byte, that often gets past the parser, to the checks and the machine.
std::string mutate(std::string_view text, Random& random);

}  // namespace semlab::fuzz
