#pragma once

namespace semlab {

/// How much longer this build may take than a limit on time says, so that the limit allows about as
/// much work under the sanitizers as it does otherwise.
#ifdef SEMLAB_SANITIZED
inline constexpr double kSlowdown = 10;
#else
inline constexpr double kSlowdown = 1;
#endif

}  // namespace semlab
