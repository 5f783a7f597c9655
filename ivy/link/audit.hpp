#pragma once

#include "common/report/report.hpp"
#include "ivy/link/directory.hpp"

// Proofs of isolates add up to a proof of the program only if these two checks pass.

namespace semlab::ivy {

/// Rejects a model with an assertion or property that no isolate answers for. Where `ivy_check`
/// lets one pass unnoticed, this only warns.
void checkCoverage(const Directory& directory, Report& report);

/// Rejects a model in which code hidden from an isolate can change a symbol that it reads.
void checkInterference(const Directory& directory, const View& view, const Core& core);

}  // namespace semlab::ivy
