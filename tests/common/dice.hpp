#pragma once

#include "common/command/language.hpp"

namespace semlab::test {

/// The smallest language that uses all of the core. A program is a line of words that act on a
/// counter: `inc`, `roll` (adds 0, 1 or 2), `guess` (adds a supplied number), `print`, `not3` (is
/// stuck at 3) and `spin` (never ends). `--start N` sets the counter.
const Language& dice();

}  // namespace semlab::test
