#pragma once

#include <string>

#include "corerl/loading/loader.hpp"
#include "corerl/semantics/process.hpp"

namespace semlab::corerl {

/// What can be said of a call that raised `undef`.
struct UndefinedCall {
  Span place;        ///< Nowhere unless the program spells this call out exactly once.
  std::string hint;  ///< "; did you mean `lists:reverse/1`?", or empty.
};

/// Empty for any other exception.
UndefinedCall explainUndefinedCall(Loader& loader, const Exception& exception);

}  // namespace semlab::corerl
