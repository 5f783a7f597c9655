#pragma once

#include "ivy/semantics/value.hpp"

namespace semlab::ivy {

/// The whole program of `universe` in the paper's fragment, at its sizes. Definitions are unfolded,
/// placeholders become `for` loops, and operators of uninterpreted types become functions. Only
/// `export`, `invariant`, `interpret` and structs go beyond the paper's grammar.
std::string translateToFragment(const Universe& universe);

}  // namespace semlab::ivy
