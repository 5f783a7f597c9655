#pragma once

#include <cstdint>
#include <string>

#include "ivy/syntax/dialect.hpp"

namespace semlab::ivy {

/// A file without syntax errors, whose names and types mean nothing. Between them, the seeds and
/// dialects use all of the grammar.
std::string randomSurface(std::uint64_t seed, Dialect dialect);

}  // namespace semlab::ivy
