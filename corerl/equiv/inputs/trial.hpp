#pragma once

#include <string>
#include <vector>

#include "corerl/term/term.hpp"

namespace semlab::corerl::equiv {

/// One input. Its terms are in a permanent heap.
struct Trial {
  Term arguments;  ///< A tuple.
  /// Another tuple, or no term: what the result is applied to, if it is a fun that takes as many.
  Term then = Term::none();
  /// The user's text for each of both, if any has a fun whose code semlab cannot write.
  std::vector<std::string> written;

  /// As Erlang expressions.
  std::vector<std::string> argumentTexts() const;
  std::vector<std::string> thenTexts() const;
};

}  // namespace semlab::corerl::equiv
