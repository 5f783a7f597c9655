#pragma once

#include <cstdint>
#include <string>

namespace semlab::ivy {

/// A small, well-typed `#lang ivy1.7` model over a type `node`, the same for the same seed.
std::string randomModel(std::uint64_t seed);

/// A well-typed program in the fragment, with parentheses around everything. Between them, the
/// seeds use every form that the printer writes.
std::string randomFragment(std::uint64_t seed);

}  // namespace semlab::ivy
