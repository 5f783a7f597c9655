#pragma once

#include <cstdint>

#include "common/source/source.hpp"

namespace semlab::strata {

/// Ends the command at a limit if the text has more statements than their trees could fit in the
/// memory. Parsing would take seconds to find that out.
void checkStatementCount(const SourceFile& source, std::uint64_t memoryMiB);

}  // namespace semlab::strata
