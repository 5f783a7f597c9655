#pragma once

#include <string>
#include <string_view>

#include "common/source/source.hpp"
#include "common/term/integer.hpp"

namespace semlab::aneris {

/// The value of an integer token, which may have OCaml's underscores and base prefixes.
Integer readInteger(Span token);
/// The bytes of a string or character token, with OCaml's escapes.
std::string readString(Span token);
/// The token that `readString` reads as `bytes`.
std::string quoted(std::string_view bytes);

}  // namespace semlab::aneris
