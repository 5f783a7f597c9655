#pragma once

#include <string>

#include "common/step/random.hpp"

namespace semlab::aneris {

/// A program of one thread that uses every pure form and the heap. Its value holds no function.
/// Now and then an operand is of the wrong kind.
std::string sequentialProgram(Random& random);

/// A few threads on up to three nodes, with `statements` in all, which race on cells, take locks,
/// spin, draw, send and receive. The main thread returns what it saw.
std::string concurrentProgram(Random& random, int statements);

/// Texts that use the whole of each syntax, with few parentheses. They are not meant to be run.
std::string anyProgram(Random& random);
std::string anyOcamlModule(Random& random);

}  // namespace semlab::aneris
