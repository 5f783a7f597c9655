#pragma once

#include <cstdint>
#include <memory>

#include "common/command/language.hpp"

namespace semlab {

/// Loads the same program again, for another thread.
using Reload = FunctionRef<std::unique_ptr<Program>(Context&)>;

/// `explore --samples`: tries seeded runs, up to the first that fails. Each run depends only on the
/// seed and its number, and they are judged in order, so threads and shards change no result.
void trySamples(Program& program, Context& context, std::uint64_t wanted, Reload reload);

}  // namespace semlab
