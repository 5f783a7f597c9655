#pragma once

#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// The same program without definitions and placeholders, in which each assertion has the word that
/// gives it its present meaning in the fragment.
Core lowered(const Core& core);

}  // namespace semlab::ivy
