#pragma once

#include <string>

#include "common/source/source.hpp"
#include "corerl/term/heap.hpp"

// The values of tokens that Erlang and Core Erlang share. Each rejects a token that has none.
namespace semlab::corerl {

/// Only Erlang has the escapes `\xFF` and `\x{3BB}`.
enum class Escapes { Core, Erlang };

/// The characters between the quotes of a token, in UTF-8.
std::string quotedText(Span token, Escapes escapes);
Term atomLiteral(Span token, Escapes escapes);
/// `$a`
Term characterLiteral(Span token, Escapes escapes);
/// `-12`, `1_000` or `16#ff`.
Term integerLiteral(Heap& heap, Span token);
Term floatLiteral(Heap& heap, Span token);
/// The number after the slash of a function's name.
std::uint32_t arityLiteral(Span token);

}  // namespace semlab::corerl
