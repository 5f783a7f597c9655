#pragma once

namespace semlab::cli {

/// Makes memory or stack that runs out where nothing can be thrown end like any other limit: with a
/// report, and the exit code of `inconclusive`.
void prepareLastWords(bool inJson);

}  // namespace semlab::cli
