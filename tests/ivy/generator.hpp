#pragma once

#include <cstdint>
#include <string>

namespace semlab::ivy {

/// A small, well-typed `#lang ivy1.7` model over a type `node`, the same for the same seed.
std::string randomModel(std::uint64_t seed);

}  // namespace semlab::ivy
