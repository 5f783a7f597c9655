#pragma once

#include "common/command/context.hpp"
#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// The program in the paper's fragment, at the sizes of `--size`. Definitions are unfolded,
/// placeholders become `for` loops, and operators of uninterpreted types become functions. Only
/// `export`, `invariant`, `interpret` and structs go beyond the paper's grammar.
std::string translateToFragment(const Core& source, Context& context);

}  // namespace semlab::ivy
